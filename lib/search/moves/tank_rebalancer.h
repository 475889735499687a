#pragma once

#include <vector>

#include "control/random.h"
#include "search/insert/tank_amounts.h"
#include "search/rules/visit_windows.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Moves amounts between the visits that a tank has, away from overloaded trips and towards the
// times that cost least. It changes no route, but takes out the stops that end up empty.
class TankRebalancer {
 public:
  TankRebalancer(WorkingSolution& plan, Random& random)
      : plan_(plan), data_(plan.data()), random_(random) {}

  // For a few customers of each changed trip that is overloaded, or has got room.
  void run();
  // Lets a few customers of one trip choose in another order who gets its room.
  void reallot(int trip);

  // Gives a customer's stops the widest windows around their present times.
  void loosen(int customer);
  // Looks for times and amounts at which a customer's present stops keep its tanks up. Returns
  // false if it finds none; the step must then be rolled back.
  bool retime(int customer);

 private:
  [[nodiscard]] Placement placement_of(const TankEvaluator::Visit& stop) const;
  bool list_visits(int customer);
  void put_visits_off(int customer);

  // `room_cost` is what each Quantity on `crowded_trip` costs on top.
  void rebalance(int customer, int crowded_trip = kNone, Cost room_cost = 0);
  bool rebalance_tank(int customer, int index, int crowded_trip, Cost room_cost);
  void apply(int customer);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  std::vector<TankEvaluator::Visit> stops_;
  VisitPlan visits_;
  bool has_new_amounts_ = false;
  std::vector<TankDelivery> deliveries_;
  std::vector<TimeWindow> windows_;
  std::vector<int> customers_;
};

}  // namespace hpso::search
