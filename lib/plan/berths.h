#pragma once

#include <vector>

#include "model/problem.h"

namespace hpso {

// How many of one location's berths are taken when. A stay does not include its end.
class BerthUse {
 public:
  // With the location's bookings.
  explicit BerthUse(const LocationRules& rules);

  void add(TimeWindow stay) { change(stay, 1); }
  void remove(TimeWindow stay) { change(stay, -1); }

  // For how much of `span` every berth is taken.
  [[nodiscard]] Time time_full(TimeWindow span) const;

  // Calls `visit` with each longest stretch in which a berth is free, from the one that holds or
  // follows `from` on, until it returns false.
  template <class Visit>
  void for_each_gap(Time from, Visit visit) const {
    std::size_t index = step_at(from);
    while (index < steps_.size()) {
      while (index < steps_.size() && steps_[index].taken >= berths_) ++index;
      if (index == steps_.size()) return;
      const Time start = steps_[index].time;
      while (index < steps_.size() && steps_[index].taken < berths_) ++index;
      if (!visit(TimeWindow{start, index < steps_.size() ? steps_[index].time : kInfinity})) return;
    }
  }

 private:
  // Holds until the next one.
  struct Step {
    Time time = 0;
    int taken = 0;
  };

  [[nodiscard]] std::size_t step_at(Time time) const;
  std::size_t split_at(Time time);
  void change(TimeWindow stay, int count);

  int berths_;
  std::vector<Step> steps_;  // the first is at minus infinity; neighbours differ
};

}  // namespace hpso
