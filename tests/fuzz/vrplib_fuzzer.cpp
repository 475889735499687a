// The VRPLIB reader.
#include "fuzz/reader_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_document("input.vrp", data, size);
  return 0;
}
