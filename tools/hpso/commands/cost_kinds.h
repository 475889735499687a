#pragma once

#include <array>
#include <string_view>

#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

struct CostKind {
  std::string_view name;
  double (v1::Costs::*of)() const;
};

inline constexpr auto kCostKinds = std::to_array<CostKind>({
    {"Fixed", &v1::Costs::fixed},
    {"Distance", &v1::Costs::distance},
    {"Time", &v1::Costs::time},
    {"Trips", &v1::Costs::trips},
    {"Overtime", &v1::Costs::overtime},
    {"Visits", &v1::Costs::visits},
    {"Access", &v1::Costs::access},
    {"Lateness", &v1::Costs::lateness},
    {"Cleaning", &v1::Costs::cleaning},
    {"Returns", &v1::Costs::returns},
    {"Makespan", &v1::Costs::makespan},
    {"Tanks", &v1::Costs::tanks},
    {"Shortfalls", &v1::Costs::shortfalls},
    {"Promises", &v1::Costs::promises},
    {"Lost production", &v1::Costs::lost_production},
});

}  // namespace hpso::cli
