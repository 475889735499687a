#pragma once

#include <string>

#include "hpso/v1/export.pb.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

// An .xlsx file whose first sheet, of the stops, can be edited and read back as a sketch. It has
// the vehicles and costs that `options` ask for. Throws BadInput for a plan of another instance.
std::string plan_workbook(const v1::Instance& instance, const v1::Solution& plan,
                          const v1::ExportOptions& options);

}  // namespace hpso::cli
