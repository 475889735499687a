#include "search/solution/demand_state.h"

#include <algorithm>

namespace hpso::search {

Allowance Allowance::whole(const SearchData& setting) {
  const Problem& problem = setting.problem;
  Allowance allowance;
  for (const Order& order : problem.orders) allowance.demand.push_back(order.quantity);
  for (const Customer& customer : problem.customers) {
    allowance.visits.push_back(customer.max_visits);
  }
  for (const VehicleData& carrier : setting.carriers)
    allowance.routes.push_back(carrier.route_limit);
  if (setting.has_stock) {
    for (const Depot& depot : problem.depots) {
      allowance.stock.insert(allowance.stock.end(), depot.stock.begin(), depot.stock.end());
    }
  }
  return allowance;
}

DemandState::DemandState(const SearchData& setting)
    : setting_(setting), trips_(setting.clients.size()) {
  opened_.cover(trips_.size());
  waiting_.cover(trips_.size());
  for (const int customer : setting.customers) {
    trips_[customer].reserve(setting.clients[customer].indivisible ? 2 : 6);
  }
}

void DemandState::reset(const Allowance& allowance) {
  forget();
  visit_limits_ = allowance.visits;
  left_ = allowance.demand;
  stock_ = allowance.stock;
  some_trips_.assign(trips_.size(), {kNone, kNone});
  members_.clear();
  waiting_.clear();
  for (const int customer : setting_.customers) {
    trips_[customer].clear();
    if (std::ranges::max(left(customer)) == 0) continue;
    members_.push_back(customer);
    waiting_.set(customer, true);
  }
  recount();
}

Score DemandState::priced_debt_of(int customer) const {
  const CustomerData& client = setting_.clients[customer];
  Score debt;
  for (int index = client.first_order; index < client.first_order + client.order_count; ++index) {
    const std::optional<Cost>& price = setting_.problem.orders[index].shortfall_cost;
    if (price) {
      debt.cost += *price * to_units(left_[index]);
    } else {
      debt.undelivered += left_[index];
    }
  }
  return debt;
}

Score DemandState::debt() const {
  Score now;
  for (const int customer : opened()) now += debt_of(customer);
  return {debt_.undelivered + (now.undelivered - opened_debt_.undelivered),
          debt_.cost + (now.cost - opened_debt_.cost)};
}

void DemandState::remove_visit(int customer, int trip) {
  std::vector<int>& trips = trips_[customer];
  *std::find(trips.rbegin(), trips.rend(), trip) = trips.back();
  trips.pop_back();
  sample_trips(customer);
}

void DemandState::draw(int depot, int product, Quantity quantity) {
  if (stock_.empty()) return;
  drawn_.emplace_back(setting_.stock_index(depot, product), quantity);
  stock_[drawn_.back().first] -= quantity;
}

void DemandState::save(int customer) {
  opened_debt_ += debt_of(customer);
  for (const Quantity quantity : left(customer)) saved_.push_back(quantity);
  saved_.push_back(static_cast<Quantity>(trips_[customer].size()));
  for (const int trip : trips_[customer]) saved_.push_back(trip);
}

void DemandState::commit() {
  debt_ = debt();
  for (const int customer : opened()) waiting_.set(customer, std::ranges::max(left(customer)) > 0);
  if (waiting().empty()) debt_ = {};
  forget();
}

void DemandState::rollback() {
  const Quantity* next = saved_.data();
  for (const int customer : opened()) {
    const CustomerData& client = setting_.clients[customer];
    for (int order = 0; order < client.order_count; ++order) {
      left_[client.first_order + order] = *next++;
    }
    std::vector<int>& trips = trips_[customer];
    trips.clear();
    for (Quantity count = *next++; count > 0; --count) trips.push_back(static_cast<int>(*next++));
    sample_trips(customer);
  }
  for (const auto& [index, quantity] : drawn_) stock_[index] += quantity;
  forget();
}

void DemandState::recount() {
  debt_ = {};
  for (const int customer : waiting()) debt_ += debt_of(customer);
}

void DemandState::forget() {
  opened_.clear();
  opened_debt_ = {};
  saved_.clear();
  drawn_.clear();
}

}  // namespace hpso::search
