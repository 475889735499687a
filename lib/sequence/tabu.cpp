#include "sequence/tabu.h"

#include <algorithm>
#include <cstdint>

namespace hpso::sequence {
namespace {

constexpr std::int64_t kMostDefaultCandidates = 2000;
constexpr std::pair<int, int> kNoPair = {kNone, kNone};

}  // namespace

TabuSearch::TabuSearch(Evaluator& evaluator, const Settings& settings, Random& random)
    : evaluator_(evaluator),
      random_(random),
      current_(evaluator.incumbent().best()),
      tabu_list_(settings.tabu_tenure, kNoPair) {
  const std::int64_t length = std::ssize(current_.sequence);
  candidates_.resize(settings.tabu_candidates.value_or(
      static_cast<int>(std::min(length * length, kMostDefaultCandidates))));
}

void TabuSearch::step() {
  const int length = static_cast<int>(current_.sequence.size());
  for (Move& move : candidates_) move = Move::draw(random_, length);
  const auto source = [this](int index, Sequence& scratch) -> const Sequence& {
    scratch = current_.sequence;
    candidates_[index].apply(scratch);
    return scratch;
  };
  const auto costs = evaluator_.price(static_cast<int>(candidates_.size()), length, source);

  const Move* chosen = nullptr;
  Cost chosen_cost = kInfinity;
  for (std::size_t index = 0; index < costs.size(); ++index) {
    if (!cheaper(costs[index], chosen_cost) || !allowed(candidates_[index], costs[index])) continue;
    chosen = &candidates_[index];
    chosen_cost = costs[index];
  }
  tabu_list_.push_back(chosen != nullptr ? pair_of(*chosen) : kNoPair);
  tabu_list_.pop_front();
  if (chosen == nullptr) return;
  chosen->apply(current_.sequence);
  current_.cost = chosen_cost;
  evaluator_.incumbent().offer(current_.sequence, current_.cost);
}

TabuSearch::Pair TabuSearch::pair_of(const Move& move) const {
  return std::minmax(current_.sequence[move.from], current_.sequence[move.to]);
}

// Many sequences give the same trips, and moves among them would keep the search on a plateau.
bool TabuSearch::allowed(const Move& move, Cost cost) const {
  if (cheaper(cost, evaluator_.incumbent().best().cost)) return true;
  const bool changes_cost = cheaper(cost, current_.cost) || cheaper(current_.cost, cost);
  return changes_cost &&
         std::find(tabu_list_.begin(), tabu_list_.end(), pair_of(move)) == tabu_list_.end();
}

}  // namespace hpso::sequence
