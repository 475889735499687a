#include "search/insert/overloader.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {

Overloader::Overloader(WorkingSolution& plan, InsertionEvaluator& placer,
                       const InsertionOptions& habits)
    : plan_(plan),
      setting_(plan.setting()),
      placer_(placer),
      habits_(habits),
      shortlist_(plan,
                 setting_.has_splits ? tuning::kNearSplitCustomers : tuning::kNearWholeCustomers),
      blanks_(setting_.carriers.size()) {
  constexpr std::size_t kAmpleBids = 64;
  for (const int carrier : setting_.fleet) {
    blanks_[carrier].carrier = carrier;
    largest_hold_ = std::max(largest_hold_, setting_.carriers[carrier].capacity);
    most_compartments_ = std::max(
        most_compartments_, static_cast<int>(setting_.carriers[carrier].type->compartments.size()));
  }
  bids_.reserve(kAmpleBids);
  for (std::vector<Drop>& parts : parts_) parts.reserve(kAmpleBids);
}

bool Overloader::suits(int customer) const {
  const CustomerData& client = setting_.clients[customer];
  return client.order_count < kMostDrops * most_compartments_ &&
         (client.demand <= largest_hold_ ||
          plan_.ledger().debt_of(customer).undelivered <= largest_hold_);
}

// Keeps the trip's present sharing of compartments if no other can do better.
Quantity Overloader::excess_with(const Trip& trip, const Goods& goods, Tally& rooms) const {
  const VehicleData& carrier = plan_.carrier_of(trip);
  Quantity excess = 0;
  for (int product = 0; product < setting_.tallied; ++product) {
    rooms[product] = trip.rooms[product] - goods.amounts[product];
    excess -= std::min<Quantity>(0, rooms[product]);
  }
  if (excess <= std::max(trip.excess, trip.load + goods.total - carrier.capacity)) return excess;
  Tally loads;
  for (int product = 0; product < setting_.tallied; ++product) {
    loads[product] = trip.loads[product] + goods.amounts[product];
  }
  return carrier.allot(loads, rooms);
}

void Overloader::add_bid(const Bid& bid) {
  const Trip& trip = *bid.trip;
  bids_.push_back(bid);
  auto place = bids_.end() - 1;
  for (; place != bids_.begin() && place[-1].cost > bid.cost; --place) *place = place[-1];
  *place = bid;

  // What it would cost without a new sharing spares the dearer trips their scans.
  Quantity excess = 0;
  for (int product = 0; product < setting_.tallied; ++product) {
    excess += std::max<Quantity>(0, wanted_.amounts[product] - trip.rooms[product]);
  }
  const Cost cost = bid.cost + fine(trip, excess);
  bound_ = std::min(bound_, cost + 1e-9 * (std::abs(cost) + setting_.trip_cost));
}

void Overloader::ask_trip(int trip, bool is_far) {
  const Trip& asked = plan_.trip(trip);
  const Quantity room = plan_.rooms()[trip];
  Cost bound = bound_;
  if (is_whole_ || room <= 0) {
    const Cost least = least_fine(asked, wanted_.total - room);
    if (least >= bound) return;
    bound -= least;
  }
  if (!setting_.admits(customer_, asked.carrier)) return;
  if (is_far && !placer_.passes_by(trip, customer_, bound)) return;
  const InsertionEvaluator::Spot spot = placer_.in_trip(trip, customer_, 0, bound);
  if (spot.cost < kInfinity) add_bid({spot.cost, &asked, trip, spot.position});
}

void Overloader::ask_openings() {
  const Cost least = placer_.least_opening(customer_);
  if (least > 0 && least * habits_.discount >= bound_) return;
  for (const int carrier : setting_.fleet) {
    if (plan_.spare_routes(carrier) <= 0 || !setting_.admits(customer_, carrier)) continue;
    blanks_[carrier].fine_rate = plan_.opening_fine_rate();
    for (const int depot : setting_.carriers[carrier].type->load_depots) {
      const Cost cost = habits_.discount *
                        placer_.opening({carrier, depot}, customer_, 0, bound_ / habits_.discount);
      if (cost < bound_) add_bid({cost, &blanks_[carrier], kNone, depot});
    }
  }
}

void Overloader::gather_bids() {
  bids_.clear();
  const std::vector<int>& visitors = plan_.ledger().trips_of(customer_);
  for (const int trip : visitors) {
    add_bid({0, &plan_.trip(trip), trip, plan_.trip(trip).position_of(customer_), true});
  }
  if (plan_.ledger().spare_visits(customer_) <= 0) return;
  shortlist_.gather(customer_, WorkingSolution::kFreeSlot + 1, habits_.asks_everywhere,
                    habits_.looks_far);
  const auto is_new = [&](int trip) { return std::ranges::find(visitors, trip) == visitors.end(); };
  for (const int trip : shortlist_.near()) {
    if (is_new(trip)) ask_trip(trip, false);
  }
  ask_openings();
  const Quantity least_room = is_whole_ ? wanted_.total : 1;
  for (const int trip : shortlist_.far()) {
    if (plan_.rooms()[trip] >= least_room && is_new(trip)) ask_trip(trip, true);
  }
}

// What fits of `rest`: into the sharing that leaves these `rooms` with all of it on board, or into
// the present one, if the other would push out too much of what the trip carries.
Overloader::Drop Overloader::part_for(int bid, const Goods& rest, const Tally& rooms) const {
  const Trip& trip = *bids_[bid].trip;
  Drop reshared{{}, bid, bids_[bid].cost};
  Drop present = reshared;
  Quantity excess = 0;
  for (int product = 0; product < setting_.tallied; ++product) {
    const Quantity wanted = rest.amounts[product];
    const Quantity room = rooms[product] + wanted;
    excess -= std::min<Quantity>(0, room);
    reshared.goods.total += reshared.goods.amounts[product] = std::clamp<Quantity>(room, 0, wanted);
    present.goods.total += present.goods.amounts[product] =
        std::clamp<Quantity>(trip.rooms[product], 0, wanted);
  }
  if (excess <= trip.excess) return reshared;
  if (present.goods.total >= reshared.goods.total - 2 * (excess - trip.excess)) return present;
  reshared.cost += fine(trip, excess);
  return reshared;
}

bool Overloader::is_open(const Bid& bid, const Node& node) const {
  if (bid.is_taken || (node.visits == 0 && !bid.tops_up)) return false;
  return bid.index != kNone || node.openings < plan_.spare_routes(bid.trip->carrier);
}

// Tries each bid for all of the rest, and lists what it could take instead.
void Overloader::list_parts(const Node& node) {
  const Goods& rest = node.rest;
  std::vector<Drop>& parts = parts_[node.depth];
  parts.clear();
  for (int index = 0; index < std::ssize(bids_); ++index) {
    const Bid& bid = bids_[index];
    const Cost cost = node.cost + bid.cost;
    if (cost >= bound_) return;
    if (!is_open(bid, node)) continue;
    const Trip& trip = *bid.trip;
    const Quantity room = plan_.carrier_of(trip).capacity - trip.load;
    const bool may_split = !is_whole_ && room > 0 && node.depth + 1 < kMostDrops;
    if (!may_split && cost + least_fine(trip, rest.total - room) >= bound_) continue;
    Tally rooms;
    const Quantity excess = excess_with(trip, rest, rooms);
    if (const Cost whole = cost + fine(trip, excess); whole < bound_) {
      bound_ = whole;
      best_size_ = node.depth + 1;
      std::copy_n(path_.begin(), node.depth, best_.begin());
      best_[node.depth] = {rest, index};
    }
    if (excess <= trip.excess) return;
    if (!may_split) continue;
    const Drop part = part_for(index, rest, rooms);
    if (part.goods.total > 0 && part.goods.total < rest.total) parts.push_back(part);
  }
}

Overloader::Node Overloader::after(Node node, const Drop& part) const {
  for (int product = 0; product < setting_.tallied; ++product) {
    node.rest.amounts[product] -= part.goods.amounts[product];
  }
  node.rest.total -= part.goods.total;
  node.cost += part.cost;
  node.depth += 1;
  node.visits -= bids_[part.bid].tops_up ? 0 : 1;
  node.openings += bids_[part.bid].index == kNone ? 1 : 0;
  return node;
}

// Goes on with the two parts that cost least for what they bring.
void Overloader::extend(const Node& node) {
  const auto is_cheaper = [](const Drop& a, const Drop& b) {
    return a.cost * static_cast<double>(b.goods.total) <
           b.cost * static_cast<double>(a.goods.total);
  };
  list_parts(node);
  std::vector<Drop>& parts = parts_[node.depth];
  std::array<int, 2> tried{};
  std::size_t count = 0;
  while (count < tried.size() && !parts.empty()) {
    const auto cheapest = std::ranges::min_element(parts, is_cheaper);
    const Drop& part = path_[node.depth] = *cheapest;
    *cheapest = parts.back();
    parts.pop_back();
    Bid& bid = bids_[tried[count++] = part.bid];
    bid.is_taken = bid.index != kNone;  // a new trip may be sent again
    const auto next = std::ranges::find(bids_, false, &Bid::is_taken);
    const bool may_pay = next != bids_.end() && node.cost + part.cost + next->cost < bound_;
    if (may_pay && (--nodes_left_ >= 0 || count == 1)) extend(after(node, part));
    bid.is_taken = true;
  }
  while (count > 0) bids_[tried[--count]].is_taken = false;
}

void Overloader::deliver(const Drop& drop) {
  const Bid& bid = bids_[drop.bid];
  const CustomerData& client = setting_.clients[customer_];
  Tally amounts;
  for (int order = 0; order < client.order_count; ++order) {
    amounts[order] = drop.goods.amounts[setting_.tally_index(client.first_order + order)];
  }
  const bool opens = bid.index == kNone;
  const int trip =
      opens ? plan_.open_trip(plan_.open_route(bid.trip->carrier), 0, bid.position) : bid.index;
  plan_.deliver(trip, opens ? 1 : bid.position, customer_, amounts.data());
  plan_.settle(plan_.trip(trip).route);
}

bool Overloader::serve(int customer, Cost bound) {
  const CustomerData& client = setting_.clients[customer];
  const std::span<const Quantity> left = plan_.ledger().left(customer);
  wanted_ = {};
  for (int order = 0; order < client.order_count; ++order) {
    wanted_.total += wanted_.amounts[setting_.tally_index(client.first_order + order)] =
        left[order];
  }
  if (wanted_.total == 0) return true;
  customer_ = customer;
  is_whole_ = client.indivisible;
  bound_ = bound;
  gather_bids();
  best_size_ = 0;
  nodes_left_ = tuning::kOverloadNodes;
  extend({.rest = wanted_, .visits = plan_.ledger().spare_visits(customer)});
  for (int drop = 0; drop < best_size_; ++drop) deliver(best_[drop]);
  return best_size_ > 0;
}

}  // namespace hpso::search
