#pragma once

#include <functional>
#include <vector>

#include "control/random.h"
#include "sequence/evaluator.h"

namespace hpso::sequence {

// Order crossover (Davis 1985): the child keeps positions [from, to) of the mother, and gets the
// other customers in the father's order, from `to` on and round the end.
void cross(const Sequence& mother, const Sequence& father, int from, int to, Sequence& child);

// A genetic algorithm with binary tournaments, order crossover and mutation by one random move.
class Population {
 public:
  // Starts from random sequences.
  Population(Evaluator& evaluator, const Settings& settings, const Sequence& customers,
             Random& random);

  // Breeds as many children as the population may hold. The cheapest of parents and children
  // survive, but only one at each cost, so that copies of the best do not take over.
  void breed();

 private:
  using Maker = std::function<void(Random& random, Sequence& child)>;

  void add_generation(const Maker& make);
  void make_child(Random& random, Sequence& child) const;

  Evaluator& evaluator_;
  const Settings& settings_;
  Random& random_;
  int length_;
  std::vector<Priced> members_;  // the survivors by rising cost, then room for the children
  int survivors_ = 0;
};

}  // namespace hpso::sequence
