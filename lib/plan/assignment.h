#pragma once

#include <span>
#include <vector>

namespace hpso {

// Gives each row a column of its own so that their costs are least together, by the Hungarian
// method. `costs` is row-major and finite, and has no more rows than columns.
[[nodiscard]] std::vector<int> cheapest_assignment(std::span<const double> costs, int rows,
                                                   int columns);

}  // namespace hpso
