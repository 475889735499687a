#include "search/rules/sharing_probe.h"

#include <algorithm>
#include <bit>

namespace hpso::search {

SharingProbe::SharingProbe(const SearchData& data)
    : data_(data),
      is_of_use_(std::ranges::any_of(data.vehicles,
                                     [](const VehicleData& vehicle) {
                                       return vehicle.hold.keeps_sharing ||
                                              vehicle.on_board.keeps_sharing;
                                     })),
      by_product_(data.problem.products.size()),
      amounts_(data.most_orders) {
  products_.reserve(data.most_orders);
}

void SharingProbe::set_goods(int customer, const Goods& goods) {
  if (!is_of_use_) return;
  for (const int product : products_) by_product_[product] = {};
  products_.clear();
  customer_ = customer;
  total_ = goods.total;
  const OrderData* orders = data_.orders_of(customer);
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    amounts_[order] = 0;
    if (goods.amounts[order] == 0) continue;
    const std::uint32_t bit = products_.size() < kMostLots ? 1U << products_.size() : 0;
    by_product_[orders[order].product] = {goods.amounts[order], order, bit};
    products_.push_back(orders[order].product);
  }
}

bool SharingProbe::ask(const Trip& trip) {
  const HoldData& hold = *trip.load.hold_;
  const TripLoad& load = trip.load;
  const std::size_t own_lots = load.lots_.size();
  if (!hold.keeps_sharing || own_lots + products_.size() > kMostLots) return false;
  std::uint32_t not_on_board = (1U << products_.size()) - 1;
  Quantity miss = 0;
  std::size_t count = 0;
  for (; count < own_lots; ++count) {
    const Lot& lot = load.lots_[count];
    const Wanted& wanted = by_product_[lot.product];
    const Quantity quantity = lot.quantity + wanted.amount;
    not_on_board &= ~wanted.bit;
    miss += std::max<Quantity>(0, quantity - load.capacities_[count]);
    lots_[count] = {lot.product, quantity};
    capacities_[count] = load.capacities_[count];
  }
  for (; not_on_board != 0; not_on_board &= not_on_board - 1, ++count) {
    const int product = products_[std::countr_zero(not_on_board)];
    lots_[count] = {product, by_product_[product].amount};
    capacities_[count] = 0;
    miss += lots_[count].quantity;
  }
  if (!hold.assigner->is_tabulated(count)) return false;
  count_ = count;
  // The present sharing stands if no other can do better.
  const bool is_least = miss <= std::max(load.miss_, load.total_ + total_ - hold.volume);
  miss_ = is_least ? miss : hold.assigner->assign({lots_.data(), count}, capacities_.data());
  return true;
}

// They are those of the best sharing, or of the present one if the other would push out too much of
// what the trip carries.
SharingProbe::Rooms SharingProbe::rooms(const Trip& trip) {
  const TripLoad& load = trip.load;
  // With the best sharing, all that is stowed beyond the trip's own cargo is of the goods.
  Quantity own_miss = 0;
  for (std::size_t lot = 0; lot < load.lots_.size(); ++lot)
    own_miss += std::max<Quantity>(0, load.lots_[lot].quantity - capacities_[lot]);
  const Quantity pushed_out = own_miss - load.miss_;
  const Quantity reshared = total_ - (miss_ - own_miss);
  const bool stays =
      pushed_out > 0 && total_ - (miss_as_shared(trip) - load.miss_) >= reshared - 2 * pushed_out;

  Rooms rooms{{amounts_.data()}, stays ? load.miss_ : own_miss, kUnlimitedQuantity};
  const OrderData* orders = data_.orders_of(customer_);
  for (std::size_t lot = 0; lot < count_; ++lot) {
    const Wanted& wanted = by_product_[lots_[lot].product];
    const Quantity present = lot < load.lots_.size() ? load.capacities_[lot] : 0;
    const Quantity spare = (stays ? present : capacities_[lot]) - lots_[lot].quantity;
    const Quantity amount = std::max<Quantity>(0, wanted.amount + std::min<Quantity>(0, spare));
    // A product that is not wanted counts as none of the first order, which spares a branch.
    amounts_[wanted.order] = wanted.amount > 0 ? amount : amounts_[wanted.order];
    rooms.goods.total += amount;
    rooms.goods.weight += orders[wanted.order].density * static_cast<double>(amount);
    rooms.smallest = std::min(rooms.smallest, amount > 0 ? amount : kUnlimitedQuantity);
  }
  return rooms;
}

}  // namespace hpso::search
