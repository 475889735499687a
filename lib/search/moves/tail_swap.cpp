#include "search/moves/tail_swap.h"

#include <algorithm>

namespace hpso::search {

bool TailSwap::at(int customer) {
  constexpr int kTries = 6;
  constexpr int kNearest = 12;
  const DemandState& demands = plan_.demands();
  const std::span<const int> near = data_.neighbours.of(customer).subspan(1);
  if (demands.trips_of(customer).empty() || near.empty()) return false;
  const int trip = random_.pick(demands.trips_of(customer));
  const Cut cut{trip, plan_.trip(trip).position_of(customer)};
  for (int attempt = 0; attempt < kTries; ++attempt) {
    const int other = near[random_.below(std::min(kNearest, static_cast<int>(near.size())))];
    if (demands.trips_of(other).empty()) continue;
    const int other_trip = random_.pick(demands.trips_of(other));
    if (join(cut, other_trip, plan_.trip(other_trip).position_of(other))) return true;
  }
  return false;
}

bool TailSwap::join(Cut first, int trip, int position) {
  const bool reversible = !data_.has.windows;
  if (trip == first.trip) {
    const auto [low, high] = std::minmax(first.position, position);
    if (!reversible || high - low < 4) return false;
    const int shift = random_.below(2);
    plan_.reverse(trip, low + shift, high - 1 + shift);
    return true;
  }
  const Trip& a = plan_.trip(first.trip);
  const Trip& b = plan_.trip(trip);
  const bool flip_a = reversible && random_.chance(0.5);
  const bool flip_b = reversible && random_.chance(0.5);
  Cut second{trip, position - 1};
  const Quantity head_a =
      flip_a ? a.load.total() - load_until({first.trip, first.position - 1}) : load_until(first);
  const Quantity head_b =
      flip_b ? b.load.total() - load_until({trip, position}) : load_until(second);
  // It may overload a trip by one mean stop, which the ruin can take out.
  const double allowed =
      static_cast<double>(a.load.total() + b.load.total()) / (a.size() + b.size());
  const Quantity gain_a = (b.load.total() - head_b) - (a.load.total() - head_a);
  const Quantity excess = std::max(gain_a - a.load.room(), -gain_a - b.load.room());
  if (static_cast<double>(excess) > allowed) return false;
  if (reversible ? data_.has.linked_visits && !run_together(first.trip, trip)
                 : !is_in_time(first, second) || !is_in_time(second, first)) {
    return false;
  }
  if (flip_a) {
    plan_.reverse(first.trip, 1, a.size());
    first.position = a.size() + 1 - first.position;
  }
  if (flip_b) {
    plan_.reverse(trip, 1, b.size());
    second.position = b.size() - position;
  }
  plan_.cut_stops(first.trip, first.position + 1, a.size() - first.position, first_tail_);
  plan_.cut_stops(trip, second.position + 1, b.size() - second.position, second_tail_);
  plan_.append_stops(first.trip, second_tail_);
  plan_.append_stops(trip, first_tail_);
  return true;
}

Quantity TailSwap::load_until(Cut cut) const {
  const std::vector<Stop>& stops = plan_.trip(cut.trip).stops;
  Quantity load = 0;
  for (int position = 1; position <= cut.position; ++position) load += stops[position].quantity;
  return load;
}

bool TailSwap::is_in_time(Cut head, Cut tail) const {
  const Trip& front = plan_.trip(head.trip);
  const Route& route = plan_.route(front.route);
  const TimeSegment joined =
      plan_.schedules().segment_with_tail(route, plan_.index_in_route(head.trip), front,
                                          head.position, plan_.trip(tail.trip), tail.position + 1);
  // It may be late by the time of one mean stop, which the ruin can take out.
  return joined.warp <= route.schedule.figures().violation +
                            ScheduleEvaluator::inner_time(front) / (front.size() + 1);
}

bool TailSwap::run_together(int trip, int other) const {
  const auto time_of = [this](int index) {
    const Trip& made = plan_.trip(index);
    return ScheduleEvaluator::time_of_trip(plan_.route(made.route), plan_.index_in_route(index),
                                           made);
  };
  const TimeWindow one = time_of(trip);
  const TimeWindow two = time_of(other);
  return std::max(one.start, two.start) - std::min(one.end, two.end) <=
         one.end - one.start + two.end - two.start;
}

}  // namespace hpso::search
