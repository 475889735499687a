#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/solution/working_solution.h"

namespace hpso::search {

// The trips worth asking about one customer. Keeps a step's work from growing with the plan.
class CandidateTrips {
 public:
  // Where windows bind, the nearest customers are often served at the wrong time, so it looks at
  // twice as many.
  CandidateTrips(const WorkingSolution& plan, int near_customers)
      : plan_(plan),
        width_(static_cast<std::size_t>(near_customers) * (plan.setting().has_windows ? 2 : 1)) {}

  // Lists trips with at least `least_room`. `everywhere` counts them all as near.
  void gather(int customer, Quantity least_room, bool everywhere, bool with_far);

  // Those that serve its neighbours, nearest first, and those that this step has changed.
  [[nodiscard]] std::span<const int> near() const { return {trips_.data(), near_count_}; }
  // The rest, in a plan of moderate size.
  [[nodiscard]] std::span<const int> far() const {
    return {trips_.data() + near_count_, count_ - near_count_};
  }

 private:
  const WorkingSolution& plan_;
  std::size_t width_;
  std::vector<int> trips_;
  std::size_t near_count_ = 0;
  std::size_t count_ = 0;
  std::vector<std::uint64_t> seen_in_;  // per trip, the last round that saw it
  std::uint64_t round_ = 0;
};

}  // namespace hpso::search
