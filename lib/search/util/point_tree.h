#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace hpso::search {

// A k-d tree laid out in one array: the middle of each range splits it.
class PointTree {
 public:
  struct Point {
    std::array<double, 3> at{};
    int id = 0;
    int axis = 0;
  };

  explicit PointTree(std::vector<Point> points);

  // Points that are close in this order are close in space.
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

  // Calls nearest.show(squared distance, id) for at least the other points within nearest.reach().
  template <class Nearest>
  void search(const Point& from, Nearest& nearest) const {
    visit(points_, from, nearest);
  }

 private:
  template <class Nearest>
  static void visit(std::span<const Point> points, const Point& from, Nearest& nearest) {
    if (points.empty()) return;
    const std::size_t middle = points.size() / 2;
    const Point& point = points[middle];
    const double across = from.at[point.axis] - point.at[point.axis];
    const bool before = across < 0 || (across == 0 && from.id < point.id);
    visit(before ? points.first(middle) : points.subspan(middle + 1), from, nearest);
    if (across * across >= nearest.reach()) return;
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis) {
      squared += (from.at[axis] - point.at[axis]) * (from.at[axis] - point.at[axis]);
    }
    if (point.id != from.id) nearest.show(squared, point.id);
    visit(before ? points.subspan(middle + 1) : points.first(middle), from, nearest);
  }

  std::vector<Point> points_;
};

}  // namespace hpso::search
