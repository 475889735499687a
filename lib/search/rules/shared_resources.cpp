#include "search/rules/shared_resources.h"

#include <cassert>

namespace hpso::search {

Allowance Allowance::whole(const SearchData& data) {
  Allowance allowance;
  allowance.customers = data.active;
  for (const OrderData& order : data.orders) {
    allowance.demand.push_back(order.demand);
    allowance.optional.push_back(order.optional);
  }
  for (const CustomerData& customer : data.customers)
    allowance.visits.push_back(customer.max_visits);
  for (const VehicleData& vehicle : data.vehicles) allowance.routes.push_back(vehicle.route_limit);
  allowance.other_routes.resize(data.vehicles.size());
  allowance.stock = data.stock;
  return allowance;
}

Allowance Allowance::nothing(const SearchData& data) {
  Allowance allowance;
  allowance.demand.resize(data.orders.size());
  allowance.optional.resize(data.orders.size());
  allowance.visits.resize(data.customers.size());
  allowance.routes.resize(data.vehicles.size());
  allowance.other_routes.resize(data.vehicles.size());
  allowance.stock.resize(data.stock.size());
  return allowance;
}

SharedResources::SharedResources(const SearchData& data)
    : data_(data),
      per_quantity_(1 / static_cast<double>(data.largest_capacity)),
      rates_(data.stock.size(), data.dear_trip_cost) {
  overdrawn_.cover(data.stock.size());
}

void SharedResources::reset(const Allowance& allowance) {
  commit();
  route_limits_ = allowance.routes;
  other_routes_ = allowance.other_routes;
  routes_in_use_.assign(route_limits_.size(), 0);
  stock_ = allowance.stock;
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
  if (stock_.empty() || depot == kNone) return 0;
  const std::size_t entry = data_.stock_index(depot, product);
  const double before = excess_of(stock_[entry]);
  drawn_.emplace_back(entry, quantity);
  change_stock(entry, -quantity);
  return added_penalty(before, excess_of(stock_[entry]), rates_[entry], kInfinity);
}

Cost SharedResources::drawing_penalty(int depot, int customer, const Quantity* amounts,
                                      double cap) const {
  if (stock_.empty() || depot == kNone) return 0;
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
