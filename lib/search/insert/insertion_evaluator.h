#pragma once

#include <span>
#include <vector>

#include "control/random.h"
#include "search/insert/insertion.h"
#include "search/insert/insertion_options.h"
#include "search/rules/load_limits.h"

namespace hpso::search {

// Predicts what an insertion adds to the penalised cost, by asking the owner of each rule. A cost
// is infinite if the insertion is not allowed, or if it is no less than the bound.
class InsertionEvaluator {
 public:
  InsertionEvaluator(WorkingSolution& plan, const InsertionOptions& options, Random& random);

  // Must follow each change of the options.
  void begin_step();

  // The cheapest new stop at these positions of a trip, but for the `skipped`.
  Insertion in_trip(int trip, const TimedDrop& drop, PositionRange positions,
                    std::span<const int> skipped, Cost bound);
  [[nodiscard]] Insertion top_up(int trip, int position, const TimedDrop& drop) const;
  // A new trip before a route's trip `index`. `route` may be kNone.
  [[nodiscard]] Insertion new_trip(int vehicle, int route, int index, int depot,
                                   const TimedDrop& drop, Cost bound) const;

  // What these goods add there, with all rules and without the request's least holding cost or
  // the most that they can save of lost production. So an estimate is seldom higher.
  HPSO_ALWAYS_INLINE Cost price(const Insertion& insertion, const InsertionRequest& request,
                                const Goods& goods, LoadExcess load, Cost bound) {
    const Cost penalty = load_penalty(insertion, request.customer, goods, load);
    if (!(penalty + insertion.least_cost < bound)) return kInfinity;
    const bool is_known =
        !insertion.is_estimate && (!data_.has.pump_rates || goods.total == insertion.quantity);
    return penalty + (is_known ? insertion.cost : exact_cost(insertion, request, goods));
  }
  // Whether an exact price has lately taken so much work that only the likeliest are worth it.
  [[nodiscard]] bool are_prices_dear() const {
    return has_dear_rules() || work_per_price_ > tuning::kDearPriceWork;
  }
  // Whether places are chosen by their estimates, and only the chosen ones get an exact price.
  [[nodiscard]] bool trusts_estimates() const {
    return has_dear_rules() && !options_.asks_all_trips;
  }
  // Begins a ration of work for one choice.
  void begin_ration() { ration_start_ = plan_.work().spent(); }
  // Whether to pass over an insertion for lack of time. A new vehicle is the last resort, and
  // quick.
  [[nodiscard]] bool is_beyond_ration(const Insertion& insertion, bool has_answer) const {
    if (!insertion.is_estimate) return false;
    const std::int64_t ration = has_answer ? tuning::kRation : tuning::kRationWithoutAnswer;
    return plan_.work().must_stop() || (are_prices_dear() && insertion.route != kNone &&
                                        plan_.work().spent() > ration_start_ + ration);
  }
  // The same by estimates alone, and without any cost of holding.
  [[nodiscard]] Cost rough_price(const Insertion& insertion, int customer, const Goods& goods,
                                 LoadExcess load) const;
  // Whether there is time for this quantity there, without more excess of the route.
  bool has_time_for(const Insertion& insertion, const InsertionRequest& request, Quantity quantity);
  // What the pumps move there in half the slack of a limit on time. Mostly 0.
  [[nodiscard]] Quantity pumped_within_rounding(const Insertion& insertion, int customer) const;

  // For the load and the stock, less what need not go back.
  [[nodiscard]] HPSO_ALWAYS_INLINE Cost load_penalty(const Placement& placement, int customer,
                                                     const Goods& goods, LoadExcess load) const {
    if (load.excess == kInfinity) return kInfinity;
    const bool has_no_cap = load.is_only_underfilled && options_.allows_underfill;
    const Cost penalty = LoadEvaluator::price(*placement.trip, goods, load, trip_rate(placement),
                                              has_no_cap ? kInfinity : options_.caps.load);
    if (!data_.has.stock) return penalty;
    return penalty + plan_.resources().drawing_penalty(placement.depot, customer, goods.amounts,
                                                       options_.caps.stock);
  }
  [[nodiscard]] Cost trip_rate(const Placement& placement) const {
    return placement.opens_trip() ? plan_.opening_rates().trip : placement.trip->penalty_rate;
  }
  [[nodiscard]] const Route& route_of(const Placement& placement) const {
    return placement.route == kNone ? unused_routes_[placement.trip->vehicle]
                                    : plan_.route(placement.route);
  }

  // What a route's time and its penalty add if its figures become these.
  [[nodiscard]] Cost route_change(const Route& route, const TimeFigures& after,
                                  Distance detour) const;
  // The longest detour that can cost less than `bound`, if it comes with this much work.
  [[nodiscard]] Distance detour_limit(const Route& route, Time work, Cost bound) const;
  // The most travel and work that a route can gain for less than `bound`, by its longest duration.
  [[nodiscard]] Time spare_time(const Route& route, Cost bound) const;
  // The most violation that a route can end with, for less than `bound`.
  [[nodiscard]] Time violation_limit(const Route& route, Cost bound) const;
  [[nodiscard]] const Route& unused_route(int vehicle) const { return unused_routes_[vehicle]; }
  // What a sum of legs costs. It writes the length of those that have links.
  [[nodiscard]] Cost detour_cost(const VehicleData& vehicle, Distance legs, Distance& length) const;

 private:
  [[nodiscard]] Cost route_rate(const Route& route) const {
    return route.trips.empty() && route.penalty_rate == 0 ? plan_.opening_rates().route
                                                          : route.penalty_rate;
  }
  // The segments leave out what makes a route too long. An insertion may fill a wait that they do
  // not see, though.
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeFigures estimate(const Route& route,
                                                        const TimeSegment& whole) const {
    TimeFigures figures = plan_.schedules().estimate(route, whole);
    if (trusts_estimates())
      figures.violation = std::max(figures.violation,
                                   figures.duration - data_.vehicles[route.vehicle].max_duration);
    return figures;
  }
  [[nodiscard]] bool has_dear_rules() const { return data_.has.shared_sites || data_.has.traffic; }
  bool blinks();
  template <class Ways>
  void scan_distances(const Ways& ways, Cost bound, Insertion& best);
  template <bool kTimed, class Ways>
  void scan_rules(const Ways& ways, const TimedDrop& drop, PositionRange positions,
                  std::span<const int> skipped, Cost bound, Insertion& best);
  [[nodiscard]] Time pumping_per_quantity(const Placement& placement, int customer) const;
  void complete(Insertion& insertion, const TimedDrop& drop) const;
  [[nodiscard]] Cost estimated_change(const Insertion& insertion, const TimedDrop& drop) const;
  Cost exact_cost(const Insertion& insertion, const InsertionRequest& request, const Goods& goods);

  WorkingSolution& plan_;
  const SearchData& data_;
  const InsertionOptions& options_;
  Random& random_;
  bool only_distance_counts_;  // between the positions of a trip
  int until_blink_ = 0;
  double work_per_price_ = 0;  // a moving average
  std::int64_t ration_start_ = 0;
  std::vector<Route> unused_routes_;  // per vehicle type
  std::vector<Trip> empty_trips_;     // per vehicle type, one from a depot and one from on board
};

}  // namespace hpso::search
