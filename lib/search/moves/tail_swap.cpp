#include "search/moves/tail_swap.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

bool TailSwap::at(int customer) {
  constexpr int kTries = 6;
  constexpr int kNearest = 12;
  const DemandState& ledger = plan_.ledger();
  const std::span<const int> near = setting_.neighbours.of(customer).subspan(1);
  if (ledger.trips_of(customer).empty() || near.empty()) return false;
  const int trip = random_.pick(ledger.trips_of(customer));
  const Cut cut{trip, plan_.trip(trip).position_of(customer)};
  for (int attempt = 0; attempt < kTries; ++attempt) {
    const int other = near[random_.below(std::min(kNearest, static_cast<int>(near.size())))];
    if (ledger.trips_of(other).empty()) continue;
    const int other_trip = random_.pick(ledger.trips_of(other));
    if (join(cut, other_trip, plan_.trip(other_trip).position_of(other))) return true;
  }
  return false;
}

bool TailSwap::join(Cut first, int trip, int position) {
  const bool reversible = !setting_.has_windows;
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
      flip_a ? a.load - load_until({first.trip, first.position - 1}) : load_until(first);
  const Quantity head_b = flip_b ? b.load - load_until({trip, position}) : load_until(second);
  const double allowed =
      tuning::kTailExcess * static_cast<double>(a.load + b.load) / (a.size() + b.size());
  const Quantity excess = std::max(head_a + b.load - head_b - plan_.carrier_of(a).capacity,
                                   head_b + a.load - head_a - plan_.carrier_of(b).capacity);
  if (static_cast<double>(excess) > allowed) return false;
  if (!reversible && !(in_time(first, second) && in_time(second, first))) return false;
  if (flip_a) {
    plan_.reverse(first.trip, 1, a.size());
    first.position = a.size() + 1 - first.position;
  }
  if (flip_b) {
    plan_.reverse(trip, 1, b.size());
    second.position = b.size() - position;
  }
  cut_off(first, first_tail_);
  cut_off(second, second_tail_);
  append(first.trip, second_tail_);
  append(trip, first_tail_);
  return true;
}

Quantity TailSwap::load_until(Cut cut) const {
  const std::vector<Stop>& stops = plan_.trip(cut.trip).stops;
  Quantity load = 0;
  for (int position = 1; position <= cut.position; ++position) load += stops[position].quantity;
  return load;
}

// An estimate: the tail keeps the deadlines of its present route.
bool TailSwap::in_time(Cut head, Cut tail) const {
  const Trip& front = plan_.trip(head.trip);
  const Trip& back = plan_.trip(tail.trip);
  const VehicleData& carrier = plan_.carrier_of(front);
  const auto event = [this](const Trip& trip, Cut cut) {
    return &plan_.route(trip.route).timeline[plan_.first_event(cut.trip) + cut.position];
  };
  const int from = front.stops[head.position].place;
  const int to = back.stops[tail.position + 1].place;
  const Time travel = carrier.duration(from, to, carrier.roads->distance(from, to));
  return event(front, head)->leave + travel <= event(back, tail)[1].latest;
}

void TailSwap::cut_off(Cut cut, Tail& tail) {
  const Trip& trip = plan_.trip(cut.trip);
  tail.customers.clear();
  tail.amounts.clear();
  for (int position = cut.position + 1; position <= trip.size(); ++position) {
    const int customer = tail.customers.emplace_back(trip.stops[position].customer);
    const Quantity* amounts = trip.amounts_at(position);
    tail.amounts.insert(tail.amounts.end(), amounts,
                        amounts + setting_.clients[customer].order_count);
  }
  plan_.withdraw(cut.trip, cut.position + 1, trip.size() - cut.position);
}

void TailSwap::append(int trip, const Tail& tail) {
  const Quantity* amounts = tail.amounts.data();
  for (const int customer : tail.customers) {
    plan_.deliver(trip, plan_.trip(trip).size() + 1, customer, amounts);
    amounts += setting_.clients[customer].order_count;
  }
}

}  // namespace hpso::search
