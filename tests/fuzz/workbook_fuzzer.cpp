// The workbook reader.
#include "fuzz/import_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_workbook({data, data + size});
  return 0;
}
