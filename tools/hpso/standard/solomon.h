#pragma once

#include <string_view>

#include "hpso/v1/instance.pb.h"
#include "standard/conventions.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

bool looks_like_solomon(std::string_view text);

// A time-window file of Solomon, or of Gehring and Homberger, as UTF-8: a name, the number and
// capacity of the vehicles, and a table of the nodes that starts with the depot.
v1::Instance read_solomon(const Source& text, const Conventions& conventions, Notes& notes);

}  // namespace hpso::cli
