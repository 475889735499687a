#pragma once

#include <string>
#include <vector>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

// The values are those of the schema's Diagnostic.Code.
enum class ViolationCode {
  kUnknownId = 4,
  kNotFinite = 6,
  kOutOfRange = 7,
  kCompartment = 60,
  kPayload = 61,
  kIncompatibleProducts = 62,
  kCargoBalance = 63,
  kDemand = 64,
  kDropSize = 65,
  kVisits = 66,
  kAccess = 67,
  kStock = 68,
  kFleet = 69,
  kMissingLink = 70,
  kTiming = 71,
  kTimeWindow = 72,
  kRouteLimit = 73,
  kWrongTotal = 74,
  kBreak = 75,
  kChangeover = 76,
  kMinLoad = 77,
  kLoadLimit = 78,
  kLockedTrip = 79,
  kTank = 80,
};

struct Violation {
  ViolationCode code = ViolationCode::kWrongTotal;
  std::string path;  // into the Solution, such as "routes[0].trips[1].loads[2].quantity"
  std::string message;

  // Else it is about the plan's own totals, status or list of shortfalls.
  [[nodiscard]] bool is_about_routes() const;
};

// The figures are recomputed. They leave out routes with an unknown id or a non-finite number.
struct Verdict {
  std::vector<Violation> violations;
  bool complete = true;
  Cost cost = 0;
  Distance distance = 0;
  double undelivered = 0;  // of what must be delivered, in the user's unit

  [[nodiscard]] bool valid() const { return violations.empty(); }
};

// Checks every rule, sharing no logic with `finish` or the searches. Safe on any plan: an index out
// of range, such as kNone for an unknown id, is a kUnknownId violation at that field's path.
// Arrivals, lateness, tank levels, and the totals of single routes and trips are for reading, and
// are ignored.
[[nodiscard]] Verdict check(const Problem& problem, const Plan& plan);

}  // namespace hpso
