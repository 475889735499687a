#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "model/network.h"
#include "search/data/places.h"

namespace hpso::search {

// A network as the search reads it. A missing link has a huge finite length and takes no time, so
// that a half-built trip may hold one until another stop bridges it.
class TravelTable {
 public:
  // A gap is this many longest links: enough to tell it from any detour, and few enough to leave a
  // detour its precision.
  static constexpr double kGapFactor = 64;

  // `tabulate` trades quadratic memory for speed.
  TravelTable(const Network& network, const Places& places, bool tabulate);

  // A place that is no way from any other, where open routes end.
  [[nodiscard]] int nowhere() const { return network_->size; }

  [[nodiscard]] Distance distance(int from, int to) const {
    return tabulated() ? row_from(from)[to] : look_up(from, to);
  }

  // `length` is distance(from, to), which callers have at hand.
  [[nodiscard]] Time duration(int from, int to, Distance length, double speed) const {
    if (is_gap(length) || to == nowhere()) return 0;
    return network_->durations.empty()
               ? length / speed
               : network_->durations[network_->cell(locations_[from], locations_[to])];
  }

  // Whether every duration is a length divided by the speed.
  [[nodiscard]] bool drives_at_speed() const { return network_->durations.empty() && !has_gaps(); }
  // No stop shortens a way by more. Rounding lets one between points do so a little.
  [[nodiscard]] Distance least_detour() const { return least_detour_; }

  [[nodiscard]] bool has_gaps() const { return gap_ < kInfinity; }
  [[nodiscard]] Distance longest_link_if_gaps() const { return has_gaps() ? gap_ / kGapFactor : 0; }
  [[nodiscard]] bool is_gap(Distance length) const { return length >= gap_; }

  // A sum or difference of a few legs, taken apart.
  struct Detour {
    Distance length = 0;
    double gaps = 0;
  };
  [[nodiscard]] Detour split(Distance detour) const {
    if (!has_gaps()) return {detour, 0};
    const double gaps = std::round(detour / gap_);
    return {detour - gaps * gap_, gaps};
  }

  // Rows are indexed by the other place.
  [[nodiscard]] bool tabulated() const { return !outward_.empty(); }
  [[nodiscard]] const Distance* row_from(int place) const { return &outward_[row(place)]; }
  [[nodiscard]] const Distance* row_to(int place) const {
    return inward_.empty() ? row_from(place) : &inward_[row(place)];
  }

  [[nodiscard]] bool computed() const { return !points_.empty(); }
  // Only if computed. The same as `distance`, but quick enough for a scan.
  [[nodiscard]] Distance line(int from, int to) const {
    return to == nowhere() ? 0 : network_->between(points_[from], points_[to]);
  }

  [[nodiscard]] bool symmetric() const { return symmetric_; }

 private:
  [[nodiscard]] std::size_t row(int place) const {
    return static_cast<std::size_t>(place) * (static_cast<std::size_t>(network_->size) + 1);
  }
  [[nodiscard]] Distance look_up(int from, int to) const;
  void fill_tables();

  const Network* network_;
  const int* locations_;          // per place
  std::vector<Position> points_;  // per place, if distances are computed on demand
  Distance gap_ = kInfinity;
  Distance least_detour_ = -kInfinity;
  bool symmetric_;
  std::vector<Distance> outward_;
  std::vector<Distance> inward_;  // empty if symmetric
};

}  // namespace hpso::search
