#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "plan/score.h"
#include "search/util/sparse_set.h"

namespace hpso::search {

// Owns what customers are owed: what is left of orders, the visits that they get and may get, the
// size of drops, and how their tanks fare. Changes can be undone.
class DemandState {
 public:
  explicit DemandState(const SearchData& data);

  void reset();

  // A trip is listed once for each call that it makes there.
  [[nodiscard]] const std::vector<int>& trips_of(int customer) const { return trips_[customer]; }
  // Two of those, or the same twice, or kNone: quicker to read for many customers.
  [[nodiscard]] std::array<int, 2> some_trips_of(int customer) const {
    return some_trips_[customer];
  }
  [[nodiscard]] int spare_visits(int customer) const {
    return data_.customers[customer].max_visits - static_cast<int>(trips_[customer].size());
  }
  // Per order. Always 0 for a tank.
  [[nodiscard]] std::span<const Quantity> left(int customer) const {
    const CustomerData& data = data_.customers[customer];
    return {&left_[data.first_order], static_cast<std::size_t>(data.order_count)};
  }
  [[nodiscard]] Quantity required_left(int order) const {
    return std::max<Quantity>(0, left_[order] - data_.orders[order].optional);
  }

  // Whether an order may get more at a stop that has `dropped` of it so far.
  [[nodiscard]] bool may_drop(int order, Quantity dropped) const {
    return !data_.orders[order].single_drop || left_[order] + dropped == data_.orders[order].demand;
  }
  // What a customer that takes all or nothing must still get of an order, once it has a stop.
  [[nodiscard]] Quantity lacking(int order) const {
    return std::max<Quantity>(0, left_[order] - data_.orders[order].may_lack);
  }
  // Whether it takes all or nothing, and has neither.
  [[nodiscard]] bool is_partly_served(int customer) const;
  // Whether these amounts keep the rules on single and minimum drops.
  [[nodiscard]] bool allows(const Placement& placement, int customer,
                            const Quantity* amounts) const;

  // What a customer's missing goods and its tanks add to the score.
  [[nodiscard]] Score unserved(int customer) const {
    if (data_.has.prices || data_.has.tanks) return priced_unserved(customer);
    Score score;
    for (const Quantity quantity : left(customer)) score.undelivered += quantity;
    return score;
  }
  [[nodiscard]] Score unserved() const;

  // Those who were missing something at the last commit, and those of them who must get it.
  [[nodiscard]] const SparseSet& waiting() const { return waiting_; }
  [[nodiscard]] const SparseSet& urgent() const { return urgent_; }
  // Those who were opened since, and their score at that time.
  [[nodiscard]] const std::vector<int>& opened() const { return opened_.members(); }
  [[nodiscard]] bool is_opened(int customer) const { return opened_.has(customer); }
  [[nodiscard]] Score opened_unserved() const { return opened_unserved_; }

  // Must precede the changes to a customer.
  void open(int customer) {
    if (opened_.add(customer)) save(customer);
  }
  void add_visit(int customer, int trip) {
    trips_[customer].push_back(trip);
    sample_trips(customer);
  }
  void remove_visit(int customer, int trip);
  void deliver(int order, Quantity quantity) {
    if (data_.orders[order].tank == kNone) left_[order] -= quantity;
  }

  struct TankState {
    Score score;  // without the holding costs that routes carry
    bool is_short = false;
  };
  void set_tanks(int customer, const TankState& state) { tanks_[customer] = state; }
  [[nodiscard]] const TankState& tanks(int customer) const { return tanks_[customer]; }

  void commit();
  void rollback();
  // Sums the score afresh, which sheds rounding errors.
  void recount();

 private:
  [[nodiscard]] Score priced_unserved(int customer) const;
  void sample_trips(int customer) {
    const std::vector<int>& trips = trips_[customer];
    some_trips_[customer] =
        trips.empty() ? std::array{kNone, kNone} : std::array{trips.front(), trips.back()};
  }
  void note_waiting(int customer);
  void save(int customer);
  void forget();

  const SearchData& data_;
  std::vector<std::vector<int>> trips_;
  std::vector<std::array<int, 2>> some_trips_;
  std::vector<Quantity> left_;
  std::vector<TankState> tanks_;  // per customer; empty if there are none
  SparseSet waiting_;
  SparseSet urgent_;
  Score unserved_;  // at the last commit

  SparseSet opened_;
  Score opened_unserved_;
  std::vector<Quantity> saved_;  // per opened customer: what was left, its number of trips, those
  std::vector<TankState> saved_tanks_;
};

}  // namespace hpso::search
