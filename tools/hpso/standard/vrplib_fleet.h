#pragma once

#include <vector>

#include "hpso/v1/instance.pb.h"
#include "standard/vrplib_file.h"
#include "text/notes.h"

namespace hpso::cli {

// Adds the vehicle types to an instance that has everything else, and tells each customer which
// may call. `depots` are node indices, in the order of Instance.depots.
void add_vrplib_fleet(const VrplibFile& file, const std::vector<int>& depots,
                      v1::Instance& instance, Notes& notes);

}  // namespace hpso::cli
