// The answers of OSRM and Valhalla.
#include "fuzz/import_oracle.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hpso::fuzz::try_road_matrix({data, data + size});
  return 0;
}
