// Encodings, telling a format from the content, JSON and protobuf's text.
#include "fuzz/reader_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_document("input", data, size);
  return 0;
}
