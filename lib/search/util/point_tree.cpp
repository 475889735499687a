#include "search/util/point_tree.h"

#include <algorithm>
#include <utility>

namespace hpso::search {
namespace {

using TreePoint = PointTree::Point;

int widest_axis(std::span<const TreePoint> points) {
  std::array<double, 3> widths{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::ranges::minmax_element(
        points, {}, [axis](const TreePoint& point) { return point.at[axis]; });
    widths[axis] = high->at[axis] - low->at[axis];
  }
  return static_cast<int>(std::ranges::max_element(widths) - widths.begin());
}

void build_tree(std::span<TreePoint> points) {
  if (points.size() < 2) return;
  const int axis = widest_axis(points);
  const std::size_t middle = points.size() / 2;
  std::ranges::nth_element(
      points, points.begin() + static_cast<std::ptrdiff_t>(middle), {},
      [axis](const TreePoint& point) { return std::pair(point.at[axis], point.id); });
  points[middle].axis = axis;
  build_tree(points.first(middle));
  build_tree(points.subspan(middle + 1));
}

}  // namespace

PointTree::PointTree(std::vector<Point> points) : points_(std::move(points)) {
  build_tree(points_);
}

}  // namespace hpso::search
