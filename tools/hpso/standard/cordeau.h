#pragma once

#include <string_view>

#include "hpso/v1/instance.pb.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

bool looks_like_cordeau(std::string_view text);

// One of Cordeau's files as UTF-8: plain, multi-depot or site-dependent, with or without time
// windows. Throws BadInput, also for the periodic kinds.
v1::Instance read_cordeau(const Source& text, Notes& notes);

}  // namespace hpso::cli
