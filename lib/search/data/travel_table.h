#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "search/data/places.h"
#include "search/util/inlining.h"

namespace hpso::search {

// A network as the search reads it. A missing link has a huge finite length and takes no time, so
// that a half-built trip may hold one until another stop bridges it.
class TravelTable {
 public:
  // `tabulate` trades quadratic memory for speed.
  TravelTable(const Problem& problem, const Network& network, const Places& places, bool tabulate);

  // A place that is no way from any other, where open routes end.
  [[nodiscard]] int nowhere() const { return nowhere_; }

  [[nodiscard]] HPSO_ALWAYS_INLINE Distance distance(int from, int to) const {
    return tabulated() ? row_from(from)[to] : look_up(from, to);
  }

  // With the access time, and in the quickest period that it may be driven in. `length` is
  // distance(from, to), which callers have at hand.
  [[nodiscard]] HPSO_ALWAYS_INLINE Time duration(int from, int to, Distance length,
                                                 double speed) const {
    if (drives_at_speed_) return length / speed;
    return durations_.empty() ? look_up_duration(from, to, length, speed)
                              : durations_[row(from) + to];
  }
  [[nodiscard]] Cost access_cost(int from, int to) const {
    return access_.empty() || from == to ? 0 : access_[to].cost;
  }

  // Whether every duration is a length divided by the speed.
  [[nodiscard]] bool drives_at_speed() const { return drives_at_speed_; }
  // No stop shortens a way by more. Rounding lets one between points do so a little.
  [[nodiscard]] Distance least_detour() const { return least_detour_; }
  // Whether a way through a third place can be shorter or quicker than the direct one.
  [[nodiscard]] bool may_have_shortcuts() const {
    return least_detour_ < -kRounding || !network_->durations.empty() || !paces_.empty();
  }

  [[nodiscard]] bool has_missing_links() const { return missing_ < kInfinity; }
  [[nodiscard]] bool is_missing(Distance length) const { return length >= missing_; }
  // Only of a network with missing links, and otherwise 0.
  [[nodiscard]] Distance longest_link() const {
    return has_missing_links() ? missing_ / kMissingLinkFactor : 0;
  }

  // A sum or difference of a few legs, taken apart.
  struct Detour {
    Distance length = 0;
    double missing_links = 0;
  };
  [[nodiscard]] Detour split(Distance detour) const {
    if (!has_missing_links()) return {detour, 0};
    const double missing_links = std::round(detour / missing_);
    return {detour - missing_links * missing_, missing_links};
  }

  // Rows are indexed by the other place.
  [[nodiscard]] bool tabulated() const { return !outward_.empty(); }
  [[nodiscard]] const Distance* row_from(int place) const { return &outward_[row(place)]; }
  [[nodiscard]] const Distance* row_to(int place) const {
    return inward_.empty() ? row_from(place) : &inward_[row(place)];
  }

  [[nodiscard]] bool computed() const { return !points_.empty(); }
  // Only if computed. The same as `distance`.
  [[nodiscard]] Distance line(int from, int to) const {
    return to == nowhere() ? 0 : network_->between(points_[from], points_[to]);
  }

  // Only if computed. No more than `line`, and quicker: it neither rounds nor follows the sphere.
  [[nodiscard]] HPSO_ALWAYS_INLINE Distance least_line(int from, int to) const {
    return to == nowhere()
               ? 0
               : straight_line(points_[from], points_[to]) * line_factor_ - rounding_loss_;
  }

  [[nodiscard]] bool symmetric() const { return symmetric_; }

 private:
  // A missing link is this many longest links: enough to tell it from any detour, and few enough to
  // leave a detour its precision.
  static constexpr double kMissingLinkFactor = 64;
  static constexpr Distance kRounding = 1e-9;

  [[nodiscard]] std::size_t row(int place) const {
    return static_cast<std::size_t>(place) * (static_cast<std::size_t>(nowhere_) + 1);
  }
  [[nodiscard]] Distance look_up(int from, int to) const;
  [[nodiscard]] Time look_up_duration(int from, int to, Distance length, double speed) const;
  void measure_missing_links();
  void tabulate_distances();
  void list_paces(const Problem& problem);
  void tabulate_durations(const Problem& problem, const Places& places);

  const Network* network_;
  int nowhere_;
  const int* locations_;          // per place
  std::vector<Position> points_;  // per place, if distances are computed on demand
  std::vector<Access> access_;    // per place and for `nowhere`; empty if none has any
  double line_factor_ = 1;
  Distance rounding_loss_ = 0;
  Distance missing_ = kInfinity;
  Distance least_detour_ = -kInfinity;
  bool symmetric_;
  bool drives_at_speed_ = false;
  std::vector<Distance> outward_;
  std::vector<Distance> inward_;  // empty if symmetric
  // With traffic: each network whose durations may hold, and its least factor.
  std::vector<std::pair<const Network*, double>> paces_;
  std::vector<Time> durations_;  // only from a matrix
};

}  // namespace hpso::search
