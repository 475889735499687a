#pragma once

#include <string>

#include "export/csv_writer.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// The plan as a table with a row per delivery and break, in UTF-8 with CRLF line ends: write it in
// binary mode. Throws std::invalid_argument if the plan names something that the instance lacks.
std::string plan_csv(const v1::Instance& instance, const v1::Solution& plan,
                     CsvStyle style = CsvStyle::kCommas);

}  // namespace hpso::output
