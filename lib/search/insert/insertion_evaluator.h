#pragma once

#include <vector>

#include "control/random.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

// A trip that does not exist yet.
struct Opening {
  int carrier = 0;
  int depot = 0;
  int route = kNone;  // kNone: on a vehicle of its own
  int index = 0;      // among the route's trips
};

// Prices one more stop: distance, time and their limits. Every cost is infinite where the stop
// breaks a rule or would cost `bound` or more.
class InsertionEvaluator {
 public:
  struct Spot {
    Cost cost = kInfinity;
    int position = 0;
  };

  InsertionEvaluator(const WorkingSolution& plan, Random& random);

  // Lets a stop use a missing link, at a high price, in the hope that a later one bridges it.
  void allow_gaps(bool allow) { allows_gaps_ = allow; }
  // Lets the scan overlook a position now and then, which varies the plans.
  void allow_blinks(bool allow);

  Spot in_trip(int trip, int customer, Quantity quantity, Cost bound);
  // Whether the first or last leg comes near enough: a quick test for trips that serve other areas.
  [[nodiscard]] bool passes_by(int trip, int customer, Cost bound) const;
  // Whether the customer's hours overlap the time before a route's trip number `index`, or its end.
  [[nodiscard]] bool has_pause(int route, int index, int customer) const;
  // False only if no further trip to the customer can keep the route's limits and `bound`.
  [[nodiscard]] bool has_time_for_trip(int route, int customer, Cost bound) const;
  // No new trip for the customer costs less, unless a detour can be a shortcut.
  Cost least_opening(int customer);
  Cost top_up(int trip, int position, Quantity quantity);
  Cost opening(const Opening& opening, int customer, Quantity quantity, Cost bound);

 private:
  template <class Ways>
  Spot scan_untimed(const Trip& trip, const Ways& ways, Cost bound);
  template <class Ways>
  Spot scan_timed(int index, const Ways& ways, const CustomerData& client, Quantity quantity,
                  Cost bound);
  [[nodiscard]] Distance detour_limit(const VehicleData& carrier, Distance driven,
                                      Cost bound) const;
  [[nodiscard]] Distance timed_detour_limit(const Route& route, Time work, Cost bound) const;
  [[nodiscard]] Cost detour_cost(const VehicleData& carrier, Distance driven,
                                 Distance detour) const;
  [[nodiscard]] Cost opening_time_cost(const Opening& opening, const CustomerData& client,
                                       Quantity quantity, int from, int to);
  [[nodiscard]] Cost time_cost(const VehicleData& carrier, const Schedule& before,
                               const Schedule& after) const;
  // Of the route in `events_`.
  [[nodiscard]] Cost time_cost(const VehicleData& carrier, const Schedule& before) const;
  void sketch_visit(const Route& route, int first, const Event& loading, int at, const Event& visit,
                    Time onward);
  [[nodiscard]] const Event* event_after(const Route& route, int index) const;
  bool blinks();

  const WorkingSolution& plan_;
  const SearchData& setting_;
  Random& random_;
  bool allows_gaps_ = false;
  int until_blink_ = 0;
  std::vector<Cost> least_openings_;  // per customer; worked out when first needed
  std::vector<Time> delayed_;
  std::vector<Event> events_;  // a route as it would be
};

}  // namespace hpso::search
