#include "search/moves/feasibility_repair.h"

#include <algorithm>
#include <cassert>

namespace hpso::search {

bool FeasibilityRepair::is_load_within(const Trip& trip, const Caps& caps, bool is_final) {
  const bool may_stay_underfilled = caps.load > 0 || !is_final;
  return trip.load.excess() <= caps.load ||
         (trip.load.is_only_underfilled() && may_stay_underfilled);
}

bool FeasibilityRepair::is_within(const Route& route, const Caps& caps) const {
  if (route.is_feasible) return true;
  return route.broken_rules == 0 && route.excess <= caps.route &&
         std::ranges::all_of(
             route.trips, [&](int trip) { return is_load_within(plan_.trip(trip), caps, true); });
}

bool FeasibilityRepair::is_step_within(const Caps& caps) const {
  assert(plan_.is_updated());
  const auto is_partly_served = [&](int customer) {
    return plan_.demands().is_partly_served(customer);
  };
  if (data_.has.all_or_nothing && std::ranges::any_of(plan_.demands().opened(), is_partly_served))
    return false;
  return std::ranges::all_of(plan_.changed_routes(),
                             [&](int route) { return is_within(plan_.route(route), caps); }) &&
         plan_.resources().is_stock_within(caps.stock);
}

bool FeasibilityRepair::repair_changed(const Caps& caps, bool is_final) {
  plan_.update();
  bool has_removed = repair_stock(caps);
  // The list does not grow, since only these routes are edited.
  for (const int route : plan_.changed_routes()) has_removed |= repair_route(route, caps, is_final);
  if (!is_final || !withdraw_partly_served()) return has_removed;
  repair_changed(caps, true);
  return true;
}

bool FeasibilityRepair::withdraw_partly_served() {
  bool has_removed = false;
  for (const int customer : plan_.demands().opened()) {
    if (!plan_.demands().is_partly_served(customer) || plan_.demands().trips_of(customer).empty())
      continue;
    plan_.withdraw(customer);
    has_removed = true;
  }
  return has_removed;
}

void FeasibilityRepair::repair_all(const Caps& caps) {
  for (const int route : plan_.infeasible_routes()) repair_route(route, caps, true);
  repair_changed(caps, true);
}

bool FeasibilityRepair::repair_route(int index, const Caps& caps, bool is_final) {
  const Route& route = plan_.route(index);
  bool has_removed = false;
  while (!route.is_feasible && !route.trips.empty() && !plan_.work().is_past_grace()) {
    const bool has_mended_a_load = std::ranges::any_of(
        route.trips, [&](int trip) { return repair_load(trip, caps, is_final); });
    if (!has_mended_a_load) {
      const bool is_broken = is_final ? route.broken_rules > 0 : route.cleaning.forbidden > 0;
      if (!is_broken && route.excess <= caps.route) break;
      remove_for_route(route);
    }
    plan_.update();
    has_removed = true;
  }
  return has_removed;
}

// Takes out the barred stops, or else a string of about the excess. Returns whether it took any.
bool FeasibilityRepair::repair_load(int trip, const Caps& caps, bool is_final) {
  const Trip& mended = plan_.trip(trip);
  if (mended.barred_stops > 0) {
    for (int position = mended.size(); position > 0; --position) {
      if (!data_.admits(mended.stops[position].customer, mended.vehicle))
        plan_.remove_stops(trip, position);
    }
    return true;
  }
  if (mended.load.clashes() == 0 && is_load_within(mended, caps, is_final)) return false;
  const double too_much = (mended.load.excess() - caps.load) / mended.load.holds_per_quantity();
  const Quantity before = mended.load.total();
  int position = 1 + random_.below(mended.size());
  do {
    plan_.remove_stops(trip, position);
    position = std::min(position, mended.size());
  } while (position > 0 && static_cast<double>(before - mended.load.total()) < too_much - 1);
  return true;
}

// Takes out the first stop that is late or next to a missing link, or else any.
void FeasibilityRepair::remove_for_route(const Route& route) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  for (int index = 0; index < std::ssize(route.trips); ++index) {
    const Trip& trip = plan_.trip(route.trips[index]);
    int position = route.excess > 0 && vehicle.timed
                       ? plan_.schedules().first_late_position(route, index, trip)
                       : kNone;
    for (int leg = 0; position == kNone && trip.missing_links > 0; ++leg) {
      if (vehicle.travel->is_missing(trip.stops[leg].leg)) position = leg + 1;
    }
    if (position == kNone) continue;
    plan_.remove_stops(route.trips[index], std::clamp(position - random_.below(2), 1, trip.size()));
    return;
  }
  const int trip = random_.pick(route.trips);
  plan_.remove_stops(trip, 1 + random_.below(plan_.trip(trip).size()));
}

bool FeasibilityRepair::repair_stock(const Caps& caps) {
  const SharedResources& resources = plan_.resources();
  bool has_removed = false;
  for (std::size_t next = 0; next < resources.overdrawn().size();) {
    const int entry = resources.overdrawn()[next];
    if (resources.is_beyond_cap(entry, caps.stock) && remove_drawing_stop(entry)) {
      has_removed = true;
      next = 0;
    } else {
      ++next;
    }
  }
  plan_.update();
  return has_removed;
}

// Prefers the trips that this step has changed.
bool FeasibilityRepair::remove_drawing_stop(int entry) {
  const auto remove_from = [&](int index) {
    const Trip& trip = plan_.trip(index);
    if (trip.route < 0 || trip.size() == 0) return false;
    const int offset = random_.below(trip.size());
    for (int turn = 0; turn < trip.size(); ++turn) {
      const int position = 1 + (offset + turn) % trip.size();
      const int customer = trip.stops[position].customer;
      for (int order = 0; order < data_.customers[customer].order_count; ++order) {
        const std::size_t drawn =
            data_.stock_index(trip.depot, data_.orders_of(customer)[order].product);
        if (drawn != static_cast<std::size_t>(entry) || trip.amounts_at(position)[order] == 0)
          continue;
        plan_.remove_stops(index, position);
        return true;
      }
    }
    return false;
  };
  const std::vector<int>& changed = plan_.changed_trips();
  if (std::any_of(changed.rbegin(), changed.rend(), remove_from)) return true;
  const int slots = static_cast<int>(plan_.trips().size());
  for (int turn = 0, offset = random_.below(slots); turn < slots; ++turn) {
    if (remove_from((offset + turn) % slots)) return true;
  }
  return false;
}

}  // namespace hpso::search
