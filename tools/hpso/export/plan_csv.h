#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

enum class CsvStyle {
  kCommas,      // 1.5,2
  kSemicolons,  // 1,5;2 for spreadsheets that expect decimal commas
};

// The plan as a table with a row per delivery, in UTF-8 with CRLF line ends: write it in binary
// mode. Throws std::invalid_argument if the plan names something that the instance lacks.
std::string plan_csv(const v1::Instance& instance, const v1::Solution& plan,
                     CsvStyle style = CsvStyle::kCommas);

}  // namespace hpso::output
