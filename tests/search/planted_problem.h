#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string_view>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::test {

enum class Rule {
  kWindows,
  kShifts,
  kBreaks,
  kPumps,
  kPayloads,
  kLoadLimits,
  kStock,
  kSingleDrops,
  kUnmetered,
  kMinLoads,
  kRanges,
  kClashes,
  kCleaning,
  kAccess,
  kTanks,
};

inline constexpr auto kRuleNames = std::to_array<std::string_view>(
    {"windows", "shifts", "breaks", "pumps", "payloads", "load limits", "stock", "single drops",
     "unmetered", "min loads", "ranges", "clashes", "cleaning", "access", "tanks"});

struct PlantedProblem {
  Problem problem;
  Itinerary plan;  // keeps every rule, and delivers all that is required
};

// Draws a plan that uses every vehicle, trip and compartment, and then the given rules so that it
// only just keeps them.
PlantedProblem planted_problem(std::uint64_t seed, const std::set<Rule>& rules, int vehicles);

}  // namespace hpso::test
