// The DIMACS reader.
#include "fuzz/reader_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_document("input.dimacs", data, size);
  return 0;
}
