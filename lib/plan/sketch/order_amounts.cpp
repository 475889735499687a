#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "plan/sketch/amounts.h"
#include "plan/sketch/open_drops.h"

namespace hpso {
namespace {

class OrderAmounts {
 public:
  OrderAmounts(const Problem& problem, OpenDrops& drops) : problem_(problem), drops_(drops) {
    for (const OpenDrops::Stop& stop : drops.stops()) stops_of_[stop.customer].push_back(&stop);
    for (const auto& [customer, stops] : stops_of_) {
      if (stops.size() < 2) continue;
      split_.push_back(customer);
      for (const OpenDrops::Stop* stop : stops) split_on_[trip_of(*stop)].push_back(customer);
    }
  }

  void run() {
    for (const OpenDrops::Stop& stop : drops_.stops()) {
      if (stops_of_[stop.customer].size() == 1) fill(stop, Part::kRequired);
    }
    share_out(split_, 0);
    improve_sharing();
    for (const OpenDrops::Stop& stop : drops_.stops()) fill(stop, Part::kAll);
    drops_.suit_min_loads();
    for (const OpenDrops::Stop& stop : drops_.stops()) {
      if (drops_.is_empty(stop.place)) borrow_for(stop);
    }
    for (const OpenDrops::Stop& stop : drops_.stops()) force(stop);
  }

 private:
  using TripKey = std::pair<int, int>;
  using Stops = std::vector<const OpenDrops::Stop*>;
  using Amounts = std::vector<Quantity>;
  enum class Part { kRequired, kAll };

  static TripKey trip_of(const OpenDrops::Stop& stop) {
    return {stop.place.route, stop.place.trip};
  }

  // A stop was put there to bring something, so an optional order's least drop counts as required.
  [[nodiscard]] Quantity wanted(int index, Part part) const {
    const Order& order = problem_.orders[index];
    const Quantity open = drops_.unassigned(index);
    if (part == Part::kAll) return open;
    const bool takes_all = problem_.customers[order.customer].all_or_nothing;
    const Quantity required = takes_all ? order.all_or_nothing_part() : order.required;
    return std::max<Quantity>(0, open - (order.quantity - std::max(required, order.min_drop)));
  }

  void fill(const OpenDrops::Stop& stop, int index, Part part, bool is_last) {
    const Order& order = problem_.orders[index];
    const Quantity present = drops_.amount(stop.place, index);
    const Quantity open = wanted(index, part);
    const bool is_begun_elsewhere = present == 0 && drops_.unassigned(index) < order.quantity;
    if (open == 0 || (order.single_drop && is_begun_elsewhere)) return;
    Quantity more = std::min(open, drops_.room(stop.place, index));
    if (!is_last && more < open) more = std::min(more, open - order.min_drop);
    if (more > 0 && present + more >= order.min_drop) drops_.set(stop.place, index, present + more);
  }

  void fill(const OpenDrops::Stop& stop, Part part) {
    for (const int order : stop.orders) fill(stop, order, part, true);
  }

  [[nodiscard]] Amounts amounts_of(const std::vector<int>& customers) {
    Amounts amounts;
    for_each_drop(customers, [&](const StopPlace& place, int order) {
      amounts.push_back(drops_.amount(place, order));
    });
    return amounts;
  }

  void set_amounts(const std::vector<int>& customers, const Amounts& amounts) {
    std::size_t next = 0;
    for_each_drop(customers, [&](const StopPlace& place, int order) {
      drops_.set(place, order, amounts.empty() ? 0 : amounts[next++]);
    });
  }

  template <class Visit>
  void for_each_drop(const std::vector<int>& customers, Visit visit) {
    for (const int customer : customers) {
      for (const OpenDrops::Stop* stop : stops_of_[customer]) {
        for (const int order : stop->orders) visit(stop->place, order);
      }
    }
  }

  [[nodiscard]] Quantity lack_of(const std::vector<int>& customers) const {
    Quantity lack = 0;
    for (const int index : customers) {
      const Customer& customer = problem_.customers[index];
      for (int order = customer.first_order; order < customer.end_order; ++order) {
        if (problem_.orders[order].tank == kNone) lack += wanted(order, Part::kRequired);
      }
    }
    return lack;
  }

  // Tries a few orders of its products, and keeps the one that brings most, and of those the one
  // that asks least of the trips that others still have to share.
  void serve(int customer, const Stops& stops, std::size_t variant) {
    const std::size_t products = stops.front()->orders.size();
    const std::size_t tries = products < 3 ? products : std::min<std::size_t>(2 * products, 12);
    std::pair<Quantity, Quantity> least(kUnlimitedQuantity, 0);
    Amounts best;
    for (std::size_t attempt = variant; attempt < variant + tries; ++attempt) {
      Quantity later = 0;
      for (const OpenDrops::Stop* stop : stops) {
        std::vector<int> orders = stop->orders;
        if (attempt / orders.size() % 2 == 1) std::ranges::reverse(orders);
        std::rotate(orders.begin(),
                    orders.begin() + static_cast<std::ptrdiff_t>(attempt % orders.size()),
                    orders.end());
        for (const int order : orders) fill(*stop, order, Part::kRequired, stop == stops.back());
        if (stop == stops.front() && variant == 0) later = lack_of({customer});
      }
      work_left_ -= std::ssize(stops) * static_cast<std::ptrdiff_t>(products);
      if (const std::pair lack(lack_of({customer}), later); lack < least) {
        least = lack;
        best = amounts_of({customer});
      }
      set_amounts({customer}, {});
    }
    set_amounts({customer}, best);
  }

  // A customer goes first if one of its trips has no other split customer left to serve, since it
  // can then take all the room there. Variants above 0 break the ties otherwise.
  void share_out(std::vector<int> customers, std::size_t variant) {
    std::map<TripKey, int> waiting;
    for (const int customer : customers) {
      for (const OpenDrops::Stop* stop : stops_of_[customer]) ++waiting[trip_of(*stop)];
    }
    const auto rivals = [&](const OpenDrops::Stop* stop) { return waiting[trip_of(*stop)]; };
    const auto contested_stops = [&](int customer) {
      return std::ranges::count_if(stops_of_[customer],
                                   [&](auto* stop) { return rivals(stop) > 1; });
    };
    for (std::size_t turn = 1; !customers.empty(); ++turn) {
      const std::size_t draw = variant * 7919 * (turn + variant) / 13;
      auto next = std::ranges::find_if(customers, [&](int it) { return contested_stops(it) <= 1; });
      if (next == customers.end() || draw % 4 == 1) {
        next = customers.begin() + static_cast<std::ptrdiff_t>(draw % customers.size());
      }
      Stops stops = stops_of_[*next];
      std::rotate(stops.begin(), stops.begin() + static_cast<std::ptrdiff_t>(draw % stops.size()),
                  stops.end());
      if (draw % 3 != 1) std::ranges::stable_sort(stops, {}, rivals);
      serve(*next, stops, draw);
      for (const OpenDrops::Stop* stop : stops) --waiting[trip_of(*stop)];
      customers.erase(next);
    }
  }

  // The split customers that are up to `depth` shared trips away.
  std::vector<int> neighbourhood(int customer, std::size_t depth) {
    std::set<int> found = {customer};
    for (; depth > 0; --depth) {
      for (const int near : std::set(found)) {
        for (const OpenDrops::Stop* stop : stops_of_[near]) {
          const std::vector<int>& sharing = split_on_[trip_of(*stop)];
          found.insert(sharing.begin(), sharing.end());
        }
      }
    }
    return {found.begin(), found.end()};
  }

  // Shares out anew around each customer that lacks something, and keeps what is no worse.
  void improve_sharing() {
    constexpr std::size_t kMostVariants = 60;
    for (std::size_t variant = 1; variant <= kMostVariants; ++variant) {
      for (const int customer : split_) {
        if (work_left_ < 0 || lack_of({customer}) == 0) continue;
        const std::vector<int> near = neighbourhood(customer, 1 + variant % 3);
        const Quantity lack = lack_of(near);
        const Amounts before = amounts_of(near);
        set_amounts(near, {});
        share_out(near, variant);
        if (lack_of(near) > lack) set_amounts(near, before);
      }
    }
  }

  // Takes a part of what another stop at its customer brings.
  void borrow_for(const OpenDrops::Stop& empty) {
    for (const OpenDrops::Stop* other : stops_of_[empty.customer]) {
      for (const int index : other->orders) {
        if (std::ranges::count(empty.orders, index) == 0) continue;
        const Order& order = problem_.orders[index];
        const Quantity present = drops_.amount(other->place, index);
        if (present == 0) continue;
        drops_.set(other->place, index, 0);
        const Quantity room = drops_.room(empty.place, index);
        const Quantity least = std::max<Quantity>(1, order.min_drop);
        Quantity part = order.single_drop ? 0 : std::min(room, present / 2);
        if (room >= present && !drops_.is_empty(other->place)) part = present;
        if (part < least) part = 0;
        drops_.set(other->place, index, present - part);
        drops_.set(empty.place, index, part);
        if (part > 0) return;
      }
    }
  }

  void force(const OpenDrops::Stop& stop) {
    const Customer& customer = problem_.customers[stop.customer];
    const bool has_tanks = std::any_of(problem_.orders.begin() + customer.first_order,
                                       problem_.orders.begin() + customer.end_order,
                                       [](const Order& order) { return order.tank != kNone; });
    const bool is_empty = drops_.is_empty(stop.place) && !has_tanks;
    if (!is_empty && !(customer.all_or_nothing && stops_of_[stop.customer].back() == &stop)) return;
    for (const Part part : {Part::kRequired, Part::kAll}) {
      for (const int order : stop.orders) {
        drops_.set(stop.place, order, drops_.amount(stop.place, order) + wanted(order, part));
      }
      if (!drops_.is_empty(stop.place)) return;
    }
  }

  const Problem& problem_;
  OpenDrops& drops_;
  std::map<int, Stops> stops_of_;                 // per customer
  std::vector<int> split_;                        // the customers with several open stops
  std::map<TripKey, std::vector<int>> split_on_;  // those of each trip
  std::ptrdiff_t work_left_ = 100'000;            // in drops tried
};

}  // namespace

void choose_order_amounts(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes) {
  OpenDrops drops(problem, holds, routes, false);
  if (drops.stops().empty()) return;
  OrderAmounts(problem, drops).run();
  drops.write();
}

}  // namespace hpso
