#include "sequence/neh.h"

#include <algorithm>
#include <compare>
#include <utility>

namespace hpso::sequence {
namespace {

struct Insertion {
  Cost cost = 0;
  int branch = 0;
  int position = 0;

  auto operator<=>(const Insertion&) const = default;
};

// Partial sequences that grow side by side, so that one batch holds the work of them all. The first
// ones are plain NEH, one for each order. Branches beyond those need there to be just one order.
class Growth {
 public:
  Growth(std::span<const Sequence> orders, int spare_branches)
      : orders_(orders), spare_branches_(spare_branches), branches_(orders.size()) {}

  // False if the solve was stopped first.
  bool complete(Evaluator& evaluator) {
    while (placed_ < std::ssize(orders_.front())) {
      const int positions = placed_ + 1;
      const auto source = [&](int index, Sequence& scratch) -> const Sequence& {
        insert(index / positions, index % positions, scratch);
        return scratch;
      };
      const int count = static_cast<int>(branches_.size()) * positions;
      const std::span<const Cost> costs = evaluator.price(count, positions, source);
      if (evaluator.incumbent().stopped()) return false;
      apply(choose(costs, positions));
    }
    return true;
  }

  [[nodiscard]] std::vector<Priced>& branches() { return branches_; }

 private:
  [[nodiscard]] bool is_plain(int branch) const { return branch < std::ssize(orders_); }

  void insert(int branch, int position, Sequence& result) const {
    const Sequence& before = branches_[branch].sequence;
    result.resize(placed_ + 1);
    std::copy_n(before.begin(), position, result.begin());
    result[position] = orders_[is_plain(branch) ? branch : 0][placed_];
    std::copy(before.begin() + position, before.end(), result.begin() + position + 1);
  }

  [[nodiscard]] std::vector<Insertion> choose(std::span<const Cost> costs, int positions) const {
    std::vector<Insertion> chosen;
    std::vector<Insertion> ties;
    for (int branch = 0; branch < std::ssize(branches_); ++branch) {
      const auto own = costs.subspan(static_cast<std::size_t>(branch) * positions, positions);
      const Cost least = *std::min_element(own.begin(), own.end());
      for (int position = 0; position < positions; ++position) {
        if (cheaper(least, own[position])) continue;
        const bool continues_plain = is_plain(branch) && std::ssize(chosen) == branch;
        (continues_plain ? chosen : ties).push_back({least, branch, position});
      }
    }
    const auto kept = ties.begin() + std::min<std::ptrdiff_t>(spare_branches_, std::ssize(ties));
    std::partial_sort(ties.begin(), kept, ties.end());
    chosen.insert(chosen.end(), ties.begin(), kept);
    return chosen;
  }

  void apply(const std::vector<Insertion>& insertions) {
    grown_.resize(insertions.size());
    for (std::size_t index = 0; index < insertions.size(); ++index) {
      insert(insertions[index].branch, insertions[index].position, grown_[index].sequence);
      grown_[index].cost = insertions[index].cost;
    }
    std::swap(branches_, grown_);
    ++placed_;
  }

  std::span<const Sequence> orders_;
  int spare_branches_;
  int placed_ = 0;
  std::vector<Priced> branches_;
  std::vector<Priced> grown_;
};

}  // namespace

std::vector<Priced> neh(Evaluator& evaluator, std::span<const Sequence> orders) {
  Growth growth(orders, 0);
  if (!growth.complete(evaluator)) return {};
  return std::move(growth.branches());
}

std::vector<Priced> modified_neh(Evaluator& evaluator, const Sequence& order, int max_branches) {
  Incumbent& incumbent = evaluator.incumbent();
  const Cost unimproved = evaluator.decoder().cost(order);
  incumbent.set_fallback_cost(unimproved);

  Growth growth({&order, 1}, max_branches - 1);
  const bool completed = growth.complete(evaluator);
  std::vector<Priced> branches = std::move(growth.branches());
  std::stable_sort(branches.begin(), branches.end(),
                   [](const Priced& a, const Priced& b) { return a.cost < b.cost; });
  Sequence& best = branches.front().sequence;
  if (completed) {
    incumbent.offer(best, branches.front().cost);
    return branches;
  }
  incumbent.offer(order, unimproved);
  best.insert(best.end(), order.begin() + std::ssize(best), order.end());
  evaluator.offer(best);
  return {};
}

}  // namespace hpso::sequence
