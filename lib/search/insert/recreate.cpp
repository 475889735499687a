#include "search/insert/recreate.h"

#include <algorithm>
#include <array>

#include "search/tuning.h"

namespace hpso::search {

Recreate::Recreate(WorkingSolution& plan, LoadEvaluator& loader, Random& random,
                   const Control& control)
    : plan_(plan),
      setting_(plan.setting()),
      random_(random),
      control_(control),
      supplier_(plan, loader, random) {}

void Recreate::construct() {
  for (const int customer : plan_.ledger().waiting()) plan_.recall(customer);
  supplier_.be_plain();
  line_up(Ranking::kRemotest);
  serve_all({}, false);
}

bool Recreate::run(Cost ceiling, Cost penalty) {
  static constexpr std::array kEagerness = {1.0, 1.0, 1.0, 1.5, 3.0, 10.0, 1000.0};
  const Inserter::Stakes stakes{ceiling, penalty,
                                setting_.has_prices ? random_.pick(kEagerness) : 1};
  supplier_.vary();
  line_up(draw_ranking());
  if (!queue_.empty()) open_unusually(stakes);
  return serve_all(stakes, setting_.has_prices && random_.chance(0.5));
}

Recreate::Ranking Recreate::draw_ranking() {
  using enum Ranking;
  static constexpr std::array kRankings = {kRandom,  kRandom,   kRandom,   kRandom,   kLargest,
                                           kLargest, kLargest,  kLargest,  kRemotest, kRemotest,
                                           kNearest, kTightest, kTightest, kEarliest, kLatest};
  constexpr int kAll = static_cast<int>(kRankings.size());
  constexpr int kWithoutWindows = 11;
  if (setting_.has_choosy_customers && random_.chance(tuning::kChoosyFirst)) return kChoosiest;
  return kRankings[random_.below(setting_.has_windows ? kAll : kWithoutWindows)];
}

double Recreate::rank_of(int customer, Ranking ranking) {
  const CustomerData& client = setting_.clients[customer];
  switch (ranking) {
    case Ranking::kLargest: {
      Quantity total = 0;
      for (const Quantity quantity : plan_.ledger().left(customer)) total += quantity;
      return -(static_cast<double>(total) + random_.uniform());
    }
    case Ranking::kRemotest:
      return -client.remoteness;
    case Ranking::kNearest:
      return client.remoteness;
    case Ranking::kTightest:
      return client.berth.hours.close - client.berth.hours.open;
    case Ranking::kEarliest:
      return client.berth.hours.open;
    case Ranking::kLatest:
      return -client.berth.hours.close;
    case Ranking::kChoosiest: {
      const std::size_t types = client.choosy
                                    ? setting_.problem.customers[customer].vehicle_types.only.size()
                                    : setting_.carriers.size();
      return static_cast<double>(types) + random_.uniform();
    }
    case Ranking::kRandom:
      break;
  }
  return 0;
}

void Recreate::line_up(Ranking ranking) {
  queue_.clear();
  for (const int customer : plan_.ledger().opened()) {
    queue_.emplace_back(rank_of(customer, ranking), customer);
  }
  if (ranking == Ranking::kRandom) {
    random_.shuffle(queue_);
  } else {
    std::sort(queue_.begin(), queue_.end());
  }
}

void Recreate::open_unusually(Inserter::Stakes stakes) {
  if (random_.chance(tuning::kForcedOpening)) supplier_.serve_by_new_vehicle(queue_.front().second);
  // A small plan has steps to spare.
  const double chance = std::min(0.3, tuning::kTokenDrops / (1 + plan_.stop_count()));
  if (!setting_.has_splits || !random_.chance(chance)) return;
  stakes.ceiling = kInfinity;
  for (int tokens = 1 + random_.below(3); tokens > 0; --tokens) {
    supplier_.serve_token(random_.pick(queue_).second, stakes);
  }
  random_.shuffle(queue_);
}

// Returns false if told to stop.
bool Recreate::serve(int customer, Inserter::Orders orders, const Inserter::Stakes& stakes) {
  constexpr int kTurnsPerLook = 128;
  bool goes_on = true;
  while (goes_on) {
    goes_on = supplier_.serve(customer, orders, stakes);
    // A turn takes longer in a large plan, whose routes may be long.
    turns_ += 1 + plan_.stop_count() / 1000;
    if (turns_ < kTurnsPerLook) continue;
    turns_ = 0;
    if (control_.should_stop()) return false;
  }
  return true;
}

// Unless served `jointly`, priced orders get only the room that required ones leave.
bool Recreate::serve_all(Inserter::Stakes stakes, bool jointly) {
  using enum Inserter::Orders;
  const DemandState& ledger = plan_.ledger();
  turns_ = 0;
  for (const auto& [rank, customer] : queue_) {
    if (!serve(customer, jointly ? kAll : kRequired, stakes)) return false;
    stakes.ceiling -= stakes.penalty * static_cast<double>(ledger.debt_of(customer).undelivered);
    if (plan_.burden() > stakes.ceiling) return false;
  }
  if (!setting_.has_prices) return true;
  for (const auto& [rank, customer] : queue_) {
    if (!jointly && !serve(customer, kPriced, stakes)) return false;
    stakes.ceiling -= ledger.debt_of(customer).cost;
    if (plan_.burden() > stakes.ceiling) return false;
  }
  return true;
}

}  // namespace hpso::search
