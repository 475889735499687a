// The insertion heuristic of Nawaz, Enscore and Ham (1983), and the paper's branching form of it.
#pragma once

#include <span>
#include <vector>

#include "sequence/evaluator.h"

namespace hpso::sequence {

// For each order of insertion, the sequence that grows as every customer takes its first cheapest
// position. Nothing if the solve is stopped.
[[nodiscard]] std::vector<Priced> neh(Evaluator& evaluator, std::span<const Sequence> orders);

// Follows every cheapest position, and returns up to `max_branches` sequences, cheapest first. One
// branch is always NEH's; the others are the cheapest at each step. Offers its best to the
// incumbent. If the solve is stopped, the customers that are left go at the end, and it returns
// nothing.
std::vector<Priced> modified_neh(Evaluator& evaluator, const Sequence& order, int max_branches);

}  // namespace hpso::sequence
