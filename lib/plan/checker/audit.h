// The parts of `check`. They work in the user's own numbers and share nothing with what makes
// plans.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "plan/check.h"
#include "plan/plan.h"
#include "plan/sentence.h"

namespace hpso::checker {

// Whether a limit is broken by more than a file's rounding explains.
inline bool exceeds(double value, double limit) {
  if (!std::isfinite(value)) return !(value <= limit);
  return !(value <= limit + 1e-5 + 1e-9 * std::abs(value));
}

inline bool differs(double stated, double real) {
  return !std::isfinite(real) ||
         !(std::abs(stated - real) <= kNegligibleQuantity + 1e-6 * std::abs(real));
}

// How far a sum of many parts of `whole` may be off in floating point.
inline double summing_error(double whole) { return 1e-13 * std::abs(whole); }

// What is left of `whole` after parts that add up to `taken`; 0 if that is only rounding.
inline double remainder_of(double whole, double taken) {
  return std::abs(whole - taken) <= summing_error(whole) ? 0 : whole - taken;
}

// The findings so far, and the sums that span routes.
struct Audit {
  explicit Audit(const Problem& audited)
      : problem(audited), delivered(audited.orders.size()), visits(audited.customers.size()) {}

  template <class... Parts>
  void report(ViolationCode code, std::string path, const Parts&... parts) {
    verdict.violations.push_back({code, std::move(path), sentence(parts...)});
  }

  [[nodiscard]] const std::string& product_id(int product) const {
    return problem.products[product].id;
  }

  const Problem& problem;
  Verdict verdict;
  std::vector<double> delivered;                // per order
  std::vector<int> visits;                      // per customer
  std::map<std::pair<int, int>, double> drawn;  // per depot and product
  bool totals_known = true;                     // false if a leg had to be left out
};

// Report unknown ids and numbers that are not finite. The other parts need there to be none.
bool well_formed(const Plan::Route& route, const PlanPath& path, Audit& audit);
bool well_formed(const Plan::Shortfall& shortfall, const PlanPath& path, Audit& audit);

// Compartments, weight, stock, and what the stops receive.
void check_cargo(const VehicleType& type, const Plan::Trip& trip, const PlanPath& path,
                 Audit& audit);

// Access, links, times and limits. Adds the route's distance and cost to the verdict.
void check_travel(const Plan::Route& route, const PlanPath& path, Audit& audit);

}  // namespace hpso::checker
