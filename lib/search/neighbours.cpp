#include "search/neighbours.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace hpso::search {
namespace {

// The nearest of the customers that it is shown.
class Shortlist {
 public:
  explicit Shortlist(std::size_t size) : size_(size) {}

  void clear() {
    entries_.clear();
    reach_ = kInfinity;
  }

  // Nothing at this distance or beyond is still of use.
  [[nodiscard]] double reach() const { return reach_; }

  void show(double distance, int customer) {
    if (distance >= reach_) return;
    entries_.emplace_back(distance, customer);
    if (entries_.size() == 2 * size_) trim();
  }

  void write(int* out) {
    if (entries_.size() > size_) trim();
    std::sort(entries_.begin(), entries_.end());
    for (const auto& entry : entries_) *out++ = entry.second;
  }

 private:
  void trim() {
    const auto last = entries_.begin() + static_cast<std::ptrdiff_t>(size_) - 1;
    std::nth_element(entries_.begin(), last, entries_.end());
    reach_ = last->first;
    entries_.resize(size_);
  }

  std::size_t size_;
  std::vector<std::pair<double, int>> entries_;
  double reach_ = kInfinity;
};

// A k-d tree laid out in one array: the middle of each range splits it.
class PointTree {
 public:
  struct Point {
    std::array<double, 3> at{};
    int customer = 0;
    int axis = 0;
  };

  explicit PointTree(std::vector<Point> points) : points_(std::move(points)) { build(points_); }

  void search(const Point& from, Shortlist& shortlist) const { visit(points_, from, shortlist); }

 private:
  static int widest_axis(std::span<const Point> points) {
    std::array<double, 3> widths{};
    for (int axis = 0; axis < 3; ++axis) {
      const auto [low, high] = std::minmax_element(
          points.begin(), points.end(),
          [axis](const Point& a, const Point& b) { return a.at[axis] < b.at[axis]; });
      widths[axis] = high->at[axis] - low->at[axis];
    }
    return static_cast<int>(std::max_element(widths.begin(), widths.end()) - widths.begin());
  }

  static void build(std::span<Point> points) {
    if (points.size() < 2) return;
    const int axis = widest_axis(points);
    const std::size_t middle = points.size() / 2;
    std::nth_element(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(middle),
                     points.end(), [axis](const Point& a, const Point& b) {
                       return std::pair(a.at[axis], a.customer) < std::pair(b.at[axis], b.customer);
                     });
    points[middle].axis = axis;
    build(points.first(middle));
    build(points.subspan(middle + 1));
  }

  static void visit(std::span<const Point> points, const Point& from, Shortlist& shortlist) {
    if (points.empty()) return;
    const std::size_t middle = points.size() / 2;
    const Point& point = points[middle];
    const double across = from.at[point.axis] - point.at[point.axis];
    const bool before = across < 0 || (across == 0 && from.customer < point.customer);
    visit(before ? points.first(middle) : points.subspan(middle + 1), from, shortlist);
    if (across * across >= shortlist.reach()) return;
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis) {
      squared += (from.at[axis] - point.at[axis]) * (from.at[axis] - point.at[axis]);
    }
    if (point.customer != from.customer) shortlist.show(squared, point.customer);
    visit(before ? points.subspan(middle + 1) : points.first(middle), from, shortlist);
  }

  std::vector<Point> points_;
};

}  // namespace

Neighbours::Neighbours(const Problem& problem, const Network& network,
                       std::span<const int> customers, const Control& control)
    : width_(std::min<std::size_t>(customers.size(), customers.size() > 2000 ? 64 : 100)),
      nearest_(problem.customers.size() * width_) {
  const auto point_of = [&](int customer) {
    const Position& at = network.positions[problem.customers[customer].location];
    return PointTree::Point{{at.x, at.y, at.z}, customer};
  };
  std::optional<PointTree> tree;
  if (network.distances.empty()) {
    std::vector<PointTree::Point> points(customers.size());
    std::transform(customers.begin(), customers.end(), points.begin(), point_of);
    tree.emplace(std::move(points));
  }
  Shortlist shortlist(width_);
  int done = 0;
  for (const int customer : customers) {
    if (++done % 256 == 0 && control.should_stop()) return;
    shortlist.clear();
    shortlist.show(-1, customer);
    if (tree) {
      tree->search(point_of(customer), shortlist);
    } else {
      const int here = problem.customers[customer].location;
      for (const int other : customers) {
        if (other == customer) continue;
        const int there = problem.customers[other].location;
        // Only a missing link justifies the slow read down a column.
        Distance length = network.distance(here, there);
        if (length == kInfinity) length = network.distance(there, here);
        shortlist.show(std::min(length, std::numeric_limits<Distance>::max()), other);
      }
    }
    shortlist.write(&nearest_[static_cast<std::size_t>(customer) * width_]);
  }
  finished_ = true;
}

}  // namespace hpso::search
