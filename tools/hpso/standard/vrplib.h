#pragma once

#include <string_view>

#include "hpso/v1/instance.pb.h"
#include "standard/conventions.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

bool looks_like_vrplib(std::string_view text);

// A VRPLIB file as UTF-8, in TSPLIB's dialect or PyVRP's. Throws BadInput, also for a keyword or
// section whose rule an instance cannot express.
v1::Instance read_vrplib(const Source& text, const Conventions& conventions, Notes& notes);

}  // namespace hpso::cli
