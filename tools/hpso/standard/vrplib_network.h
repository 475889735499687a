#pragma once

#include "hpso/v1/instance.pb.h"
#include "standard/vrplib_file.h"
#include "text/notes.h"

namespace hpso::cli {

// Adds a location per node, and the network between them.
void add_vrplib_network(const VrplibFile& file, int nodes, v1::Instance& instance, Notes& notes);

}  // namespace hpso::cli
