#include "search/data/neighbours.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "search/util/point_tree.h"

namespace hpso::search {
namespace {

// The nearest of the customers that it is shown.
class Nearest {
 public:
  explicit Nearest(std::size_t size) : size_(size) {}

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
  Nearest nearest(width_);
  int done = 0;
  for (const int customer : customers) {
    if (++done % 256 == 0 && control.should_stop()) return;
    nearest.clear();
    nearest.show(-1, customer);
    if (tree) {
      tree->search(point_of(customer), nearest);
    } else {
      const int here = problem.customers[customer].location;
      for (const int other : customers) {
        if (other == customer) continue;
        const int there = problem.customers[other].location;
        // Only a missing link justifies the slow read down a column.
        Distance length = network.distance(here, there);
        if (length == kInfinity) length = network.distance(there, here);
        nearest.show(std::min(length, std::numeric_limits<Distance>::max()), other);
      }
    }
    nearest.write(&nearest_[static_cast<std::size_t>(customer) * width_]);
  }
  finished_ = true;
}

}  // namespace hpso::search
