#pragma once

#include <optional>
#include <vector>

namespace hpso::sequence {

// Indices into Problem::customers, in the order of service.
using Sequence = std::vector<int>;

// The values are those of the schema's Algorithm.
enum class Method {
  kHpso = 2,
  kNeh = 3,
  kModifiedNeh = 4,
  kPso = 5,
  kNehPso = 6,
  kThreeOpt = 7,
  kTabu = 8,
  kGenetic = 9,
  kDecode = 10,
};

// The values are those of the schema's LoadingStrategy.
enum class Strategy { kBest = 0, kS1 = 1, kS2 = 2, kS3 = 3 };

// The schema's SequenceOptions, which gives the meaning and range of each.
struct Settings {
  Method method = Method::kHpso;
  Strategy strategy = Strategy::kBest;
  Sequence customers;

  int particles = 20;
  double inertia = 0.9;
  double cognitive_weight = 1;
  double social_weight = 1;
  double velocity_limit = 2;
  int stall_iterations = 20;
  int max_branches = 20;

  int tabu_tenure = 15;
  std::optional<int> tabu_candidates;
  int population = 100;
  double crossover_rate = 0.9;
  double mutation_rate = 0.5;
};

}  // namespace hpso::sequence
