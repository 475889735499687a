#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "search/insert/inserter.h"

namespace hpso::search {

// The customers that a step has opened, in the order in which they get their turns.
class InsertionQueue {
 public:
  enum class Ranking {
    kRandom,
    kLargest,
    kRemotest,
    kNearest,
    kTightest,
    kEarliest,
    kLatest,
    kMostRestricted,
    kByPlace,
    kDearestToLeave
  };

  struct Turn {
    double rank = 0;
    int customer = 0;

    auto operator<=>(const Turn&) const = default;
  };

  InsertionQueue(const WorkingSolution& plan, Random& random);

  [[nodiscard]] const std::vector<Turn>& turns() const { return turns_; }
  void line_up(Ranking ranking);
  // By a ranking that suits the instance's rules.
  void line_up_somehow() { line_up(random_.pick(rankings_)); }
  void reorder(Ranking ranking);

  // The ceiling is for a cost that only rises. So it is lifted by whatever serving a customer may
  // still save, until that customer has had its turn.
  void grant_credits(Inserter::CostBounds& bounds);
  void settle_credit(int customer, Inserter::CostBounds& bounds) {
    if (!credits_.empty()) bounds.ceiling -= std::exchange(credits_[customer], 0);
  }

 private:
  double rank_of(int customer, Ranking ranking, std::uint64_t salt);

  const WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  std::vector<Ranking> rankings_;  // the likelier ones several times
  std::vector<Turn> turns_;
  // Per customer, the most that serving it can save of cargo that would go back, and with its
  // promises too. Empty where neither has a price.
  std::vector<Cost> return_savings_;
  std::vector<Cost> credits_;
};

}  // namespace hpso::search
