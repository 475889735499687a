#pragma once

#include <cstdint>

#include "control/random.h"
#include "model/problem.h"

namespace hpso::test {

struct ProblemSize {
  int customers = 0;
  int products = 0;
  int depots = 0;
  int vehicle_types = 0;
  int vehicles = 0;  // per type
  int compartments = 0;
  int orders = 0;
  int order_size = 0;      // in steps of the quantity; a compartment holds up to two thirds of it
  bool fractions = false;  // else all quantities and times are whole numbers
  int shrink = 1;          // divides distances and times
};

// The rules that are drawn only if they are asked for.
struct RuleGroups {
  bool breaks = false;
  bool changeovers = false;
  bool min_loads = false;
  bool load_limits = false;
  bool ranges = false;
  bool due_times = false;
  bool finish_in_window = false;
  bool access = false;  // with shared locations and a detour factor
  bool under_way = false;
  bool locks = false;
  bool visit_spacing = false;
  bool tanks = false;
  bool promises = false;
  bool pins = false;  // customers that allow only some vehicles
  bool all_or_nothing = false;
  bool overtime = false;
  bool return_costs = false;
  bool long_route_breaks = false;
  bool berths = false;
  bool production = false;
  bool traffic = false;
  bool departure_windows = false;
  bool empty_running = false;

  bool operator==(const RuleGroups&) const = default;
};

inline constexpr RuleGroups kDayRules = {true, true, true, true, true,
                                         true, true, true, true, true};
inline constexpr RuleGroups kAllRules = {true, true, true, true, true, true,
                                         true, true, true, true, true, true};

// The groups with those of a plan that people already know, and of shared sites and traffic.
constexpr RuleGroups with_operation_rules(RuleGroups groups) {
  groups.promises = groups.pins = groups.all_or_nothing = groups.overtime = true;
  groups.return_costs = groups.long_route_breaks = groups.berths = groups.production = true;
  groups.traffic = groups.departure_windows = groups.empty_running = true;
  return groups;
}

// Each figure is the most that is drawn.
inline constexpr ProblemSize kSmallProblem = {12, 4, 3, 3, 3, 5, 30, 12, true};
// Small enough to list every plan in whole units.
inline constexpr ProblemSize kTinyProblem = {4, 2, 2, 2, 2, 2, 4, 3, false};
// The same with RuleGroups, for which the brute force tries breaks and stops at every whole time.
inline constexpr ProblemSize kTinyShortProblem = {3, 2, 2, 2, 2, 2, 3, 3, false, 4};

// A problem with a random choice of rules, from none of them to most. Not all of its orders can
// always be delivered, but its locks can be kept.
Problem random_problem(std::uint64_t seed, const ProblemSize& size, const RuleGroups& groups = {});

// From `least` to `most`, and with `size.fractions` up to 0.9 more.
double random_between(Random& random, const ProblemSize& size, int least, int most);
// The same for a time or a distance, which `size.shrink` divides.
double random_measure(Random& random, const ProblemSize& size, int least, int most);

}  // namespace hpso::test
