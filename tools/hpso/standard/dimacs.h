#pragma once

#include "hpso/v1/instance.pb.h"
#include "text/encoding.h"

namespace hpso::cli {

// A file of the 12th DIMACS challenge's split-delivery track, as UTF-8: the number of customers,
// the capacity, the demands, and the coordinates of the depot and the customers.
v1::Instance read_dimacs_split(const Source& text);

}  // namespace hpso::cli
