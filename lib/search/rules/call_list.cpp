#include "search/rules/call_list.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "plan/timetable.h"
#include "search/util/memo.h"

namespace hpso::search {

Call& CallList::call_at(int place, const Site* site, bool is_laden, Time usual_travel) {
  const Problem& problem = data_.problem;
  const TravelTable& travel = *vehicle_->travel;
  const int from = std::exchange(here_, place);
  const int origin = data_.places.locations[from];
  const int location = place == travel.nowhere() ? kNone : data_.places.locations[place];
  if (const auto windows = departure_windows(problem, origin, location);
      !windows.empty() && !calls_.empty()) {
    if (!calls_.back().is_departure()) calls_.push_back(Call::release_at(-kInfinity));
    calls_.back().slots = windows;
  }
  takes_berth_ |= site != nullptr && problem.limits_berths(location);
  Call& call = calls_.emplace_back();
  call.site = site;
  if (!vehicle_->has_varying_legs) {
    call.travel = usual_travel < 0 ? vehicle_->duration(from, place) : usual_travel;
  } else if (const Leg leg = leg_between(problem, *vehicle_->type, origin, location, is_laden);
             leg.distance < kInfinity) {
    call.travel = !leg.traffic       ? leg.duration
                  : usual_travel < 0 ? vehicle_->duration(from, place)
                                     : usual_travel;
    call.traffic = leg.traffic;
    empty_surcharge_ += leg.distance_cost - vehicle_->type->cost_per_distance * leg.distance;
  }
  return call;
}

// For the loading that was listed last.
void CallList::add_needs(int depot, int customer, const Quantity* amounts, double share) {
  const int call = static_cast<int>(calls_.size()) - 1;
  const OrderData* orders = data_.orders_of(customer);
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    const int silo =
        amounts[order] == 0 ? kNone : data_.problem.find_silo(depot, orders[order].product);
    if (silo == kNone) continue;
    // In a fixed order, so that a route is timed alike however it came about.
    auto need = std::ranges::find_if(
        needs_, [&](const SiloNeed& it) { return it.call == call && it.silo >= silo; });
    if (need == needs_.end() || need->silo != silo) need = needs_.insert(need, {call, silo});
    need->quantity += share * to_units(amounts[order]);
  }
}

void CallList::add_trip(const Trip& trip, int depot, Time cleaning, const Placement* placement,
                        const TimedDrop& drop) {
  const Problem& problem = data_.problem;
  const auto add_stop = [&](const TimedDrop& stop, Time usual_travel) {
    const Customer& customer = problem.customers[stop.customer];
    Call& call =
        call_at(data_.customers[stop.customer].timing.place, &customer, true, usual_travel);
    call.handling = customer.handling_time(stop.quantity);
    call.bounds = stop.window;
    call.charge_for(customer, stop.holding_rate);
  };
  if (trip.loads()) {
    const Depot& site = problem.depots[depot];
    const Quantity load = trip.load.total() + (placement == nullptr ? 0 : drop.quantity);
    call_at(data_.depots[depot].place, &site, false).handling = site.handling_time(load) + cleaning;
    for (int position = 1; position <= trip.size() && !problem.silos.empty(); ++position) {
      add_needs(depot, trip.stops[position].customer, trip.amounts_at(position), 1);
    }
    if (placement != nullptr && drop.goods.total > 0 && !problem.silos.empty()) {
      add_needs(depot, drop.customer, drop.goods.amounts,
                static_cast<double>(drop.quantity) / static_cast<double>(drop.goods.total));
    }
    const Time release =
        std::max(trip.schedule.release_,
                 placement == nullptr ? -kInfinity : data_.customers[drop.customer].release);
    if (release > vehicle_->type->shift.start) calls_.push_back(Call::release_at(release));
  }
  for (int position = 1; position <= trip.size() + 1; ++position) {
    const bool is_here = placement != nullptr && placement->position == position;
    const bool follows_new_stop = is_here && !placement->tops_up;
    if (follows_new_stop) add_stop(drop, -1);
    if (position > trip.size()) break;
    const Stop& stop = trip.stops[position];
    TimedDrop present{stop.customer, stop.quantity, trip.bounds_at(data_, position),
                      holding_rate_of(data_, stop.customer, trip.amounts_at(position))};
    if (is_here && placement->tops_up) {
      present.quantity += drop.quantity;
      present.holding_rate += drop.holding_rate;
    }
    add_stop(present, follows_new_stop ? -1 : trip.schedule.stops_[position].travel);
  }
}

void CallList::list(const Route& route, std::span<const Trip> trips, const Placement* placement,
                    const TimedDrop& drop, std::span<const Time> cleaning_times) {
  vehicle_ = &data_.vehicles[route.vehicle];
  const LockedPart& locked = vehicle_->locked;
  calls_.assign(locked.calls.begin(), locked.calls.end());
  needs_.assign(locked.needs.begin(), locked.needs.end());
  takes_berth_ = locked.takes_berth;
  empty_surcharge_ = 0;
  here_ = vehicle_->start;
  auto cleaning = cleaning_times.begin();
  const auto next_cleaning = [&] { return cleaning_times.empty() ? 0 : *cleaning++; };
  for (int index = 0; index <= std::ssize(route.trips); ++index) {
    if (placement != nullptr && placement->index == index) {
      add_trip(*placement->trip, placement->depot, next_cleaning(), placement, drop);
      if (!placement->opens_trip()) continue;
    }
    if (index == std::ssize(route.trips)) break;
    const Trip& trip = trips[route.trips[index]];
    add_trip(trip, trip.depot, next_cleaning(), nullptr, drop);
  }
  assert(cleaning == cleaning_times.end());
  Call& end = call_at(vehicle_->end, nullptr, false);
  end.bounds.end = vehicle_->type->shift.end;
  end.is_end = true;
}

std::uint64_t CallList::key() const {
  std::uint64_t key = mix(vehicle_->type_index);
  const auto hash = [](double value) { return mix(std::bit_cast<std::uint64_t>(value)); };
  for (const Call& call : calls_) {
    key = mix(key + std::bit_cast<std::uintptr_t>(call.site) + hash(call.handling) +
              3 * hash(call.bounds.start) + 5 * hash(call.bounds.end) +
              7 * hash(call.cost_per_delay));
  }
  for (const SiloNeed& need : needs_)
    key = mix(key + hash(need.quantity) + mix(need.silo) + need.call);
  return key;
}

std::size_t CallList::index_of(const Route& route, std::span<const Trip> trips, int index,
                               int position) const {
  int left = position;  // loadings and stops, up to that one
  for (int before = 0; before <= index; ++before) {
    const Trip& made = trips[route.trips[before]];
    left += (made.loads() ? 1 : 0) + (before < index ? made.size() : 0);
  }
  std::size_t call = vehicle_->locked.calls.size();
  while (calls_[call].site == nullptr || --left > 0) ++call;
  return call;
}

}  // namespace hpso::search
