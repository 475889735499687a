#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/working/working_solution.h"

namespace hpso::search {

// The trips that are worth asking about one customer.
class CandidateTrips {
 public:
  explicit CandidateTrips(const WorkingSolution& plan);

  // Lists those with at least this much room, each once.
  void gather(int customer, Quantity least_room, bool takes_all);

  // The trips of its neighbours, the nearest first, those that this step has changed, and then
  // any others.
  [[nodiscard]] std::span<const int> trips() const { return {trips_.data(), count_}; }

 private:
  const WorkingSolution& plan_;
  std::size_t width_;  // how many neighbours count
  std::vector<int> trips_;
  std::size_t count_ = 0;
  std::vector<std::uint64_t> seen_in_;  // per trip, the last round that saw it
  std::uint64_t round_ = 0;
};

}  // namespace hpso::search
