#pragma once

#include <span>
#include <vector>

#include "plan/call.h"

namespace hpso {

// A route's end and cost as functions of its start, when it takes no breaks and waits only where it
// must. They are piecewise linear, traffic included, so the best start is at one of their
// breakpoints. Keeps its memory from one route to the next.
class StartProfile {
 public:
  struct Point {
    Time start = 0;
    Time now = 0;
    Cost cost = 0;       // of lateness and delays
    bool jumps = false;  // to the next point, so that nothing lies between them
  };

  // By rising start, and never empty: if every start misses a window, it gives the one that misses
  // by least. Beyond `most_points` it leaves out the later starts.
  std::span<const Point> trace(const VehicleType& type, std::span<const Call> calls,
                               Time max_duration, std::size_t most_points);

 private:
  // How a function of the clock goes on from some time.
  struct Piece {
    Time value = 0;
    Time until = 0;
    bool jumps = false;  // right after `until`, where it is the identity
  };

  template <class Function>
  void apply(Function piece_at);
  void add(Time start, Time now, Cost cost, bool jumps);
  void trace_range(const VehicleType& type, std::span<const Call> calls, Time max_duration,
                   TimeWindow starts);
  void wait_for(const Call& call);
  template <class Measure>
  void split_where(Measure measure, double threshold);

  std::vector<Point> points_;
  std::vector<Point> next_;
  std::size_t most_points_ = 0;
  bool is_cut_short_ = false;  // for lack of points
};

}  // namespace hpso
