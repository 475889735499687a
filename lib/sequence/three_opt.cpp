#include "sequence/three_opt.h"

#include <algorithm>
#include <vector>

namespace hpso::sequence {
namespace {

// Batches grow, so that an early improvement wastes little and a long scan keeps the threads busy.
constexpr std::size_t kFirstBatch = 64;
constexpr std::size_t kLargestBatch = 8192;

// Steps through the cuts in the paper's order, and at each through the seven ways.
void advance(Reconnection& move, int length) {
  if (++move.way <= Reconnection::kReverseWhole) return;
  move.way = 1;
  if (++move.last <= length) return;
  if (++move.middle >= length) move.middle = ++move.first + 1;
  move.last = move.middle + 1;
}

// Three of the ways reverse one stretch and ignore a cut, so a scan meets each of those moves many
// times. Only the first meeting can succeed.
bool was_tried(const Reconnection& move) {
  switch (move.way) {
    case Reconnection::kReverseFirst:
      return move.first > 0 || move.last > move.middle + 1;
    case Reconnection::kReverseSecond:
      return move.first > 0;
    case Reconnection::kReverseWhole:
      return move.middle > 1;
    default:
      return false;
  }
}

}  // namespace

void Reconnection::apply(const Sequence& sequence, Sequence& result) const {
  result = sequence;
  auto next = result.begin() + first;
  const auto append = [&](int from, int to, Way reversal) {
    const auto begin = sequence.begin() + from;
    const auto end = sequence.begin() + to;
    next =
        (way & reversal) != 0 ? std::reverse_copy(begin, end, next) : std::copy(begin, end, next);
  };
  const bool exchange = (way & kExchange) != 0;
  if (exchange) append(middle, last, kReverseSecond);
  append(first, middle, kReverseFirst);
  if (!exchange) append(middle, last, kReverseSecond);
}

bool improve_by_three_opt(Evaluator& evaluator) {
  Incumbent& incumbent = evaluator.incumbent();
  const Priced& best = incumbent.best();
  const int length = static_cast<int>(best.sequence.size());
  std::vector<Reconnection> batch;
  const Evaluator::Source source = [&](int index, Sequence& scratch) -> const Sequence& {
    batch[index].apply(best.sequence, scratch);
    return scratch;
  };

  Reconnection move;
  for (std::size_t size = kFirstBatch; move.last <= length && !incumbent.stopped();
       size = std::min(2 * size, kLargestBatch)) {
    batch.clear();
    for (; batch.size() < size && move.last <= length; advance(move, length)) {
      if (!was_tried(move)) batch.push_back(move);
    }
    const auto costs = evaluator.price(static_cast<int>(batch.size()), length, source);
    for (int index = 0; index < std::ssize(costs); ++index) {
      if (!cheaper(costs[index], best.cost)) continue;
      Sequence improved;
      return incumbent.offer(source(index, improved), costs[index]);
    }
  }
  return false;
}

}  // namespace hpso::sequence
