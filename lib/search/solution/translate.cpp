#include "search/solution/translate.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

namespace hpso::search {
namespace {

// The narrowest of a customer's ties that holds this time, or kNone.
int tie_around(const SearchData& data, int customer, Time time) {
  int best = kNone;
  const auto width = [&](int tie) { return data.ties[tie].end - data.ties[tie].start; };
  for (const int tie : data.ties_of(customer)) {
    const bool holds =
        keeps_limit(data.ties[tie].start, time) && keeps_limit(time, data.ties[tie].end);
    if (holds && (best == kNone || width(tie) < width(best))) best = tie;
  }
  return best;
}

// `timed` is the same trip with its times, or null.
Trip solution_trip(const SearchData& data, const Itinerary::Trip& source, const Plan::Trip* timed) {
  Trip trip;
  trip.depot = source.depot == kNone ? data.on_board_depot : source.depot;
  trip.stops.emplace_back();
  trip.windows.push_back(kAnyTime);
  for (const Itinerary::Stop& visit : source.stops) {
    const CustomerData& customer = data.customers[visit.customer];
    Stop& stop = trip.stops.emplace_back();
    stop.customer = visit.customer;
    if (timed != nullptr) {
      stop.tie =
          tie_around(data, visit.customer, timed->stops[trip.stops.size() - 2].service_start);
    } else if (visit.window.start == visit.window.end) {
      stop.tie = tie_around(data, visit.customer, visit.window.start);
    }
    stop.slot = static_cast<int>(trip.amounts.size());
    trip.amounts.resize(trip.amounts.size() + customer.order_count);
    for (const Itinerary::Drop& drop : visit.drops) {
      trip.amounts[stop.slot + drop.order - customer.first_order] += drop.quantity;
    }
    trip.windows.push_back(visit.window);
  }
  trip.stops.emplace_back();
  trip.windows.push_back(kAnyTime);
  return trip;
}

Itinerary::Trip itinerary_trip(const SearchData& data, const Trip& source) {
  Itinerary::Trip trip;
  trip.depot = source.depot == data.on_board_depot ? kNone : source.depot;
  for (int position = 1; position <= source.size(); ++position) {
    Itinerary::Stop& stop = trip.stops.emplace_back();
    stop.customer = source.stops[position].customer;
    stop.window = source.bounds_at(data, position);
    const CustomerData& customer = data.customers[stop.customer];
    for (int order = 0; order < customer.order_count; ++order) {
      const Quantity amount = source.amounts_at(position)[order];
      if (amount > 0) stop.drops.push_back({customer.first_order + order, amount});
    }
  }
  return trip;
}

using Trips = std::vector<const Trip*>;

// Per customer, the first route of `start` on these vehicles that calls there, counted among those.
std::unordered_map<int, int> callers(const SearchData& data, const Itinerary& start, int vehicle) {
  std::unordered_map<int, int> found;
  int count = 0;
  for (const Itinerary::Route& route : start.routes) {
    if (data.vehicle_index(route.vehicle_type, route.vehicle) != vehicle) continue;
    for (const Itinerary::Trip& trip : route.trips) {
      for (const Itinerary::Stop& stop : trip.stops) found.emplace(stop.customer, count);
    }
    ++count;
  }
  return found;
}

// The caller of most of a trip's customers, or kNone.
int usual_caller(const Trip& trip, const std::unordered_map<int, int>& callers) {
  std::map<int, int> stops;
  for (int position = 1; position <= trip.size(); ++position) {
    const auto caller = callers.find(trip.stops[position].customer);
    if (caller != callers.end()) ++stops[caller->second];
  }
  return stops.empty()
             ? kNone
             : std::ranges::max_element(stops, {}, &std::pair<const int, int>::second)->first;
}

// Deals independent trips out to vehicles. Those that shared one in `start` do so again, as far as
// that costs nothing.
std::vector<Trips> deal(const SearchData& data, const Trips& trips, const Itinerary& start,
                        int index) {
  const VehicleData& vehicle = data.vehicles[index];
  const auto room = static_cast<std::size_t>(vehicle.routes_per_vehicle);
  const std::unordered_map<int, int> known = callers(data, start, index);
  std::vector<Trips> shares;
  Trips rest;
  for (const Trip* trip : trips) {
    const int caller = usual_caller(*trip, known);
    if (caller >= std::ssize(shares)) shares.resize(caller + 1);
    (caller != kNone && shares[caller].size() < room ? shares[caller] : rest).push_back(trip);
  }
  std::ranges::stable_sort(shares, std::greater(), &Trips::size);
  const std::size_t needed = (trips.size() + room - 1) / room;
  const std::size_t most = vehicle.type->fixed_cost > 0 ? needed : vehicle.count;
  for (; !shares.empty() && (shares.size() > most || shares.back().empty()); shares.pop_back()) {
    rest.insert(rest.end(), shares.back().begin(), shares.back().end());
  }
  shares.resize(std::max(shares.size(), needed));
  auto share = shares.begin();
  for (const Trip* trip : rest) {
    while (share->size() == room) ++share;
    share->push_back(trip);
  }
  return shares;
}

}  // namespace

Solution to_solution(const SearchData& data, const Itinerary& itinerary) {
  Solution solution;
  for (const Itinerary::Route& source : itinerary.routes) {
    const int index = data.vehicle_index(source.vehicle_type, source.vehicle);
    const VehicleData& vehicle = data.vehicles[index];
    const std::size_t first = vehicle.locked.trips.size();
    const bool is_booked = data.has.shared_sites && source.as_given && !source.trips.empty();
    if (is_booked) {
      solution.routes.emplace_back().vehicle = index;
      solution.routes.back().schedule.set_booked(std::make_shared<BookedTimes>(
          BookedTimes{booking_of(data.problem, *source.as_given), {}, {}}));
    }
    for (std::size_t trip = first; trip < source.trips.size(); ++trip) {
      if (!is_booked && (trip == first || vehicle.routes_per_vehicle > 1)) {
        solution.routes.emplace_back().vehicle = index;
      }
      solution.routes.back().trips.push_back(static_cast<int>(solution.trips.size()));
      solution.trips.push_back(solution_trip(
          data, source.trips[trip], source.as_given ? &source.as_given->trips[trip] : nullptr));
    }
  }
  return solution;
}

Itinerary to_itinerary(const SearchData& data, const Solution& solution, const Itinerary& start) {
  std::vector<std::vector<Trips>> by_vehicle(data.vehicles.size());
  std::vector<std::vector<const BookedTimes*>> booked(data.vehicles.size());
  for (const Route& route : solution.routes) {
    if (route.vehicle == kNone) continue;
    std::vector<Trips>& routes = by_vehicle[route.vehicle];
    if (routes.empty() || data.vehicles[route.vehicle].routes_per_vehicle == 1)
      routes.emplace_back();
    for (const int trip : route.trips) routes.back().push_back(&solution.trips[trip]);
    if (data.has.shared_sites) booked[route.vehicle].push_back(route.schedule.booked());
  }
  Itinerary itinerary;
  for (int index = 0; index < std::ssize(by_vehicle); ++index) {
    const VehicleData& vehicle = data.vehicles[index];
    std::vector<Trips>& routes = by_vehicle[index];
    if (!routes.empty() && vehicle.routes_per_vehicle > 1)
      routes = deal(data, routes.front(), start, index);
    std::size_t used = 0;
    for (const Trips& trips : routes) {
      Itinerary::Route& route =
          itinerary.routes.emplace_back(Itinerary::Route{vehicle.type_index, vehicle.locked.trips});
      if (used < vehicle.numbers.size()) route.vehicle = vehicle.numbers[used++];
      const BookedTimes* times =
          data.has.shared_sites ? booked[index][&trips - routes.data()] : nullptr;
      if (times != nullptr && !times->times.calls.empty()) route.times = times->times;
      for (const Trip* trip : trips) route.trips.push_back(itinerary_trip(data, *trip));
    }
  }
  return itinerary;
}

}  // namespace hpso::search
