#include "sequence/genetic.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "sequence/move.h"

namespace hpso::sequence {

void cross(const Sequence& mother, const Sequence& father, int from, int to, Sequence& child) {
  const int length = static_cast<int>(mother.size());
  std::vector<bool> inherited(*std::max_element(mother.begin(), mother.end()) + 1);
  for (int position = from; position < to; ++position) inherited[mother[position]] = true;
  child = mother;
  int next = to;
  for (int position = to; position < to + length; ++position) {
    const int customer = father[position % length];
    if (!inherited[customer]) child[next++ % length] = customer;
  }
}

Population::Population(Evaluator& evaluator, const Settings& settings, const Sequence& customers,
                       Random& random)
    : evaluator_(evaluator),
      settings_(settings),
      random_(random),
      length_(static_cast<int>(customers.size())) {
  add_generation([&](Random& own, Sequence& child) {
    child = customers;
    own.shuffle(child);
  });
}

void Population::breed() {
  add_generation([this](Random& own, Sequence& child) { make_child(own, child); });
}

void Population::add_generation(const Maker& make) {
  members_.resize(survivors_ + settings_.population);
  const std::span<Priced> children = std::span(members_).subspan(survivors_);
  // Each child draws from a generator of its own, so it does not matter which thread makes it.
  const std::uint64_t seed = random_.bits();
  const auto source = [&](int index, Sequence&) -> const Sequence& {
    Random own = Random(seed + index).fork();
    make(own, children[index].sequence);
    return children[index].sequence;
  };
  const std::span<const Cost> costs = evaluator_.price(settings_.population, length_, source);
  for (std::size_t index = 0; index < costs.size(); ++index) children[index].cost = costs[index];

  std::stable_sort(members_.begin(), members_.end(),
                   [](const Priced& a, const Priced& b) { return a.cost < b.cost; });
  survivors_ = 1;
  for (std::size_t index = 1; index < members_.size(); ++index) {
    if (survivors_ == settings_.population) break;
    if (!cheaper(members_[survivors_ - 1].cost, members_[index].cost)) continue;
    std::swap(members_[survivors_++], members_[index]);
  }
  evaluator_.incumbent().offer(members_.front().sequence, members_.front().cost);
}

void Population::make_child(Random& random, Sequence& child) const {
  const auto pick_parent = [&]() -> const Sequence& {
    const int contender = random.below(survivors_);
    return members_[std::min(contender, random.below(survivors_))].sequence;
  };
  const Sequence& mother = pick_parent();
  if (random.chance(settings_.crossover_rate)) {
    const Sequence& father = pick_parent();
    const int a = random.below(length_);
    const int b = random.below(length_);
    cross(mother, father, std::min(a, b), std::max(a, b) + 1, child);
  } else {
    child = mother;
  }
  if (random.chance(settings_.mutation_rate)) Move::draw(random, length_).apply(child);
}

}  // namespace hpso::sequence
