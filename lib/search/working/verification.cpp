#include "search/working/verification.h"

#include <cmath>
#include <stdexcept>
#include <string>

#include "plan/finish.h"
#include "search/solution/translate.h"

namespace hpso::search {
namespace {

void require(bool holds, const char* what, double kept = 0, double recomputed = 0) {
  if (holds) return;
  throw std::logic_error(std::string("the search has lost track of ") + what + ": " +
                         std::to_string(kept) + " against " + std::to_string(recomputed));
}

bool nearly_equal(Cost a, Cost b, Cost magnitude) {
  return std::isfinite(a) && std::abs(a - b) <= 1e-7 * (magnitude + std::abs(a) + std::abs(b));
}

}  // namespace

void verify_prediction(Cost predicted, Cost real, Cost magnitude) {
  require(nearly_equal(predicted, real, magnitude), "what an insertion costs", predicted, real);
}

Cost magnitude_of(const WorkingSolution& plan) {
  const SearchData& data = plan.data();
  Cost magnitude = plan.broken_rule_penalty() + plan.resources().penalty() +
                   data.problem.makespan_cost * plan.makespan();
  // A term that has left a sum again, even within a step, leaves its last few bits there.
  magnitude += 1e-7 * plan.largest_term();
  for (const Route& route : plan.solution().routes) {
    if (route.vehicle == kNone) continue;
    const VehicleData& vehicle = data.vehicles[route.vehicle];
    // The two ways to time a route forgive different amounts of rounding.
    const Time rounding = 1e8 * rounding_allowance(route.schedule.figures().end);
    const double excess = 1 + route.excess / tuning::kExcessAtDoubleRate;
    magnitude += vehicle.locked.cost + std::abs(route.cost) + route.penalty + route.penalty_rate +
                 rounding * (excess * route.penalty_rate / vehicle.typical_duration +
                             vehicle.type->cost_per_time);
    for (const int trip : route.trips) magnitude += plan.trip(trip).penalty_rate;
  }
  magnitude += plan.lost_production_cost();
  for (const PromiseData& promise : data.promises) magnitude += promise.most;
  for (const OrderData& order : data.orders)
    magnitude += order.price * static_cast<double>(order.demand);
  for (const int customer : data.active)
    magnitude += std::abs(plan.demands().unserved(customer).cost);
  return magnitude;
}

Verifier::Verifier(const SearchData& data) : fresh_(data), holds_(data.problem) {}

void Verifier::verify_route(const WorkingSolution& plan, const Route& route) {
  const SearchData& data = plan.data();
  Solution alone;
  alone.adopt(plan.solution(), route);
  const std::optional<Plan::Route> finished =
      finish_route(data.problem, to_itinerary(data, alone).routes.front(), holds_);
  if (!finished && data.has_dropped_limits) return;
  require(finished.has_value(), "whether a route is feasible");
  // The final timetable weighs a route's cost against holding and the makespan, and looks harder
  // for the best breaks.
  if (data.has.holding_costs || data.problem.makespan_cost > 0) return;
  const VehicleType& type = *data.vehicles[route.vehicle].type;
  const Cost real = finished->cost - type.fixed_cost;
  const bool may_be_cheaper = !type.break_rules.empty() && real < route.cost;
  require(may_be_cheaper || nearly_equal(route.cost, real, magnitude_), "a route's cost",
          route.cost, real);
}

void Verifier::verify(WorkingSolution& plan) {
  // Rounding stays in a running sum after the large terms have left it.
  magnitude_ = std::max(magnitude_, magnitude_of(plan));
  fresh_.stock_rates() = plan.stock_rates();
  fresh_.load(plan.solution());
  fresh_.commit();
  require(fresh_.stop_count() == plan.stop_count(), "which stops are allowed", plan.stop_count(),
          fresh_.stop_count());
  // A route that found no times gets another chance when it is loaded, and may then find some.
  if (plan.data().has.shared_sites && !plan.is_feasible()) return;
  require(fresh_.is_feasible() == plan.is_feasible(), "whether the plan is feasible");
  const Score kept = plan.score();
  const Score real = fresh_.score();
  require(kept.undelivered == real.undelivered, "what is undelivered", to_units(kept.undelivered),
          to_units(real.undelivered));
  require(nearly_equal(kept.cost, real.cost, magnitude_), "the cost", kept.cost, real.cost);
  Cost penalty = plan.resources().penalty();
  for (const Route& route : plan.solution().routes)
    penalty += route.vehicle == kNone ? 0 : route.penalty;
  require(nearly_equal(penalty, fresh_.penalty(), magnitude_), "the penalty", penalty,
          fresh_.penalty());
  for (const int index : plan.changed_routes()) {
    const Route& route = plan.route(index);
    if (route.vehicle != kNone && route.is_feasible) verify_route(plan, route);
  }
}

}  // namespace hpso::search
