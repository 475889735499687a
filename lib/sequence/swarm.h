#pragma once

#include <span>
#include <vector>

#include "control/random.h"
#include "sequence/evaluator.h"

namespace hpso::sequence {

// Particle swarm optimisation (Kennedy and Eberhart 1995) on random keys: a particle has a key for
// each customer, and sorting by the keys gives its sequence.
class Swarm {
 public:
  // The first particles start at the `seeds`, the others at random.
  Swarm(Evaluator& evaluator, const Settings& settings, const Sequence& customers,
        std::span<const Priced> seeds, Random& random);

  // One round of Eq. 4 and 5. True if it found a new best.
  bool fly();

  // The quantum step: NEH rebuilds each particle's sequence, taking the customers in that order,
  // and the particle moves there if that is cheaper.
  void leap();

 private:
  using Keys = std::vector<double>;  // per customer of the problem

  struct Particle {
    explicit Particle(Random own) : random(own) {}

    Random random;  // its own, so that it does not matter which thread moves it
    Keys position;
    Keys velocity;
    Keys best_position;
    Sequence sequence;
    Cost cost = kInfinity;
    Cost best_cost = kInfinity;
  };

  void launch(Particle& particle, const Sequence* seed) const;
  void move(Particle& particle) const;
  static void place(Particle& particle, const Sequence& sequence);
  static void sort_by_keys(Particle& particle);
  bool take_costs(std::span<const Cost> costs);
  bool take_cost(Particle& particle, Cost cost);

  Evaluator& evaluator_;
  const Settings& settings_;
  const Sequence& customers_;
  std::vector<Particle> particles_;
  Keys best_position_;
  Cost best_cost_ = kInfinity;
};

}  // namespace hpso::sequence
