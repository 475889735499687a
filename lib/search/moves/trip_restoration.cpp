#include "search/moves/trip_restoration.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "search/moves/vehicle_assignment.h"

namespace hpso::search {
namespace {

// A customer's home is the given route that calls there first. Each home has at most one heir among
// the plan's routes.
class TripRestoration {
 public:
  TripRestoration(WorkingSolution& plan, const Solution& given,
                  const std::function<bool()>& must_stop)
      : plan_(plan),
        data_(plan.data()),
        given_(given),
        must_stop_(must_stop),
        homes_(data_.customers.size(), kNone) {
    for (const Trip& trip : given.trips) {
      for (int position = 1; trip.route >= 0 && position <= trip.size(); ++position) {
        int& home = homes_[trip.stops[position].customer];
        if (home == kNone) home = trip.route;
      }
    }
  }

  void choose_heirs();
  // Returns whether it moved any.
  bool move_trips();

 private:
  [[nodiscard]] std::map<int, int> stops_by_home(std::span<const int> trips) const;
  [[nodiscard]] int stops_at_home(int trip, int route) const;
  [[nodiscard]] bool can_move(int trip) const {
    return plan_.trip(trip).route >= 0 && plan_.trip(trip).loads() &&
           plan_.vehicle_of(plan_.trip(trip)).trip_limit > 1;
  }
  bool keep_if_free();
  bool give_vehicle(int route, int vehicle);
  bool move_trip(int trip, int to);

  WorkingSolution& plan_;
  const SearchData& data_;
  const Solution& given_;
  const std::function<bool()>& must_stop_;
  std::vector<int> homes_;
  std::vector<int> heirs_;      // per given route
  std::vector<int> inherited_;  // per route of the plan
};

std::map<int, int> TripRestoration::stops_by_home(std::span<const int> trips) const {
  std::map<int, int> stops;
  for (const int index : trips) {
    const Trip& trip = plan_.trip(index);
    for (int position = 1; position <= trip.size(); ++position)
      ++stops[homes_[trip.stops[position].customer]];
  }
  stops.erase(kNone);
  return stops;
}

int TripRestoration::stops_at_home(int trip, int route) const {
  return stops_by_home({&trip, 1})[inherited_[route]];
}

bool TripRestoration::keep_if_free() {
  plan_.update();
  const bool is_free =
      plan_.is_feasible() && plan_.cost_rise() <= 1e-9 * data_.dear_trip_travel_cost;
  if (is_free) {
    plan_.commit();
  } else {
    plan_.rollback();
  }
  return is_free;
}

// If none is spare, a route that is no heir yet gives up its own.
bool TripRestoration::give_vehicle(int route, int vehicle) {
  const int own = plan_.route(route).vehicle;
  if (own == vehicle) return true;
  if (!can_take_over(data_, vehicle, plan_.route(route)) || must_stop_()) return false;
  for (int other = 0; plan_.resources().spare_routes(vehicle) <= 0; ++other) {
    if (other == std::ssize(inherited_)) return false;
    if (plan_.route(other).vehicle == vehicle && inherited_[other] == kNone &&
        can_take_over(data_, own, plan_.route(other)))
      assign_vehicle(plan_, other, own);
  }
  assign_vehicle(plan_, route, vehicle);
  return keep_if_free();
}

// The routes that share the most stops are paired first.
void TripRestoration::choose_heirs() {
  heirs_.assign(given_.routes.size(), kNone);
  inherited_.assign(plan_.solution().routes.size(), kNone);
  std::vector<std::tuple<int, bool, int, int>> pairs;
  for (int route = 0; route < std::ssize(inherited_); ++route) {
    for (const auto& [home, stops] : stops_by_home(plan_.route(route).trips))
      pairs.emplace_back(-stops, plan_.route(route).vehicle != given_.routes[home].vehicle, route,
                         home);
  }
  std::ranges::sort(pairs);
  for (const auto& [stops, differs, route, home] : pairs) {
    if (heirs_[home] != kNone || inherited_[route] != kNone ||
        !give_vehicle(route, given_.routes[home].vehicle))
      continue;
    heirs_[home] = route;
    inherited_[route] = home;
  }
}

// To some place in that route, or in exchange for one of its trips.
bool TripRestoration::move_trip(int trip, int to) {
  const int from = plan_.trip(trip).route;
  const int place = plan_.index_in_route(trip);
  const int gain = stops_at_home(trip, to) - stops_at_home(trip, from);
  const Route& target = plan_.route(to);
  if (gain <= 0 || target.vehicle == kNone) return false;
  const int count = static_cast<int>(target.trips.size());
  for (const bool exchanges : {false, true}) {
    if (!exchanges && target.loadings >= data_.vehicles[target.vehicle].trip_limit) continue;
    for (int index = count - target.loadings; index < count + (exchanges ? 0 : 1); ++index) {
      const int other = exchanges ? target.trips[index] : kNone;
      if (exchanges && gain + stops_at_home(other, from) <= stops_at_home(other, to)) continue;
      if (must_stop_()) return false;
      plan_.detach_trip(trip);
      if (exchanges) {
        plan_.detach_trip(other);
        plan_.attach_trip(other, from, place);
        use_allowed_depot(plan_, other);
      }
      plan_.attach_trip(trip, to, index);
      use_allowed_depot(plan_, trip);
      if (keep_if_free()) return true;
    }
  }
  return false;
}

bool TripRestoration::move_trips() {
  bool has_moved = false;
  for (int trip = 0; trip < std::ssize(plan_.trips()); ++trip) {
    if (!can_move(trip)) continue;
    for (const auto& [home, stops] : stops_by_home({&trip, 1})) {
      has_moved |= heirs_[home] != kNone && move_trip(trip, heirs_[home]);
    }
  }
  return has_moved;
}

}  // namespace

void restore_trips(WorkingSolution& plan, const Solution& given,
                   const std::function<bool()>& must_stop) {
  constexpr int kMostPasses = 4;
  TripRestoration restoration(plan, given, must_stop);
  for (int pass = 0; pass < kMostPasses; ++pass) {
    restoration.choose_heirs();
    if (!restoration.move_trips()) break;
  }
}

}  // namespace hpso::search
