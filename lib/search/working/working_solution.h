#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "search/rules/cleaning_evaluator.h"
#include "search/rules/demand_state.h"
#include "search/rules/load_evaluator.h"
#include "search/rules/promise_ledger.h"
#include "search/rules/schedule_evaluator.h"
#include "search/rules/shared_resources.h"
#include "search/rules/tank_evaluator.h"
#include "search/solution/headroom.h"
#include "search/solution/solution.h"
#include "search/util/undo_pool.h"
#include "search/working/stop_list.h"

namespace hpso::search {

// The solution that a search edits. Edits check no rule; `update` then has each rule's owner work
// out what the changed routes cost and violate. All edits since the last commit can be undone, in
// time proportional to their size.
class WorkingSolution {
 public:
  explicit WorkingSolution(const SearchData& data);
  WorkingSolution(const WorkingSolution&) = delete;
  WorkingSolution& operator=(const WorkingSolution&) = delete;

  // Reads only vehicles, depots, customers, amounts, windows, ties and penalty rates. Leaves out
  // what comes after the vehicles, visits or demand are used up, and all stops at a
  // customer whose windows do not agree. Commits nothing, so that the caller can first repair it.
  void load(const Solution& solution);
  // Edits the plan so that `added` stands in for some of its routes, and writes their slots.
  // Returns false if vehicles, berths or production are used up; the edits must then be rolled
  // back.
  bool replace_routes(std::span<const int> replaced, const Solution& added,
                      std::vector<int>& slots);
  // In place of the fleet's own. It must come before a load.
  void set_route_limit(int vehicle, int limit) { resources_.set_route_limit(vehicle, limit); }

  [[nodiscard]] const SearchData& data() const { return data_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] std::span<const Trip> trips() const { return solution_.trips; }
  [[nodiscard]] const Trip& trip(int index) const { return solution_.trips[index]; }

  [[nodiscard]] const Route& route(int index) const { return solution_.routes[index]; }
  [[nodiscard]] const VehicleData& vehicle_of(const Trip& trip) const {
    return data_.vehicles[trip.vehicle];
  }
  [[nodiscard]] int index_in_route(int trip) const { return indices_[trip]; }
  // Per trip slot, its unused capacity: negative if overloaded, kNoTrip if there is no trip.
  static constexpr Quantity kNoTrip = -kUnlimitedQuantity;
  [[nodiscard]] std::span<const Quantity> rooms() const { return rooms_; }
  [[nodiscard]] int stop_count() const { return totals_.stops; }
  [[nodiscard]] int trip_count() const { return totals_.trips; }
  [[nodiscard]] int route_count() const { return totals_.routes; }
  [[nodiscard]] const std::vector<int>& changed_trips() const { return trips_.changed(); }
  [[nodiscard]] const std::vector<int>& changed_routes() const { return routes_.changed(); }

  [[nodiscard]] const Trip& committed_trip(int index) const { return trips_.original(index); }
  [[nodiscard]] const Route& committed_route(int index) const { return routes_.original(index); }

  // The owners of the rules.
  [[nodiscard]] const DemandState& demands() const { return demands_; }
  [[nodiscard]] const SharedResources& resources() const { return resources_; }
  [[nodiscard]] const PromiseLedger& promises() const { return promises_; }
  [[nodiscard]] LoadEvaluator& loads() { return loads_; }
  [[nodiscard]] ScheduleEvaluator& schedules() { return schedules_; }
  [[nodiscard]] CleaningEvaluator& cleanings() { return cleanings_; }
  [[nodiscard]] TankEvaluator& tanks() { return tanks_; }

  [[nodiscard]] WorkMeter& work() { return work_; }
  [[nodiscard]] const WorkMeter& work() const { return work_; }

  // The figures below are those of the last update.
  [[nodiscard]] bool is_updated() const { return stale_routes_.empty(); }
  [[nodiscard]] Time makespan() const { return totals_.makespan; }
  [[nodiscard]] Cost lost_production_cost() const { return totals_.lost_production; }
  // Since the last commit: of the routes, promises, lost production and makespan, and of those with
  // the penalties.
  [[nodiscard]] Cost cost_rise() const {
    assert(is_updated());
    return cost_rise_ + data_.problem.makespan_cost * (totals_.makespan - committed_.makespan);
  }
  [[nodiscard]] Cost penalised_rise() const {
    return cost_rise() + penalty_rise_ -
           (1 - schedules_.loss_weight()) * (totals_.lost_production - committed_.lost_production);
  }
  // What that would be if insertions saved all the production that is lost.
  [[nodiscard]] Cost least_rise() const {
    return cost_rise() + penalty_rise_ - totals_.lost_production +
           (1 - schedules_.loss_weight()) * committed_.lost_production;
  }
  // Without penalties, and without what no plan can avoid.
  [[nodiscard]] Score score() const;
  [[nodiscard]] Cost penalty() const;
  // Of the terms that have passed through its running sums. Kept only where the search verifies.
  [[nodiscard]] Cost largest_term() const { return largest_term_; }
  [[nodiscard]] bool is_feasible() const {
    return totals_.infeasible_routes == 0 && resources_.overdrawn().empty();
  }
  // No repair can make up for it if locked stops leave a customer with only a part.
  [[nodiscard]] bool brings_what_is_owed() const {
    return std::ranges::none_of(data_.owed_all,
                                [&](int customer) { return demands_.is_partly_served(customer); });
  }
  [[nodiscard]] Score score_if_feasible() const {
    return is_feasible() && brings_what_is_owed() ? score() : kNoPlan;
  }
  [[nodiscard]] Solution copy() const {
    return {solution_.routes, solution_.trips, score_if_feasible()};
  }
  // At the last commit.
  [[nodiscard]] const std::vector<int>& infeasible_routes() const {
    return infeasible_routes_.members();
  }
  // What a route's time and distance exceed their limits by.
  [[nodiscard]] static double route_excess(const VehicleData& vehicle, Time violation,
                                           Distance distance);
  [[nodiscard]] Cost broken_rule_penalty() const {
    return tuning::kBrokenRulePenalty * data_.dear_trip_cost;
  }

  // Stops and amounts. `order` counts from the customer's first. A stop stays when it becomes
  // empty.
  void add_stop(int trip, int position, int customer, const Quantity* amounts,
                TimeWindow window = kAnyTime, int tie = kNone);
  void add_amounts(int trip, int position, const Quantity* amounts);
  void add_amount(int trip, int position, int order, Quantity change);
  void set_window(int trip, int position, TimeWindow window);
  void set_tie(int trip, int position, int tie);
  void reverse(int trip, int first, int last);
  // What the stops brought to tanks is added to `displaced_visits`.
  void remove_stops(int trip, int position, int count = 1);
  // Takes out all of a customer's stops for good, the displaced ones too.
  void withdraw(int customer);
  // Moves stops into a list, and a list to the end of a trip.
  void cut_stops(int trip, int position, int count, StopList& list);
  void append_stops(int trip, const StopList& list);
  // Stops at tanks that wait to be placed again. The tanks' state still counts them.
  [[nodiscard]] StopList& displaced_visits() { return displaced_visits_; }
  // Makes the state of a customer's tanks follow its stops.
  void evaluate_tanks(int customer);
  // Lines a customer up with those that this step has displaced.
  void recall(int customer) { demands_.open(customer); }

  // Trips and routes. Opening invalidates references to them.
  int open_route(int vehicle);
  int open_trip(int route, int index, int depot);
  void detach_trip(int trip);
  void attach_trip(int trip, int route, int index);
  void set_depot(int trip, int depot);
  void set_vehicle(int route, int vehicle);

  // Drops empty trips and routes, and brings all figures up to date.
  void update() {
    for (const int route : stale_routes_.members()) update_route(route);
    stale_routes_.clear();
    if (data_.has.promises) cost_rise_ += promises_.update(trips());
    if (data_.has.shared_sites) update_lost_production();
  }

  // A new trip or route pays the usual rate, unless it may stand in for one that this step has
  // dropped, which must not get rid of its rate that way.
  struct PenaltyRates {
    Cost trip = 0;
    Cost route = 0;
  };
  [[nodiscard]] PenaltyRates opening_rates() const {
    return {dropped_rates_.trip > 0 ? dropped_rates_.trip : usual_rates_.trip,
            dropped_rates_.route > 0 ? dropped_rates_.route : usual_rates_.route};
  }

  // Only between steps.
  void set_usual_rates(PenaltyRates rates) { usual_rates_ = rates; }
  void set_trip_rate(int trip, Cost rate) { solution_.trips[trip].penalty_rate = rate; }
  void set_route_rate(int route, Cost rate) { solution_.routes[route].penalty_rate = rate; }
  [[nodiscard]] std::vector<Cost>& stock_rates() { return resources_.penalty_rates(); }
  // Applies new rates, and sums the cost afresh, which sheds rounding errors.
  void recount();
  void reserve(const Headroom& headroom);
  void commit();
  void rollback();

 private:
  struct Totals {
    Time makespan = 0;
    Cost lost_production = 0;
    int stops = 0;
    int trips = 0;
    int routes = 0;
    int infeasible_routes = 0;
  };

  Trip& edit_trip(int trip);
  Route& edit_route(int route);
  void load_route(const Solution& solution, const Route& source, int route,
                  std::span<const int> reused);
  int detach_similar_trip(const Trip& source, std::span<const int> routes);
  void keep_common_stops(int index, const Trip& source);
  void empty_route(int index);
  bool load_stop(int trip, int at, const Trip& source, int position);
  void drop_unsafe_visits(int customer);
  void set_leg(Trip& trip, int position) const;
  void clear_leg(Trip& trip, int position) const;
  void book(Trip& trip, int order, Quantity before, Quantity change);
  void erase_stops(int trip, int position, int count);
  void fit_trip_to(int index, int vehicle);
  void draw_stock(const Trip& trip, int sign);
  void update_room(int trip);
  void drop_empty_trips(Route& route);
  void update_trip(int index, int next_place);
  void update_charges(Trip& trip) const;
  void measure_route(Route& route);
  [[nodiscard]] Cost penalty_of(const Route& route) const;
  void update_route(int index);
  void update_lost_production();
  void update_makespan(Time old_end, Time new_end);
  void index_trips(const Route& route);
  void note_term(Cost term);
  void close_step();

  const SearchData& data_;
  WorkMeter work_;
  Solution solution_;
  UndoPool<Trip> trips_{solution_.trips};
  UndoPool<Route> routes_{solution_.routes};
  DemandState demands_;
  SharedResources resources_;
  LoadEvaluator loads_;
  ScheduleEvaluator schedules_;
  CleaningEvaluator cleanings_;
  TankEvaluator tanks_;
  PromiseLedger promises_;

  std::vector<Quantity> rooms_;
  std::vector<int> indices_;
  SparseSet stale_routes_;
  SparseSet infeasible_routes_;
  StopList displaced_visits_;
  Totals totals_;
  Totals committed_;
  Cost committed_cost_ = 0;  // without the makespan
  Cost fixed_cost_ = 0;      // at the last commit, with `fixed_rise_` since
  Cost fixed_rise_ = 0;
  Cost cost_rise_ = 0;
  Cost penalty_rise_ = 0;
  Cost largest_term_ = 0;
  PenaltyRates usual_rates_;
  PenaltyRates dropped_rates_;
  std::vector<Quantity> scratch_amounts_;
  std::vector<int> reused_trips_;
};

}  // namespace hpso::search
