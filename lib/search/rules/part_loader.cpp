#include "search/rules/part_loader.h"

#include <algorithm>

#include "plan/loading.h"

namespace hpso::search {
namespace {

// Cuts a drop so that both it and what is left can reach the minimum drop, where that is possible.
Quantity respect_min_drop(Quantity amount, Quantity wanted, Quantity dropped,
                          const OrderData& order) {
  const Quantity least = order.min_drop;
  if (dropped + amount < least) return 0;
  const bool strands_rest =
      amount < wanted && wanted - amount < least && order.optional == 0 && order.tank == kNone;
  if (strands_rest && wanted >= least && dropped + wanted - least >= least) return wanted - least;
  return amount;
}

}  // namespace

Quantity PartLoader::miss_with(const HoldData& hold, int product, Quantity dropped,
                               Quantity amount) {
  LoadEvaluator::change_lot(loads_.lots_, loads_.capacities_, hold.unmetered, product, dropped,
                            amount);
  const Quantity miss = loads_.miss_of(hold);
  LoadEvaluator::change_lot(loads_.lots_, loads_.capacities_, hold.unmetered, product,
                            dropped + amount, -amount);
  return miss;
}

// The largest amount that fits is one that fills some set of compartments to the brim.
Quantity PartLoader::amount_for_min_loads(const Trip& trip, int product, Quantity dropped,
                                          Quantity amount) {
  constexpr int kMostTries = 12;
  const HoldData& hold = *trip.load.hold_;
  Quantity in_lot = dropped;
  for (const Lot& lot : loads_.lots_) {
    if (!hold.unmetered && lot.product == product) in_lot = lot.quantity;
  }
  const std::span<const Quantity> sums = hold.assigner->capacity_sums();
  auto sum = std::ranges::lower_bound(sums, in_lot + amount);
  for (int tries = 0; tries < kMostTries && sum != sums.begin() && *--sum > in_lot; ++tries) {
    if (miss_with(hold, product, dropped, *sum - in_lot) <= trip.load.miss_) return *sum - in_lot;
  }
  return 0;
}

// Up to `amount`, beside the evaluator's lots.
Quantity PartLoader::fitting_amount(const Trip& trip, const OrderData& order, Quantity dropped,
                                    Quantity amount) {
  const HoldData& hold = *trip.load.hold_;
  if (loads_.minds_clashes(trip) && loads_.clashes(loads_.lots_, order.product)) return 0;
  if (miss_with(hold, order.product, dropped, amount) <= trip.load.miss_) return amount;
  if (dropped + amount <= order.min_drop) return 0;
  if (hold.has_min_loads) return amount_for_min_loads(trip, order.product, dropped, amount);
  if (trip.load.miss_ > 0) return 0;
  std::vector<Lot>& lots = loads_.lots_;
  const auto own = std::ranges::find_if(lots, [&](const Lot& lot) {
    return lot.product == order.product && (!hold.unmetered || lot.quantity == dropped);
  });
  const Quantity in_lot = own == lots.end() ? 0 : std::exchange(own->quantity, 0);
  const Quantity room = hold.assigner->hold().room_beside(lots, order.product) - in_lot;
  if (own != lots.end()) own->quantity = in_lot;
  return std::clamp<Quantity>(room, 0, amount);
}

PartLoader::Part PartLoader::take(const Placement& placement, int customer, const Goods& wanted,
                                  const Terms& terms, Quantity* amounts) {
  const Trip& trip = *placement.trip;
  const SharingProbe::Rooms* const rooms = terms.rooms;
  const bool takes_all_rooms = rooms != nullptr && !data_.has.stock && !data_.has.load_limits &&
                               rooms->smallest >= data_.grain && rooms->goods.total <= terms.most &&
                               trip.load.weight_ + rooms->goods.weight <= trip.load.hold_->payload;
  if (!takes_all_rooms) return take_within_limits(placement, customer, wanted, terms, amounts);
  for (int order = 0; order < data_.customers[customer].order_count; ++order)
    amounts[order] = rooms->goods.amounts[order];
  return {{amounts, rooms->goods.total, rooms->goods.weight},
          {loads_.excess_of(*trip.load.hold_, rooms->miss, 0)}};
}

PartLoader::Part PartLoader::take_within_limits(const Placement& placement, int customer,
                                                const Goods& wanted, const Terms& terms,
                                                Quantity* amounts) {
  const Trip& trip = *placement.trip;
  const HoldData& hold = *trip.load.hold_;
  const CustomerData& target = data_.customers[customer];
  const bool shares = terms.rooms != nullptr;
  const bool pushes_out = shares && terms.rooms->miss > trip.load.miss_;
  if (hold.assigner && terms.loaded != nullptr) {
    loads_.lots_with(placement, customer, *terms.loaded);
  } else if (hold.assigner && !shares) {
    loads_.copy_lots(trip);
  }
  const bool has_limits = loads_.has_limits(placement, customer);
  Weight spare_weight = hold.payload - trip.load.weight_;
  if (has_limits && trip.loads()) {
    spare_weight = std::min(spare_weight, weight_margins(data_, placement, customer).affected);
  }
  const Quantity most =
      hold.assigner ? terms.most : std::min(terms.most, hold.capacity - trip.load.total_);

  Part part{{amounts}, {trip.load.excess_, trip.load.is_only_underfilled_}};
  if (terms.loaded != nullptr) part.goods = {amounts, terms.loaded->total, terms.loaded->weight};
  for (int turn = 0, index = terms.first_order; turn < target.order_count; ++turn, ++index) {
    if (index == target.order_count) index = 0;
    const OrderData& order = data_.orders[target.first_order + index];
    amounts[index] = terms.loaded == nullptr ? 0 : terms.loaded->amounts[index];
    const Quantity dropped =
        placement.tops_up ? trip.amounts_at(placement.position)[index] : amounts[index];
    Quantity amount = std::min({shares ? terms.rooms->goods.amounts[index] : wanted.amounts[index],
                                most - part.goods.total,
                                resources_.stock(placement.depot, order.product) - amounts[index]});
    if (const Weight spare = spare_weight - part.goods.weight;
        order.density * static_cast<double>(amount) > spare) {
      const double density = data_.problem.products[order.product].density;
      // The limits have their rounding already, which the conversion must not add again.
      const Weight plain = spare - 2 * (with_rounding(spare) - spare);
      amount =
          std::min(amount, quantity_weighing(plain, density)) / data_.resolution * data_.resolution;
    }
    if (amount > 0 && dropped + amount >= order.min_drop && hold.assigner && !shares) {
      amount = fitting_amount(trip, order, dropped, amount);
    }
    amount = respect_min_drop(amount, wanted.amounts[index], dropped, order);
    // Nobody wants to pump the last millionths that a payload leaves.
    const bool is_dust = amount < wanted.amounts[index] && amount < data_.grain &&
                         dropped + amount < order.demand / 10'000;
    if (amount <= 0 || is_dust) continue;
    amounts[index] += amount;
    part.goods.total += amount;
    part.goods.weight += order.density * static_cast<double>(amount);
    if (hold.assigner && !shares) {
      LoadEvaluator::change_lot(loads_.lots_, loads_.capacities_, hold.unmetered, order.product,
                                dropped, amount);
    }
  }
  const bool keeps_excess = !pushes_out && !has_limits && (!hold.assigner || shares);
  if (part.goods.total > 0 && !keeps_excess)
    part.load = loads_.excess_with(placement, customer, part.goods);
  return part;
}

}  // namespace hpso::search
