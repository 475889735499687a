#pragma once

#include <optional>
#include <span>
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
  kBerth = 81,
};

struct Violation {
  ViolationCode code = ViolationCode::kWrongTotal;
  std::string path;  // into the Solution, such as "routes[0].trips[1].loads[2].quantity"
  std::string message;
  std::optional<double> excess = {};  // by how much a limit is passed, in the user's units
  // What it is about, as far as these apply.
  int route = kNone;
  int trip = kNone;
  int stop = kNone;
  int product = kNone;
  std::optional<int> compartment = {};
  std::string vehicle = {};  // its name
  std::string site = {};     // its id

  // Else it is about the plan's own totals, status or list of shortfalls.
  [[nodiscard]] bool is_about_routes() const;
  // Whether a number or an id is not even fit to be read.
  [[nodiscard]] bool is_about_form() const {
    return code == ViolationCode::kUnknownId || code == ViolationCode::kNotFinite;
  }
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

// What `check` finds in these routes. They may be a part of a plan.
[[nodiscard]] std::vector<Violation> route_violations(const Problem& problem,
                                                      std::span<const Plan::Route> routes);

}  // namespace hpso
