#include "search/insert/insertion_queue.h"

#include <algorithm>

namespace hpso::search {
namespace {

std::vector<Cost> most_return_savings(const SearchData& data) {
  std::vector<Cost> prices(data.problem.products.size());
  std::vector<Quantity> cargo(prices.size());
  for (const VehicleData& vehicle : data.vehicles) {
    for (const Compartment& compartment : vehicle.type->compartments) {
      if (compartment.on_board == 0) continue;
      const int product = compartment.last_product;
      prices[product] = std::max(prices[product], vehicle.on_board.return_cost);
      cargo[product] += compartment.on_board;
    }
  }
  std::vector<Cost> savings(data.customers.size());
  for (const Order& order : data.problem.orders) {
    savings[order.customer] +=
        prices[order.product] * static_cast<double>(std::min(order.quantity, cargo[order.product]));
  }
  return savings;
}

}  // namespace

InsertionQueue::InsertionQueue(const WorkingSolution& plan, Random& random)
    : plan_(plan), data_(plan.data()), random_(random) {
  using enum Ranking;
  const auto add = [this](bool applies, Ranking ranking, int weight) {
    if (applies) rankings_.insert(rankings_.end(), weight, ranking);
  };
  // The first four weights are those of Christiaens and Vanden Berghe.
  add(true, kRandom, 4);
  add(true, kLargest, 4);
  add(true, kRemotest, 2);
  add(true, kNearest, 1);
  add(data_.has.windows, kTightest, 2);
  add(data_.has.windows, kEarliest, 1);
  add(data_.has.windows, kLatest, 1);
  add(data_.has.vehicle_restrictions, kMostRestricted, 4);
  add(data_.has.shared_places, kByPlace, static_cast<int>(rankings_.size()));
  if (data_.has.promises || data_.has.return_costs)
    credits_ = return_savings_ = most_return_savings(data_);
}

void InsertionQueue::grant_credits(Inserter::CostBounds& bounds) {
  if (credits_.empty()) return;
  for (const auto& [rank, customer] : turns_) {
    bounds.ceiling += credits_[customer] =
        return_savings_[customer] + plan_.promises().due_to(customer);
  }
}

double InsertionQueue::rank_of(int customer, Ranking ranking, std::uint64_t salt) {
  const CustomerData& target = data_.customers[customer];
  switch (ranking) {
    case Ranking::kLargest: {
      Quantity total = 0;
      for (const Quantity quantity : plan_.demands().left(customer)) total += quantity;
      return -(static_cast<double>(total) + random_.uniform());
    }
    case Ranking::kRemotest:
      return -target.remoteness;
    case Ranking::kNearest:
      return target.remoteness;
    case Ranking::kTightest:
      return target.timing.close - target.timing.open;
    case Ranking::kEarliest:
      return target.timing.open;
    case Ranking::kLatest:
      return -target.timing.close;
    case Ranking::kMostRestricted: {
      const Customer& site = data_.problem.customers[customer];
      std::size_t types = data_.vehicles.size();
      for (const Admitted* admitted : {&site.vehicle_types, &site.vehicles}) {
        if (!admitted->only.empty()) types = std::min(types, admitted->only.size());
      }
      return static_cast<double>(types) + random_.uniform();
    }
    case Ranking::kByPlace:
      return static_cast<double>(mix(salt + static_cast<std::uint64_t>(target.timing.place)) >>
                                 32U);
    case Ranking::kDearestToLeave:
      return -plan_.demands().unserved(customer).cost;
    case Ranking::kRandom:
      break;
  }
  return 0;
}

void InsertionQueue::line_up(Ranking ranking) {
  turns_.clear();
  for (const int customer : plan_.demands().opened()) turns_.push_back({0, customer});
  reorder(ranking);
}

void InsertionQueue::reorder(Ranking ranking) {
  if (ranking == Ranking::kRandom) {
    random_.shuffle(turns_);
    return;
  }
  const std::uint64_t salt = ranking == Ranking::kByPlace ? random_.bits() : 0;
  for (auto& [rank, customer] : turns_) rank = rank_of(customer, ranking, salt);
  std::sort(turns_.begin(), turns_.end());
}

}  // namespace hpso::search
