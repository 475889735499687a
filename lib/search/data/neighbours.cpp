#include "search/data/neighbours.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "search/util/point_tree.h"

namespace hpso::search {
namespace {

// The nearest of the places that it is shown.
class Nearest {
 public:
  explicit Nearest(std::size_t size) : size_(size) {}

  void clear() {
    entries_.clear();
    reach_ = kInfinity;
  }

  // Nothing at this distance or beyond is still of use.
  [[nodiscard]] double reach() const { return reach_; }

  void show(double distance, int place) {
    if (distance >= reach_) return;
    entries_.emplace_back(distance, place);
    if (entries_.size() == 2 * size_) trim();
  }

  void write(std::vector<int>& out) {
    out.clear();
    if (entries_.size() > size_) trim();
    std::sort(entries_.begin(), entries_.end());
    for (const auto& entry : entries_) out.push_back(entry.second);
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

// The customers of each place that has any.
std::vector<std::vector<int>> group_by_place(const Problem& problem,
                                             std::span<const int> customers) {
  std::vector<int> group_at(problem.location_ids.size(), kNone);
  std::vector<std::vector<int>> groups;
  for (const int customer : customers) {
    int& group = group_at[problem.customers[customer].location];
    if (group == kNone) {
      group = static_cast<int>(groups.size());
      groups.emplace_back();
    }
    groups[group].push_back(customer);
  }
  return groups;
}

// Takes a few customers from each of the `near` groups in turn, and again until the list is full.
void fill_list(const std::vector<std::vector<int>>& groups, std::span<const int> near,
               std::size_t rank, std::span<int> list) {
  constexpr std::size_t kPerPlace = 4;
  auto next = list.begin();
  for (std::size_t first = 0;; first += kPerPlace) {
    for (const int group : near) {
      const std::vector<int>& members = groups[group];
      for (std::size_t turn = first; turn < std::min(first + kPerPlace, members.size()); ++turn) {
        *next++ = members[(rank + turn) % members.size()];
        if (next == list.end()) return;
      }
    }
  }
}

}  // namespace

Neighbours::Neighbours(const Problem& problem, const Network& network,
                       std::span<const int> customers, const Control& control)
    : width_(std::min<std::size_t>(customers.size(), customers.size() > 2000 ? 64 : 100)),
      nearest_(problem.customers.size() * width_) {
  const std::vector<std::vector<int>> groups = group_by_place(problem, customers);
  std::vector<int> locations;
  for (const std::vector<int>& group : groups)
    locations.push_back(problem.customers[group.front()].location);
  const auto point_of = [&](int group) {
    const Position& at = network.positions[locations[group]];
    return PointTree::Point{{at.x, at.y, at.z}, group};
  };
  const int count = static_cast<int>(groups.size());
  std::optional<PointTree> tree;
  if (network.distances.empty()) {
    std::vector<PointTree::Point> points;
    for (int group = 0; group < count; ++group) points.push_back(point_of(group));
    tree.emplace(std::move(points));
  }
  Nearest nearest(std::min(width_, groups.size()));
  std::vector<int> near;
  for (int group = 0; group < count; ++group) {
    if (group % 256 == 255 && control.should_stop()) return;
    nearest.clear();
    nearest.show(-1, group);
    if (tree) tree->search(point_of(group), nearest);
    for (int other = 0; !tree && other < count; ++other) {
      if (other == group) continue;
      // Only a missing link justifies the slow read down a column.
      Distance length = network.distance(locations[group], locations[other]);
      if (length == kInfinity) length = network.distance(locations[other], locations[group]);
      nearest.show(std::min(length, std::numeric_limits<Distance>::max()), other);
    }
    nearest.write(near);
    for (std::size_t rank = 0; rank < groups[group].size(); ++rank) {
      const auto customer = static_cast<std::size_t>(groups[group][rank]);
      fill_list(groups, near, rank, {&nearest_[customer * width_], width_});
    }
  }
  finished_ = true;
}

}  // namespace hpso::search
