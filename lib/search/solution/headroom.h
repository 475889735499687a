#pragma once

#include <cstddef>

#include "search/solution/solution.h"

namespace hpso::search {

// How much memory to reserve in each trip and route, so that steps seldom allocate.
class Headroom {
 public:
  explicit Headroom(const Solution& solution);

  void give(Trip& trip) const;
  void give(Route& route) const;
  void give(Solution& solution) const;

 private:
  std::size_t stops_;
  std::size_t amounts_;
  std::size_t windows_;
  std::size_t lots_;
  std::size_t timed_stops_;
  std::size_t trips_;
  std::size_t joints_;
};

}  // namespace hpso::search
