// A plan as text for people. Every id in the plan must be in the instance.
#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

// A table per vehicle: each call with its cargo, and what each compartment holds afterwards. Then
// a table of the tanks.
std::string schedule_text(const v1::Instance& instance, const v1::Solution& plan);

// "1234.5 t"
std::string with_unit(double value, const std::string& unit, int decimals = 2);

}  // namespace hpso::cli
