#include "plan/assignment.h"

#include <algorithm>
#include <cassert>

#include "model/units.h"

namespace hpso {

std::vector<int> cheapest_assignment(std::span<const double> costs, int rows, int columns) {
  assert(rows <= columns && costs.size() == static_cast<std::size_t>(rows) * columns);
  std::vector<int> column_of(rows, kNone);
  std::vector<int> row_of(columns, kNone);
  std::vector<double> prices(columns);
  const auto reduced = [&](int row, int column) {
    return costs[static_cast<std::size_t>(row) * columns + column] - prices[column];
  };
  for (int first = 0; first < rows; ++first) {
    // Dijkstra's algorithm over alternating paths, up to the nearest free column.
    std::vector<double> distances(columns, kInfinity);
    std::vector<int> reached_from(columns);
    std::vector<char> is_settled(columns);
    int column = kNone;
    for (int row = first; row != kNone; row = row_of[column]) {
      const double offset = column == kNone ? 0 : distances[column] - reduced(row, column);
      column = kNone;
      for (int next = 0; next < columns; ++next) {
        if (is_settled[next] != 0) continue;
        if (const double distance = offset + reduced(row, next); distance < distances[next]) {
          distances[next] = distance;
          reached_from[next] = row;
        }
        const auto rank = [&](int it) { return std::pair(distances[it], row_of[it] != kNone); };
        if (column == kNone || rank(next) < rank(column)) column = next;
      }
      is_settled[column] = 1;
    }
    for (int settled = 0; settled < columns; ++settled) {
      if (is_settled[settled] != 0) prices[settled] += distances[settled] - distances[column];
    }
    while (column != kNone) {
      const int row = row_of[column] = reached_from[column];
      std::swap(column, column_of[row]);
    }
  }
  return column_of;
}

}  // namespace hpso
