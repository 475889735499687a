// The readers of the DIMACS, Solomon and Cordeau files.
#include <initializer_list>

#include "fuzz/reader_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const char* name : {"input.dimacs", "input.solomon", "input.cordeau"}) {
    hpso::fuzz::try_document(name, data, size);
  }
  return 0;
}
