#pragma once

#include <string_view>

#include "hpso/v1/instance.pb.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

bool looks_like_dimacs_inventory(std::string_view text);

// A file of the 12th DIMACS challenge's inventory track, as UTF-8. Day d becomes the instant
// d - 1, with a vehicle type of its own, and travel takes no time. A note gives the constant by
// which the challenge's cost exceeds a plan's.
v1::Instance read_dimacs_inventory(const Source& text, Notes& notes);

}  // namespace hpso::cli
