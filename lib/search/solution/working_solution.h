#pragma once

#include <span>
#include <vector>

#include "search/data/search_data.h"
#include "search/solution/demand_state.h"
#include "search/solution/headroom.h"
#include "search/solution/solution.h"
#include "search/util/undo_pool.h"

namespace hpso::search {

// The plan that a search edits. Edits check no rule, and leave a route's figures stale until it is
// settled. All edits since the last commit can be undone, in time proportional to their size.
class WorkingSolution {
 public:
  explicit WorkingSolution(const SearchData& setting);
  WorkingSolution(const WorkingSolution&) = delete;
  WorkingSolution& operator=(const WorkingSolution&) = delete;

  // Reads only the draft's carriers, depots, customers and amounts, and leaves out what comes after
  // the allowed vehicles, visits or demand are used up. Commits nothing, so that the caller can
  // first shed what breaks another rule.
  void load(const Solution& draft, const Allowance& allowance);

  [[nodiscard]] const SearchData& setting() const { return setting_; }
  [[nodiscard]] const DemandState& ledger() const { return ledger_; }
  [[nodiscard]] const Solution& draft() const { return draft_; }
  [[nodiscard]] Solution copy() const { return {draft_.routes, draft_.trips, merit()}; }
  [[nodiscard]] const Trip& trip(int index) const { return draft_.trips[index]; }
  [[nodiscard]] const Route& route(int index) const { return draft_.routes[index]; }
  [[nodiscard]] const VehicleData& carrier_of(const Trip& trip) const {
    return setting_.carriers[trip.carrier];
  }
  // Per trip slot, its unused capacity: negative if overloaded, kFreeSlot if there is no trip.
  static constexpr Quantity kFreeSlot = -kUnlimitedQuantity;
  [[nodiscard]] std::span<const Quantity> rooms() const { return rooms_; }
  // Where a trip's depot stands in its route's timeline.
  [[nodiscard]] int first_event(int trip) const { return first_events_[trip]; }
  [[nodiscard]] int routes_in_use(int carrier) const { return routes_in_use_[carrier]; }
  [[nodiscard]] int spare_routes(int carrier) const {
    return route_limits_[carrier] - routes_in_use_[carrier];
  }
  [[nodiscard]] int stop_count() const { return totals_.stops; }
  [[nodiscard]] int trip_count() const { return totals_.trips; }
  [[nodiscard]] Time makespan() const { return totals_.makespan; }
  // Without shortfalls.
  [[nodiscard]] Cost cost() const {
    return totals_.cost + setting_.problem.makespan_cost * totals_.makespan;
  }
  [[nodiscard]] Score score() const { return Score{0, cost()} += ledger_.debt(); }
  // Between steps: the score, or kNoPlan if a trip is overloaded.
  [[nodiscard]] Score merit() const { return overloaded().empty() ? score() : kNoPlan; }
  [[nodiscard]] const std::vector<int>& changed_trips() const { return trips_.changed(); }
  [[nodiscard]] const std::vector<int>& changed_routes() const { return routes_.changed(); }
  [[nodiscard]] bool is_changed(int trip) const { return trips_.is_changed(trip); }

  // Overloads. While the plan is lenient, a trip may carry too much, or take too long, and pay a
  // fine.
  void set_lenient(bool lenient) { lenient_ = lenient; }
  [[nodiscard]] bool is_lenient() const { return lenient_; }
  [[nodiscard]] Time longest_duration(const VehicleData& carrier) const {
    return carrier.type->max_duration + (lenient_ ? carrier.most_overtime : 0);
  }
  // By how much a trip's fine rises if its excess, or its overtime, becomes this.
  [[nodiscard]] Cost added_fine(const Trip& trip, Quantity excess) const {
    return fine_between(trip, static_cast<double>(trip.excess), static_cast<double>(excess));
  }
  [[nodiscard]] Cost added_overtime_fine(const Trip& trip, Time overtime) const {
    const double scale = carrier_of(trip).excess_per_overtime;
    return fine_between(trip, scale * trip.overtime, scale * overtime);
  }
  [[nodiscard]] Cost fines() const;
  // The cost, plus the rise in fines since the last commit.
  [[nodiscard]] Cost burden() const { return cost() + added_fines_; }
  // At the last commit.
  [[nodiscard]] const std::vector<int>& overloaded() const { return overloaded_.members(); }
  // Rates are set only between steps. A new trip pays the usual one, unless it may stand in for one
  // that this step has dropped, which must not get rid of its rate that way.
  [[nodiscard]] Cost opening_fine_rate() const {
    return dropped_fine_rate_ > 0 ? dropped_fine_rate_ : usual_fine_rate_;
  }
  void set_usual_fine_rate(Cost rate) { usual_fine_rate_ = rate; }
  void set_fine_rate(int trip, Cost rate) { draft_.trips[trip].fine_rate = rate; }
  // Brings a changed trip's excess up to date, as settling its route does.
  void weigh(int trip);

  // Stops and amounts. A new stop takes `position`; a trip that has the customer tops it up.
  void deliver(int trip, int position, int customer, const Quantity* amounts);
  void withdraw(int trip, int position, int count = 1);
  // `order` counts from the customer's first. The stop stays, even if it becomes empty.
  void add_amount(int trip, int position, int order, Quantity change);
  void reverse(int trip, int first, int last);
  // Lines a waiting customer up with those that this step has displaced.
  void recall(int customer) { ledger_.open(customer); }

  // Trips and routes. Opening invalidates references to them.
  int open_route(int carrier);
  int open_trip(int route, int index, int depot);
  void move_trip(int trip, int route, int index);
  void set_depot(int trip, int depot);
  void set_carrier(int route, int carrier);

  // Drops empty trips, or the whole route, and brings its figures up to date.
  void settle(int route);
  void settle_all();

  // Only between steps.
  void reserve(const Headroom& headroom);
  void commit();
  void rollback();
  void recount() { ledger_.recount(); }

 private:
  struct Totals {
    Cost cost = 0;
    Time makespan = 0;
    int stops = 0;
    int trips = 0;
  };

  [[nodiscard]] Cost fine_between(const Trip& trip, double before, double after) const {
    return trip.fine_rate * (after - before) *
           (1 + carrier_of(trip).fine_growth * (after + before));
  }
  void set_overtime(int trip, Time overtime);
  void load_stop(int trip, int customer, const Quantity* amounts);
  void set_leg(Trip& trip, int position) const;
  void clear_leg(Trip& trip, int position) const;
  void book(Trip& trip, int order, Quantity before, Quantity change);
  void fit_trip_to(int index, int carrier);
  void count_route(int carrier, int change);
  void drop_empty_trips(Route& route);
  void link_trips(Route& route);
  void time_route(Route& route);
  void update_makespan(Time old_end, Time new_end);
  void update_room(int trip);
  void index_events(const Route& route);
  void close_step();

  const SearchData& setting_;
  Solution draft_;
  UndoPool<Trip> trips_{draft_.trips};
  UndoPool<Route> routes_{draft_.routes};
  DemandState ledger_;
  Totals totals_;
  Totals committed_;
  std::vector<Quantity> rooms_;
  std::vector<int> first_events_;
  std::vector<int> routes_in_use_;
  std::vector<int> route_limits_;
  std::vector<Quantity> loaded_;
  Roster overloaded_;
  Cost added_fines_ = 0;
  Cost usual_fine_rate_ = 0;
  Cost dropped_fine_rate_ = 0;
  bool lenient_ = false;
  Time least_makespan_ = 0;
  std::uint64_t last_cargo_version_ = 0;
};

}  // namespace hpso::search
