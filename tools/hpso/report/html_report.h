#pragma once

#include <string>

#include "hpso/v1/diagnostics.pb.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// The plan as one HTML page that needs no other file. The rules that `check` found broken are
// shown at its top. Throws std::invalid_argument if the plan names something that the instance
// lacks.
std::string html_report(const v1::Instance& instance, const v1::Solution& plan,
                        const v1::CheckReport& check = {});

}  // namespace hpso::output
