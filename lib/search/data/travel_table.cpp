#include "search/data/travel_table.h"

#include <algorithm>

namespace hpso::search {

TravelTable::TravelTable(const Problem& problem, const Network& network, const Places& places,
                         bool tabulate)
    : network_(&network),
      nowhere_(network.size),
      locations_(places.locations.data()),
      symmetric_(network.distances.empty()) {
  measure_missing_links();
  if (!problem.access.empty()) {
    for (const int location : places.locations) access_.push_back(problem.access[location]);
    access_.emplace_back();
  }
  drives_at_speed_ = network.durations.empty() && !has_missing_links() &&
                     std::ranges::all_of(access_, [](const Access& at) { return at.time == 0; });
  if (network.distances.empty()) {
    least_detour_ = network.rounding_scale > 0 ? -2 / network.rounding_scale : -kRounding;
  }
  if (tabulate) {
    tabulate_distances();
    if (!network.durations.empty()) tabulate_durations();
  } else if (network.distances.empty()) {
    for (const int location : places.locations) points_.push_back(network.positions[location]);
    line_factor_ = network.detour_factor * (network.sphere_radius > 0 ? network.sphere_radius : 1);
    if (network.rounding_scale > 0)
      rounding_loss_ = (1 - network.rounding_nudge) / network.rounding_scale;
  }
}

void TravelTable::measure_missing_links() {
  Distance longest = 0;
  bool has_missing = false;
  for (const Distance length : network_->distances) {
    has_missing |= length == kInfinity;
    longest = std::max(longest, length == kInfinity ? 0 : length);
  }
  if (has_missing) missing_ = longest > 0 ? kMissingLinkFactor * longest : 1;
}

Distance TravelTable::look_up(int from, int to) const {
  if (computed()) return line(from, to);
  if (to == nowhere()) return 0;
  return std::min(network_->distance(locations_[from], locations_[to]), missing_);
}

Time TravelTable::look_up_duration(int from, int to, Distance length, double speed) const {
  if (is_missing(length) || to == nowhere()) return 0;
  const Time driving = network_->durations.empty()
                           ? length / speed
                           : network_->durations[network_->cell(locations_[from], locations_[to])];
  return driving + (access_.empty() || from == to ? 0 : access_[to].time);
}

void TravelTable::tabulate_distances() {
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

void TravelTable::tabulate_durations() {
  durations_.assign(row(network_->size), 0);
  for (int from = 0; from < network_->size; ++from) {
    for (int to = 0; to < network_->size; ++to) {
      durations_[row(from) + to] = look_up_duration(from, to, distance(from, to), 1);
    }
  }
}

}  // namespace hpso::search
