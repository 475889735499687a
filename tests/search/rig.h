#pragma once

#include "property/properties.h"
#include "search/anneal/annealer.h"
#include "search/anneal/cooling_schedule.h"
#include "search/solution/translate.h"

namespace hpso::search {

// An annealer that has built its first plan.
struct Rig {
  explicit Rig(const Problem& problem, std::uint64_t seed = 0)
      : setting(problem, control), annealer(setting, Random(seed), control) {
    if (!setting.fleet.empty()) annealer.start({}, Allowance::whole(setting));
  }

  void step(int count, double stage = 0.3, double leniency = 0) {
    CoolingSchedule heat = CoolingSchedule::suiting(annealer.plan());
    heat.leniency = leniency;
    annealer.set_climate(heat.at(stage));
    for (; count > 0; --count) annealer.step();
  }

  // By the library's checker, which must find no fault.
  [[nodiscard]] Score checked(const Solution& draft) const {
    const Itinerary itinerary = to_itinerary(setting, draft);
    return {undelivered_by(itinerary), test::checked_score(setting.problem, itinerary).cost};
  }

  // To the millionth, which the checker forgives.
  [[nodiscard]] Quantity undelivered_by(const Itinerary& itinerary) const {
    const std::vector<Order>& orders = setting.problem.orders;
    Quantity left = 0;
    for (const Order& order : orders) left += order.shortfall_cost ? 0 : order.quantity;
    for (const Itinerary::Route& route : itinerary.routes) {
      for (const Itinerary::Trip& trip : route.trips) {
        for (const Itinerary::Stop& stop : trip.stops) {
          for (const auto& [order, quantity] : stop.drops) {
            left -= orders[order].shortfall_cost ? 0 : quantity;
          }
        }
      }
    }
    return left;
  }

  Control control;
  SearchData setting;
  Annealer annealer;
};

}  // namespace hpso::search
