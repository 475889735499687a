// InsertionEvaluator's scans over the positions of one trip, the innermost loops of the search.
#include <algorithm>
#include <optional>

#include "search/data/ways.h"
#include "search/insert/insertion_evaluator.h"
#include "search/rules/stop_timer.h"
#include "search/tuning.h"

namespace hpso::search {

void InsertionEvaluator::begin_step() {
  until_blink_ =
      options_.blinks ? 1 + random_.below(static_cast<int>(2 / tuning::kBlinkChance)) : 0;
}

bool InsertionEvaluator::blinks() {
  if (until_blink_ == 0 || --until_blink_ > 0) return false;
  begin_step();
  return true;
}

// Where only the distance differs from one position to the next.
template <class Ways>
void InsertionEvaluator::scan_distances(const Ways& ways, Cost bound, Insertion& best) {
  const Trip& trip = *best.trip;
  const Cost cost_per_distance = plan_.vehicle_of(trip).type->cost_per_distance;
  Distance shortest = cost_per_distance > 0 ? bound / cost_per_distance : kInfinity;
  const Stop* const last = &trip.stops.back();
  const Stop* found = nullptr;
  const Stop* stop = trip.stops.data();
  for (Distance out = ways.least_to(stop->place); stop != last; ++stop) {
    const Distance in = ways.least_from(stop->place, out);
    out = ways.least_to(stop[1].place);
    if (in + out - stop->leg >= shortest) continue;
    const Distance detour = ways.from(stop->place) + ways.to(stop[1].place) - stop->leg;
    if (detour >= shortest || blinks()) continue;
    shortest = detour;
    found = stop;
  }
  if (found == nullptr) return;
  best.position = static_cast<int>(found - trip.stops.data()) + 1;
  best.detour = shortest;
  best.cost = best.charges = cost_per_distance * shortest;
}

template <bool kTimed, class Ways>
void InsertionEvaluator::scan_rules(const Ways& ways, const TimedDrop& drop,
                                    PositionRange positions, std::span<const int> skipped,
                                    Cost bound, Insertion& best) {
  const Trip& trip = *best.trip;
  const Route& route = plan_.route(trip.route);
  const VehicleData& vehicle = plan_.vehicle_of(trip);
  const TravelTable& travel = *vehicle.travel;
  const SiteTiming& timing = data_.customers[drop.customer].timing;
  const Time work = timing.work(drop.quantity);
  Distance limit = detour_limit(route, work, bound);
  if (limit < travel.least_detour()) return;
  // Most scans find no position with a short enough detour, and need neither of these.
  std::optional<StopTimer> timer;
  Time most_warp = 0;
  const Stop* const stops = trip.stops.data();
  Distance least_out = ways.least_to(stops[positions.first - 1].place);
  for (int position = positions.first; position <= positions.last; ++position) {
    const int before = stops[position - 1].place;
    const int after = stops[position].place;
    const Distance least_in = ways.least_from(before, least_out);
    least_out = ways.least_to(after);
    if (least_in + least_out - stops[position - 1].leg >= limit) continue;
    const Distance in = ways.from(before);
    const Distance out = ways.to(after);
    const Distance legs = in + out - stops[position - 1].leg;

    TimeFigures figures;
    if constexpr (kTimed) {
      if (!timer) {
        most_warp = violation_limit(route, bound);
        if (timer.emplace(plan_.schedules(), route, best.index, trip, drop).least_warp() >
            most_warp)
          return;
      }
      if (timer->lateness_from(position) > most_warp) return;
      if (timer->lateness_after(position) > most_warp) continue;
      figures = estimate(
          route, timer->route_with_stop(position, vehicle.duration(before, timing.place, in),
                                        vehicle.duration(timing.place, after, out)));
    }
    Distance detour = 0;
    Cost charges = detour_cost(vehicle, legs, detour);
    if (data_.has.stop_charges) {
      charges += travel.access_cost(before, timing.place) +
                 travel.access_cost(timing.place, after) - travel.access_cost(before, after);
    }
    const Cost cost = charges + route_change(route, figures, detour);
    if (cost >= bound || std::ranges::find(skipped, position) != skipped.end() || blinks())
      continue;
    best.position = position;
    best.detour = detour;
    best.charges = charges;
    best.cost = bound = cost;
    limit = detour_limit(route, work, bound);
  }
}

Insertion InsertionEvaluator::in_trip(int trip, const TimedDrop& drop, PositionRange positions,
                                      std::span<const int> skipped, Cost bound) {
  const Trip& made = plan_.trip(trip);
  const VehicleData& vehicle = plan_.vehicle_of(made);
  const CustomerData& customer = data_.customers[drop.customer];
  Insertion best{{&made, trip, made.route, plan_.index_in_route(trip), made.depot}};
  const Cost rest = bound - customer.visit_cost;
  with_ways(*vehicle.travel, customer.timing.place, [&](const auto& ways) {
    if (only_distance_counts_ && skipped.empty()) {
      scan_distances(ways, rest, best);
    } else if (vehicle.timed) {
      scan_rules<true>(ways, drop, positions, skipped, rest, best);
    } else {
      scan_rules<false>(ways, drop, positions, skipped, rest, best);
    }
  });
  if (best.cost == kInfinity) return best;
  best.charges += customer.visit_cost;
  best.cost += customer.visit_cost;
  complete(best, drop);
  return best;
}

}  // namespace hpso::search
