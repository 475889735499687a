// The parts of `check`. They work in the user's own numbers and share nothing with what makes
// plans.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "model/names.h"
#include "model/path.h"
#include "model/problem.h"
#include "model/unit_text.h"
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

// A stop or a loading, for the rules that compare it with those of other routes.
struct Visit {
  Time time = 0;
  std::string path;
  double quantity = 0;       // where it is a drop into one tank, or a load from one silo
  Time end = 0;              // where it takes a berth
  std::string vehicle = {};  // where it may keep a promise
};

// The findings so far, and the sums that span routes.
struct Audit {
  explicit Audit(const Problem& audited)
      : problem(audited),
        text(audited),
        delivered(audited.orders.size()),
        visit_counts(audited.customers.size()),
        tank_drops(audited.tanks.size()),
        loadings(audited.silos.size()) {}

  template <class... Parts>
  Violation& report(ViolationCode code, const Path& path, const Parts&... parts) {
    return verdict.violations.emplace_back(Violation{code, path.text(), sentence(parts...)});
  }

  [[nodiscard]] const std::string& name(const Site& site) const { return site_name(problem, site); }
  [[nodiscard]] const std::string& customer_name(int customer) const {
    return name(problem.customers[customer]);
  }

  [[nodiscard]] const std::string& product_id(int product) const {
    return problem.products[product].id;
  }

  // Such as "300 L of diesel".
  [[nodiscard]] std::string goods(double quantity, int product) const {
    return text.quantity(quantity) + " of " + product_id(product);
  }

  const Problem& problem;
  UnitText text;
  Verdict verdict;
  std::vector<double> delivered;                // per order
  std::vector<int> visit_counts;                // per customer
  std::vector<std::vector<Visit>> tank_drops;   // per tank
  std::vector<std::vector<Visit>> loadings;     // per silo
  std::map<int, std::vector<Visit>> visits;     // per customer whose rules compare its stops
  std::map<int, std::vector<Visit>> stays;      // per location with a limit on its berths
  std::string vehicle;                          // the name of the one whose route is being checked
  std::map<std::pair<int, int>, double> drawn;  // per depot and product
  bool totals_known = true;                     // false if a leg had to be left out
};

// Report unknown ids and numbers that are not finite. The other parts need there to be none.
bool well_formed(const Plan::Route& route, const Path& path, Audit& audit);
bool well_formed(const Plan::Shortfall& shortfall, const Path& path, Audit& audit);

// Compartments, changeovers, weight, stock, and what the stops receive. Returns the time that each
// trip spends on cleaning.
std::vector<Time> check_cargo(const Plan::Route& route, const Path& path, Audit& audit);

// Access, links, times, breaks and limits. Adds the route's distance and cost to the verdict.
void check_travel(const Plan::Route& route, const std::vector<Time>& cleaning, const Path& path,
                  Audit& audit);

// That the route begins with its type's locked trips.
void check_locks(const Plan::Route& route, const Path& path, Audit& audit);

// These come after all routes.

// Berths and silos.
void check_sites(Audit& audit);

// Tanks, promises, the time between visits, and all or nothing. Returns what each order lacks.
std::vector<double> check_customers(Audit& audit);

// That the plan's shortfalls are what the orders lack.
void check_shortfalls(const Plan& plan, const std::vector<double>& lacking, bool all_routes_read,
                      Audit& audit);

}  // namespace hpso::checker
