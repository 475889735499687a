#include <algorithm>
#include <map>

#include "plan/sketch/amounts.h"
#include "plan/sketch/open_drops.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

class TankDropAmounts {
 public:
  TankDropAmounts(const Problem& problem, OpenDrops& drops, const std::vector<Plan::Route>& routes,
                  const std::vector<Plan::Route>* timed)
      : problem_(problem), drops_(drops), timed_(timed), tank_drops_(problem.tanks.size()) {
    if (timed == nullptr) return;
    // The given drops, at their new times.
    std::vector<Plan::Route> given = routes;
    for (const OpenDrops::Stop& stop : drops.stops()) {
      for (const int order : stop.orders) visits_[order].push_back(time_of(stop.place));
    }
    for (StopPlace place; place.route < std::ssize(given); ++place.route) {
      std::vector<Plan::Trip>& trips = given[place.route].trips;
      for (place.trip = 0; place.trip < std::ssize(trips); ++place.trip) {
        for (place.stop = 0; place.stop < std::ssize(trips[place.trip].stops); ++place.stop) {
          trips[place.trip].stops[place.stop].service_start = time_of(place);
        }
      }
    }
    tank_drops_ = drops_per_tank(problem, given);
  }

  // Trip by trip in the order of time: first something for each stop, then what each tank needs
  // until its next visit, and then as much as fits.
  void run() {
    std::multimap<Time, std::span<const OpenDrops::Stop>> trips;
    const std::vector<OpenDrops::Stop>& stops = drops_.stops();
    for (auto first = stops.begin(); first != stops.end();) {
      const auto end = std::find_if(first, stops.end(), [&](const OpenDrops::Stop& stop) {
        return stop.place.route != first->place.route || stop.place.trip != first->place.trip;
      });
      trips.emplace(time_of(first->place), std::span(first, end));
      first = end;
    }
    for (const auto& [time, trip] : trips) {
      for (const OpenDrops::Stop& stop : trip) give_least(stop);
      for (const bool fills_up : {false, true}) {
        for (const OpenDrops::Stop& stop : trip) {
          if (timed_ != nullptr) top_up(stop, fills_up);
        }
      }
    }
    drops_.suit_min_loads();
  }

 private:
  [[nodiscard]] Time time_of(const StopPlace& place) const {
    if (timed_ == nullptr) return 0;
    return (*timed_)[place.route].trips[place.trip].stops[place.stop].service_start;
  }
  [[nodiscard]] const Tank& tank_of(int order) const {
    return problem_.tanks[problem_.orders[order].tank];
  }
  [[nodiscard]] std::vector<TankDrop>& drops_into(int order) {
    return tank_drops_[problem_.orders[order].tank];
  }

  std::vector<int> by_urgency(const OpenDrops::Stop& stop) {
    std::vector<int> orders = stop.orders;
    std::ranges::stable_sort(orders, {}, [&](int order) {
      return runs_low_after(tank_of(order), drops_into(order), time_of(stop.place));
    });
    return orders;
  }

  void add(const OpenDrops::Stop& stop, int order, Quantity more) {
    drops_.set(stop.place, order, drops_.amount(stop.place, order) + more);
    drops_into(order).push_back({time_of(stop.place), to_units(more)});
  }

  // If no tank has room yet, the stop will wait until the most urgent one has.
  void give_least(const OpenDrops::Stop& stop) {
    if (!drops_.is_empty(stop.place)) return;
    const auto least = [&](int order) {
      const Quantity min_drop = problem_.orders[order].min_drop;
      return min_drop > 0 ? min_drop : std::max<Quantity>(1, tank_of(order).capacity / 1000);
    };
    const int chosen = std::ranges::min(by_urgency(stop), {}, [&](int order) {
      const double room = room_in_tank(tank_of(order), drops_into(order), time_of(stop.place));
      return std::pair(drops_.room(stop.place, order) < least(order),
                       room < to_units(least(order)));
    });
    add(stop, chosen, least(chosen));
  }

  void top_up(const OpenDrops::Stop& stop, bool fills_up) {
    const Time time = time_of(stop.place);
    for (const int order : by_urgency(stop)) {
      const Tank& tank = tank_of(order);
      const Quantity present = drops_.amount(stop.place, order);
      const Quantity min_drop = problem_.orders[order].min_drop;
      Quantity more = std::min(drops_.room(stop.place, order),
                               to_quantity(room_in_tank(tank, drops_into(order), time)));
      if (!fills_up) {
        Time next_visit = problem_.horizon;
        for (const Time visit : visits_[order]) {
          if (visit > time) next_visit = std::min(next_visit, visit);
        }
        const double needed = to_units(tank.safety_stock) + usage_between(tank, time, next_visit) -
                              level_at(tank, drops_into(order), time);
        more =
            needed <= 0 ? 0 : std::min(more, std::max(min_drop - present, to_quantity(needed) + 1));
      }
      if (more > 0 && present + more >= min_drop) add(stop, order, more);
    }
  }

  const Problem& problem_;
  OpenDrops& drops_;
  const std::vector<Plan::Route>* timed_;
  std::vector<std::vector<TankDrop>> tank_drops_;  // per tank
  std::map<int, std::vector<Time>> visits_;        // per order, of its open stops
};

}  // namespace

bool has_open_tank_drops(const Problem& problem, const std::vector<Plan::Route>& routes) {
  for (std::size_t route = 0; route < routes.size() && !problem.tanks.empty(); ++route) {
    for (const Plan::Trip& trip : routes[route].trips) {
      for (const Plan::Stop& stop : trip.stops) {
        const Customer& customer = problem.customers[stop.customer];
        for (int index = customer.first_order; index < customer.end_order; ++index) {
          const Order& order = problem.orders[index];
          if (order.tank != kNone && leaves_open(stop, order)) return true;
        }
      }
    }
  }
  return false;
}

void choose_tank_amounts(const Problem& problem, Holds& holds,
                         const std::vector<Plan::Route>* timed, std::vector<Plan::Route>& routes) {
  OpenDrops drops(problem, holds, routes, true);
  TankDropAmounts(problem, drops, routes, timed).run();
  drops.write();
}

}  // namespace hpso
