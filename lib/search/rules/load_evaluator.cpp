#include "search/rules/load_evaluator.h"

#include <bit>
#include <cassert>

#include "plan/loading.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

unsigned memo_bits(const SearchData& data) {
  const bool is_needed = std::ranges::any_of(
      data.vehicles, [](const VehicleData& vehicle) { return vehicle.hold.assigner != nullptr; });
  return is_needed ? std::min(15U, 7 + static_cast<unsigned>(std::bit_width(data.orders.size())))
                   : 0;
}

std::uint64_t lot_hash(int product, Quantity quantity) {
  return mix(static_cast<std::uint64_t>(quantity) * 1'021 + static_cast<std::uint64_t>(product));
}

Quantity overflow_of(std::span<const Lot> lots, std::span<const Quantity> capacities) {
  Quantity overflow = 0;
  for (std::size_t lot = 0; lot < lots.size(); ++lot) {
    overflow += std::max<Quantity>(0, lots[lot].quantity - capacities[lot]);
  }
  return overflow;
}

}  // namespace

LoadEvaluator::LoadEvaluator(const SearchData& data, WorkMeter& work)
    : data_(data), work_(work), per_density_(1 / data.mean_density), misses_(memo_bits(data)) {
  lots_.reserve(limits::kCompartments);
  capacities_.reserve(limits::kCompartments);
}

// Unmetered lots of the same product and size are interchangeable.
void LoadEvaluator::change_lot(std::vector<Lot>& lots, std::vector<Quantity>& capacities,
                               bool unmetered, int product, Quantity dropped, Quantity change) {
  std::size_t lot = 0;
  while (lot < lots.size() &&
         (lots[lot].product != product || (unmetered && lots[lot].quantity != dropped))) {
    ++lot;
  }
  if (lot == lots.size()) {
    assert(dropped == 0 && change > 0);
    lots.push_back({product, change});
    capacities.push_back(0);
    return;
  }
  lots[lot].quantity += change;
  if (lots[lot].quantity > 0) return;
  lots[lot] = lots.back();
  lots.pop_back();
  capacities[lot] = capacities.back();
  capacities.pop_back();
}

void LoadEvaluator::set_hold(Trip& trip) const {
  trip.load.hold_ = &data_.hold_of(trip.vehicle, trip.depot);
  trip.load.lots_.clear();
  trip.load.capacities_.clear();
  trip.load.total_ = 0;
  trip.has_stale_load = true;
  for (int position = 1; position <= trip.size(); ++position) {
    const int customer = trip.stops[position].customer;
    for (int order = 0; order < data_.customers[customer].order_count; ++order) {
      const Quantity amount = trip.amounts_at(position)[order];
      if (amount > 0) change_drop(trip, data_.orders_of(customer)[order].product, 0, amount);
    }
  }
}

bool LoadEvaluator::clashes(std::span<const Lot> lots, int product) const {
  const std::vector<int>& incompatible = data_.problem.products[product].incompatible;
  return !incompatible.empty() && std::ranges::any_of(lots, [&](const Lot& lot) {
    return std::ranges::binary_search(incompatible, lot.product);
  });
}

bool LoadEvaluator::clashes_with(const Trip& trip, int customer, const Goods& goods) const {
  for (int order = 0; minds_clashes(trip) && order < data_.customers[customer].order_count;
       ++order) {
    if (goods.amounts[order] > 0 &&
        clashes(trip.load.lots_, data_.orders_of(customer)[order].product))
      return true;
  }
  return false;
}

void LoadEvaluator::copy_lots(const Trip& trip) {
  lots_.clear();
  capacities_.clear();
  for (std::size_t lot = 0; lot < trip.load.lots_.size(); ++lot) {
    lots_.push_back(trip.load.lots_[lot]);
    capacities_.push_back(trip.load.capacities_[lot]);
  }
}

Quantity LoadEvaluator::miss_of(const HoldData& hold) {
  const OverflowAssigner& assigner = *hold.assigner;
  if (hold.keeps_sharing && assigner.is_tabulated(lots_.size())) {
    return assigner.assign(lots_, capacities_.data());
  }
  const bool minds_products = assigner.has_bound_compartments();
  std::uint64_t key = hold.key;
  for (const Lot& lot : lots_) key += lot_hash(minds_products ? lot.product : 0, lot.quantity);
  return misses_.get(key, [&](Quantity& miss) {
    miss = assigner.assign(lots_, capacities_.data());
    work_.spend(std::ssize(assigner.compartments()) * std::ssize(assigner.compartments()));
  });
}

bool LoadEvaluator::is_only_underfilled(const HoldData& hold, Quantity miss,
                                        Weight overweight) const {
  return hold.has_min_loads && miss > 0 && overweight <= 0 && hold.assigner->hold().fits(lots_);
}

void LoadEvaluator::update(Trip& trip) {
  TripLoad& load = trip.load;
  const HoldData& hold = *trip.load.hold_;
  trip.has_stale_load = false;
  load.clashes_ = 0;
  load.signature_ = 0;
  if (!hold.assigner) {
    load.weight_ = static_cast<double>(load.total_) * data_.mean_density;
    load.miss_ = std::max<Quantity>(0, load.total_ - hold.capacity);
  } else {
    load.weight_ = 0;
    for (const Lot& lot : load.lots_) {
      load.weight_ += to_units(lot.quantity) * data_.problem.products[lot.product].density;
      if (minds_clashes(trip) && clashes(load.lots_, lot.product)) ++load.clashes_;
    }
    if (data_.vehicles[trip.vehicle].may_clean) load.signature_ = signature_of(hold, load.lots_);
    if (!hold.keeps_sharing) {
      copy_lots(trip);
      load.miss_ = miss_of(hold);
    } else if ((load.miss_ = overflow_of(load.lots_, load.capacities_)) > 0) {
      load.miss_ = hold.assigner->assign(load.lots_, load.capacities_.data());
    }
  }
  Weight over = load.weight_ - hold.payload;
  load.has_load_limits_ = data_.has.load_limits && has_load_limits(data_, trip);
  if (load.has_load_limits_) {
    over =
        std::max(over, -weight_margins(data_, {.trip = &trip, .depot = trip.depot}, kNone).others);
  }
  load.excess_ = excess_of(hold, load.miss_, over);
  load.is_only_underfilled_ = is_only_underfilled(hold, load.miss_, over);
  if (load.is_only_underfilled_) load.excess_ *= tuning::kUnderfillWeight;
}

double LoadEvaluator::excess_in(const Trip& trip, int vehicle) {
  const HoldData& hold = data_.vehicles[vehicle].hold;
  Quantity miss =
      std::max<Quantity>(0, trip.load.total_ - (hold.assigner ? hold.volume : hold.capacity));
  if (hold.assigner && trip.load.hold_->assigner && hold.unmetered == trip.load.hold_->unmetered) {
    copy_lots(trip);
    miss = hold.assigner == trip.load.hold_->assigner ? trip.load.miss_ : miss_of(hold);
  }
  return excess_of(hold, miss, trip.load.weight_ - hold.payload);
}

bool LoadEvaluator::has_limits(const Placement& placement, int customer) const {
  if (!data_.has.load_limits) return false;
  return placement.trip->load.has_load_limits_ || placement.opens_trip() ||
         data_.customers[customer].has_load_limits;
}

std::span<const Lot> LoadEvaluator::lots_with(const Placement& placement, int customer,
                                              const Goods& goods) {
  const Trip& trip = *placement.trip;
  copy_lots(trip);
  const OrderData* orders = data_.orders_of(customer);
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    if (goods.amounts[order] == 0) continue;
    const Quantity dropped = placement.tops_up ? trip.amounts_at(placement.position)[order] : 0;
    change_lot(lots_, capacities_, trip.load.hold_->unmetered, orders[order].product, dropped,
               goods.amounts[order]);
  }
  return lots_;
}

std::uint64_t LoadEvaluator::signature_of(const HoldData& hold, std::span<const Lot> lots) {
  std::uint64_t signature = 0;
  for (const Lot& lot : lots)
    signature += lot_hash(lot.product, hold.assigner->largest_equivalent(lot.quantity));
  return signature;
}

LoadExcess LoadEvaluator::excess_with_lots(const Placement& placement, int customer,
                                           const Goods& goods) {
  const Trip& trip = *placement.trip;
  const HoldData& hold = *trip.load.hold_;
  const Quantity total = trip.load.total_ + goods.total;
  Quantity miss = std::max<Quantity>(0, total - hold.capacity);
  if (hold.assigner) {
    lots_with(placement, customer, goods);
    for (std::size_t lot = trip.load.lots_.size(); minds_clashes(trip) && lot < lots_.size();
         ++lot) {
      if (clashes(lots_, lots_[lot].product)) return {kInfinity};
    }
    // The present sharing of compartments stands if no other can do better.
    miss = hold.keeps_sharing ? overflow_of(lots_, capacities_) : kUnlimitedQuantity;
    const bool is_least = miss == 0 || (miss <= std::max(trip.load.miss_, total - hold.volume) &&
                                        hold.assigner->is_tabulated(lots_.size()));
    if (!is_least) miss = miss_of(hold);
  }
  Weight over = trip.load.weight_ + goods.weight - hold.payload;
  if (has_limits(placement, customer)) {
    over = std::max(
        over, overweight(weight_margins(data_, placement, customer), placement, goods.weight));
  }
  if (!is_only_underfilled(hold, miss, over)) return {excess_of(hold, miss, over)};
  return {excess_of(hold, miss, over) * tuning::kUnderfillWeight, true};
}

std::span<const Quantity> LoadEvaluator::loadable_amounts(int vehicle, int product, Quantity least,
                                                          Quantity most) const {
  const HoldData& hold = data_.vehicles[vehicle].hold;
  if (!hold.has_min_loads) return {};
  const std::span<const Quantity> sums = hold.assigner->min_load_sums();
  const std::span<const Quantity> larger(std::ranges::lower_bound(sums, least),
                                         std::ranges::upper_bound(sums, most));
  const Lot lot{product, least};
  Quantity capacity = 0;
  return larger.empty() || hold.assigner->assign({&lot, 1}, &capacity) == 0 ? larger.first(0)
                                                                            : larger;
}

Quantity LoadEvaluator::spare_room(const Trip& trip, int product) const {
  const HoldData& hold = *trip.load.hold_;
  if (!hold.assigner) return hold.capacity - trip.load.total_;
  Quantity room = 0;
  for (std::size_t lot = 0; hold.keeps_sharing && lot < trip.load.lots_.size(); ++lot) {
    if (trip.load.lots_[lot].product != product) continue;
    room = trip.load.capacities_[lot] - trip.load.lots_[lot].quantity;
  }
  if (hold.payload == kInfinity) return room;
  Weight weight = 0;
  for (const Lot& lot : trip.load.lots_) {
    weight += to_units(lot.quantity) * data_.problem.products[lot.product].density;
  }
  const double density = data_.problem.products[product].density;
  const Quantity by_weight = quantity_weighing(std::abs(hold.payload - weight), density) /
                             data_.resolution * data_.resolution;
  return std::min(room, weight > hold.payload ? -by_weight - data_.resolution : by_weight);
}

}  // namespace hpso::search
