// A table of stops, and the tables of a roll.
#include "fuzz/import_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_plan_tables({data, data + size});
  return 0;
}
