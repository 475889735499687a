#include "search/data/travel_table.h"

#include <algorithm>

#include "search/data/timeline.h"

namespace hpso::search {
namespace {

Distance gap_length(const std::vector<Distance>& distances) {
  Distance longest = 0;
  bool missing = false;
  for (const Distance length : distances) {
    missing |= length == kInfinity;
    longest = std::max(longest, length == kInfinity ? 0 : length);
  }
  if (!missing) return kInfinity;
  return longest > 0 ? TravelTable::kGapFactor * longest : 1;
}

}  // namespace

TravelTable::TravelTable(const Network& network, const Places& places, bool tabulate)
    : network_(&network),
      locations_(places.locations.data()),
      gap_(gap_length(network.distances)),
      symmetric_(network.distances.empty()) {
  if (network.distances.empty()) {
    least_detour_ = network.rounding_scale > 0 ? -2 / network.rounding_scale : -kSlack;
  }
  if (tabulate) {
    fill_tables();
  } else if (network.distances.empty()) {
    for (const int location : places.locations) points_.push_back(network.positions[location]);
  }
}

Distance TravelTable::look_up(int from, int to) const {
  if (computed()) return line(from, to);
  return to == nowhere() ? 0 : std::min(network_->distance(locations_[from], locations_[to]), gap_);
}

void TravelTable::fill_tables() {
  const int size = network_->size;
  outward_.assign(row(size), 0);
  const bool mirrored = symmetric_;
  symmetric_ = true;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to <= from; ++to) {
      const Distance there = look_up(from, to);
      const Distance back = mirrored ? there : look_up(to, from);
      outward_[row(from) + to] = there;
      outward_[row(to) + from] = back;
      symmetric_ &= there == back;
    }
  }
  if (symmetric_) return;
  inward_.assign(row(size), 0);
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) inward_[row(to) + from] = outward_[row(from) + to];
  }
}

}  // namespace hpso::search
