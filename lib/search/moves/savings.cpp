#include "search/moves/savings.h"

#include <algorithm>
#include <tuple>

#include "search/insert/load_evaluator.h"

namespace hpso::search {
namespace {

struct Saving {
  Distance gain = 0;
  int from = 0;
  int to = 0;
};

class Merger {
 public:
  explicit Merger(const SearchData& setting) : setting_(setting), plan_(setting), loader_(plan_) {
    Allowance allowance = Allowance::whole(setting);
    std::ranges::fill(allowance.routes, kUnlimitedCount);
    plan_.load({}, allowance);
    plan_.commit();
  }

  void send_own_trip(int customer);
  void list_savings(int customer, std::vector<Saving>& savings) const;
  void join(int from, int to);
  [[nodiscard]] Solution fullest_first() const;

 private:
  [[nodiscard]] int trip_of(int customer) const {
    return plan_.ledger().some_trips_of(customer)[0];
  }
  void keep_if_sound(int trip);

  const SearchData& setting_;
  WorkingSolution plan_;
  LoadEvaluator loader_;
};

void Merger::keep_if_sound(int trip) {
  plan_.settle_all();
  const Route& route = plan_.route(plan_.trip(trip).route);
  if (route.within_limits && route.gaps == 0 && loader_.is_sound(plan_.trip(trip))) {
    plan_.commit();
  } else {
    plan_.rollback();
  }
}

// On the largest vehicle that may call, from the nearest depot.
void Merger::send_own_trip(int customer) {
  std::tuple<Quantity, Distance, int, int> best{0, 0, kNone, kNone};
  for (const int index : setting_.fleet) {
    const VehicleData& carrier = setting_.carriers[index];
    if (!setting_.admits(customer, index) || -carrier.capacity > std::get<0>(best)) continue;
    for (const int depot : carrier.type->load_depots) {
      const Distance way = carrier.roads->distance(setting_.depots[depot].place,
                                                   setting_.clients[customer].berth.place);
      best = std::min(best, {-carrier.capacity, way, index, depot});
    }
  }
  const auto [capacity, way, carrier, depot] = best;
  if (carrier == kNone) return;
  const int trip = plan_.open_trip(plan_.open_route(carrier), 0, depot);
  plan_.deliver(trip, 1, customer, plan_.ledger().left(customer).data());
  keep_if_sound(trip);
}

void Merger::list_savings(int customer, std::vector<Saving>& savings) const {
  constexpr std::size_t kNearest = 48;
  if (trip_of(customer) == kNone) return;
  const Trip& trip = plan_.trip(trip_of(customer));
  const std::span<const int> near = setting_.neighbours.of(customer);
  for (const int other : near.first(std::min(kNearest, near.size())).subspan(1)) {
    if (trip_of(other) == kNone) continue;
    const Trip& next = plan_.trip(trip_of(other));
    if (next.carrier != trip.carrier) continue;
    const Distance link =
        plan_.carrier_of(trip).roads->distance(trip.stops[1].place, next.stops[1].place);
    const Distance gain = trip.stops[1].leg + next.stops[0].leg - link;
    if (gain > 0) savings.push_back({gain, customer, other});
  }
}

// Lets `to` follow `from`, if both are at an end of their trips.
void Merger::join(int from, int to) {
  const int head = trip_of(from);
  const int tail = trip_of(to);
  const Trip& front = plan_.trip(head);
  const Trip& back = plan_.trip(tail);
  if (head == tail || back.load > plan_.rooms()[head]) return;
  const bool flips_front = front.stops[front.size()].customer != from;
  const bool flips_back = back.stops[1].customer != to;
  if (flips_front && (setting_.has_windows || front.stops[1].customer != from)) return;
  if (flips_back && (setting_.has_windows || back.stops[back.size()].customer != to)) return;
  if (flips_front) plan_.reverse(head, 1, front.size());
  if (flips_back) plan_.reverse(tail, 1, back.size());
  for (int position = 1; position <= back.size(); ++position) {
    plan_.deliver(head, front.size() + 1, back.stops[position].customer, back.amounts_at(position));
  }
  plan_.withdraw(tail, 1, back.size());
  keep_if_sound(head);
}

Solution Merger::fullest_first() const {
  std::vector<const Trip*> trips;
  for (const Trip& trip : plan_.draft().trips) {
    if (trip.route != kNone) trips.push_back(&trip);
  }
  std::ranges::stable_sort(trips, {}, [](const Trip* trip) { return -trip->load; });
  Solution draft;
  for (const Trip* trip : trips) draft.adopt(plan_.draft(), plan_.route(trip->route));
  return draft;
}

}  // namespace

Solution draft_by_savings(const SearchData& setting, const Control& control) {
  int turns = 0;
  const auto must_stop = [&] { return ++turns % 256 == 0 && control.should_stop(); };
  Merger merger(setting);
  for (const int customer : setting.customers) {
    if (must_stop()) return {};
    merger.send_own_trip(customer);
  }

  std::vector<Saving> savings;
  for (const int customer : setting.customers) {
    if (must_stop()) return {};
    merger.list_savings(customer, savings);
  }
  const auto larger = [](const Saving& a, const Saving& b) {
    return std::tie(b.gain, a.from, a.to) < std::tie(a.gain, b.from, b.to);
  };
  // In bands of falling gain, so that no single sort keeps a cancellation waiting.
  for (auto first = savings.begin(); first != savings.end();) {
    const auto last = first + std::min(savings.end() - first,
                                       std::max<std::ptrdiff_t>(1 << 16, std::ssize(savings) / 16));
    std::nth_element(first, last, savings.end(), larger);
    std::sort(first, last, larger);
    for (; first != last; ++first) {
      if (must_stop()) return merger.fullest_first();
      merger.join(first->from, first->to);
    }
  }
  return merger.fullest_first();
}

}  // namespace hpso::search
