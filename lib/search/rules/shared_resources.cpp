#include "search/rules/shared_resources.h"

#include <cassert>

namespace hpso::search {

SharedResources::SharedResources(const SearchData& data)
    : data_(data),
      per_quantity_(1 / static_cast<double>(data.largest_capacity)),
      rates_(data.stock.size(), data.dear_trip_cost) {
  // Few steps change more, so the search seldom allocates for these.
  constexpr std::size_t kAmpleChanges = 64;
  counted_.reserve(kAmpleChanges);
  drawn_.reserve(kAmpleChanges);
  overdrawn_.cover(data.stock.size());
  for (const VehicleData& vehicle : data.vehicles) route_limits_.push_back(vehicle.route_limit);
}

void SharedResources::reset() {
  commit();
  routes_in_use_.assign(route_limits_.size(), 0);
  stock_ = data_.stock;
  overdrawn_.clear();
}

Cost SharedResources::count_route(int vehicle, int change) {
  const Cost cost = change > 0 ? opening_cost(vehicle) : -closing_saving(vehicle);
  routes_in_use_[vehicle] += change;
  assert(routes_in_use_[vehicle] >= 0);
  counted_.emplace_back(vehicle, change);
  return cost;
}

void SharedResources::change_stock(std::size_t entry, Quantity change) {
  stock_[entry] += change;
  overdrawn_.set(static_cast<int>(entry), stock_[entry] < 0);
}

Cost SharedResources::draw(int depot, int product, Quantity quantity) {
  if (stock_.empty()) return 0;
  const std::size_t entry = data_.stock_index(depot, product);
  const double before = excess_of(stock_[entry]);
  drawn_.emplace_back(entry, quantity);
  change_stock(entry, -quantity);
  return added_penalty(before, excess_of(stock_[entry]), rates_[entry], kInfinity);
}

Cost SharedResources::drawing_penalty(int depot, int customer, const Quantity* amounts,
                                      double cap) const {
  if (stock_.empty()) return 0;
  const OrderData* orders = data_.orders_of(customer);
  Cost penalty = 0;
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    const std::size_t entry = data_.stock_index(depot, orders[order].product);
    if (amounts[order] <= stock_[entry]) continue;
    penalty += added_penalty(excess_of(stock_[entry]), excess_of(stock_[entry] - amounts[order]),
                             rates_[entry], cap_for(entry, cap));
  }
  return penalty;
}

bool SharedResources::is_stock_within(double cap) const {
  return std::ranges::none_of(overdrawn(), [&](int entry) { return is_beyond_cap(entry, cap); });
}

Cost SharedResources::penalty() const {
  Cost sum = 0;
  for (const int entry : overdrawn()) sum += penalty_for(excess_of(stock_[entry]), rates_[entry]);
  return sum;
}

void SharedResources::commit() {
  counted_.clear();
  drawn_.clear();
}

void SharedResources::rollback() {
  for (const auto& [vehicle, change] : counted_) routes_in_use_[vehicle] -= change;
  for (const auto& [entry, quantity] : drawn_) change_stock(entry, quantity);
  commit();
}

}  // namespace hpso::search
