#include "search/data/travel_table.h"

#include <algorithm>

#include "model/traffic.h"

namespace hpso::search {
namespace {

// Per place, from the first time at which a vehicle can leave it to the last at which one can
// usefully reach it.
std::vector<TimeWindow> driving_hours(const Problem& problem, const Places& places) {
  std::vector<TimeWindow> hours(places.locations.size(), {kInfinity, -kInfinity});
  const auto widen = [&](int location, TimeWindow window) {
    if (location == kNone) return;
    TimeWindow& own = hours[places.of_location[location]];
    own = {std::min(own.start, window.start), std::max(own.end, window.end)};
  };
  const auto add_site = [&](const Site& site) {
    widen(site.location, site.windows.empty()
                             ? TimeWindow{}
                             : TimeWindow{site.windows.front().start + site.service_time,
                                          site.windows.back().end});
  };
  std::ranges::for_each(problem.depots, add_site);
  std::ranges::for_each(problem.customers, add_site);
  for (const VehicleType& type : problem.vehicle_types) {
    widen(type.start_location, {});
    widen(type.end_location, {});
  }
  return hours;
}

}  // namespace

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
  list_paces(problem);
  drives_at_speed_ = network.durations.empty() && paces_.empty() && !has_missing_links() &&
                     std::ranges::all_of(access_, [](const Access& at) { return at.time == 0; });
  if (network.distances.empty()) {
    least_detour_ = network.rounding_scale > 0 ? -2 / network.rounding_scale : -kRounding;
  }
  if (tabulate) {
    tabulate_distances();
    const auto has_matrix = [](const auto& pace) { return !pace.first->durations.empty(); };
    if (!network.durations.empty() && std::ranges::all_of(paces_, has_matrix))
      tabulate_durations(problem, places);
  } else if (network.distances.empty()) {
    for (const int location : places.locations) points_.push_back(network.positions[location]);
    line_factor_ = network.detour_factor * (network.sphere_radius > 0 ? network.sphere_radius : 1);
    if (network.rounding_scale > 0)
      rounding_loss_ = (1 - network.rounding_nudge) / network.rounding_scale;
  }
}

void TravelTable::list_paces(const Problem& problem) {
  for (const TravelPeriod& period : network_->periods) {
    const Network* const network = &problem.networks[period.network];
    auto pace = std::ranges::find(paces_, network, [](const auto& it) { return it.first; });
    if (pace == paces_.end()) pace = paces_.insert(pace, {network, period.factor});
    pace->second = std::min(pace->second, period.factor);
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
  const auto duration_in = [&](const Network& network) {
    return &network == network_ && network.durations.empty()
               ? length / speed
               : network.duration(locations_[from], locations_[to], speed);
  };
  Time driving = duration_in(*network_);
  for (const auto& [network, factor] : paces_)
    driving = std::min(driving, factor * duration_in(*network));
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

// Time windows leave most legs only a few periods, which gives a much closer bound.
void TravelTable::tabulate_durations(const Problem& problem, const Places& places) {
  constexpr std::size_t kMostPeriods = 32;
  const bool is_narrowed = !paces_.empty() && network_->periods.size() <= kMostPeriods;
  const std::vector<TimeWindow> hours =
      is_narrowed ? driving_hours(problem, places) : std::vector<TimeWindow>();
  durations_.assign(row(network_->size), 0);
  for (int from = 0; from < network_->size; ++from) {
    for (int to = 0; to < network_->size; ++to) {
      Time& duration = durations_[row(from) + to] =
          look_up_duration(from, to, distance(from, to), 1);
      if (!is_narrowed || is_missing(distance(from, to)) || hours[from].start == kInfinity)
        continue;
      const TrafficLeg leg{problem.networks.data(),
                           static_cast<int>(network_ - problem.networks.data()),
                           locations_[from],
                           locations_[to],
                           1,
                           access_.empty() || from == to ? 0 : access_[to].time};
      duration =
          leg.least_duration({hours[from].start, std::max(hours[from].start, hours[to].end)});
    }
  }
}

}  // namespace hpso::search
