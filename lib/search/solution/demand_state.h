#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "plan/score.h"
#include "search/data/search_data.h"
#include "search/util/marks.h"
#include "search/util/roster.h"

namespace hpso::search {

// What a plan, or a part of one, has to deliver and may use.
struct Allowance {
  std::vector<Quantity> demand;  // per order
  std::vector<int> visits;       // per customer
  std::vector<int> routes;       // per carrier
  std::vector<Quantity> stock;   // by SearchData::stock_index; empty if it cannot run out
  Time makespan = 0;             // what other parts cause anyway

  static Allowance whole(const SearchData& setting);
};

// Who is visited by which trips, and what is left of orders and stock. Changes can be undone.
class DemandState {
 public:
  explicit DemandState(const SearchData& setting);

  void reset(const Allowance& allowance);

  [[nodiscard]] const std::vector<int>& trips_of(int customer) const { return trips_[customer]; }
  // Two of those, or the same twice, or kNone: quicker to read for many customers.
  [[nodiscard]] std::array<int, 2> some_trips_of(int customer) const {
    return some_trips_[customer];
  }
  // Up to a few of them, or none if there is only one: those that can pass amounts to each other.
  [[nodiscard]] std::span<const int> sharing_trips(int customer) const {
    constexpr std::size_t kMost = 8;
    if (some_trips_[customer][0] == some_trips_[customer][1]) return {};
    return {trips_[customer].data(), std::min(kMost, trips_[customer].size())};
  }
  [[nodiscard]] int spare_visits(int customer) const {
    return visit_limits_[customer] - static_cast<int>(trips_[customer].size());
  }
  [[nodiscard]] std::span<const Quantity> left(int customer) const {
    const CustomerData& client = setting_.clients[customer];
    return {&left_[client.first_order], static_cast<std::size_t>(client.order_count)};
  }
  [[nodiscard]] Quantity stock(int depot, int product) const {
    return stock_.empty() ? kUnlimitedQuantity : stock_[setting_.stock_index(depot, product)];
  }

  // What a customer's missing goods add to the score.
  [[nodiscard]] Score debt_of(int customer) const {
    if (setting_.has_prices) return priced_debt_of(customer);
    Score debt;
    for (const Quantity quantity : left(customer)) debt.undelivered += quantity;
    return debt;
  }
  [[nodiscard]] Score debt() const;

  // The customers that this plan is responsible for.
  [[nodiscard]] const std::vector<int>& members() const { return members_; }
  // Those who were missing something at the last commit.
  [[nodiscard]] const std::vector<int>& waiting() const { return waiting_.members(); }
  [[nodiscard]] bool is_waiting(int customer) const { return waiting_.has(customer); }
  // Those who were opened since, and their debt at that time.
  [[nodiscard]] const std::vector<int>& opened() const { return opened_.members(); }
  [[nodiscard]] Score opened_debt() const { return opened_debt_; }

  // Must precede the changes to a customer.
  void open(int customer) {
    if (opened_.add(customer)) save(customer);
  }
  void add_visit(int customer, int trip) {
    trips_[customer].push_back(trip);
    sample_trips(customer);
  }
  void remove_visit(int customer, int trip);
  void deliver(int order, Quantity quantity) { left_[order] -= quantity; }
  void draw(int depot, int product, Quantity quantity);

  void commit();
  void rollback();
  // Sums the debt afresh, which sheds rounding errors.
  void recount();

 private:
  [[nodiscard]] Score priced_debt_of(int customer) const;
  void sample_trips(int customer) {
    const std::vector<int>& trips = trips_[customer];
    some_trips_[customer] =
        trips.empty() ? std::array{kNone, kNone} : std::array{trips.front(), trips.back()};
  }
  void save(int customer);
  void forget();

  const SearchData& setting_;
  std::vector<std::vector<int>> trips_;
  std::vector<std::array<int, 2>> some_trips_;
  std::vector<int> visit_limits_;
  std::vector<Quantity> left_;
  std::vector<Quantity> stock_;
  std::vector<int> members_;
  Roster waiting_;
  Score debt_;  // at the last commit

  Marks opened_;
  Score opened_debt_;
  std::vector<Quantity> saved_;  // per opened customer: what was left, its number of trips, those
  std::vector<std::pair<std::size_t, Quantity>> drawn_;
};

}  // namespace hpso::search
