// The morning's roll: what remains of yesterday's plan, with what today's tables say.
#pragma once

#include "hpso/v1/options.pb.h"
#include "import/import.h"

namespace hpso::cli {

struct Yesterday {
  const v1::Instance& instance;
  const v1::Solution& plan;
};

struct Rolled {
  Imported imported;   // its summary has a line for each change
  v1::Solution start;  // the rest of the plan, for the vehicles that are left
};

// `remainder` is yesterday's plan, advanced to `now`. Throws BadInput, or MissingParts. The library
// has not yet validated the result.
Rolled roll(const Yesterday& yesterday, v1::Remainder remainder, double now,
            const ImportInput& input, const ImportOptions& options, Notes& notes);

}  // namespace hpso::cli
