#pragma once

#include <cstddef>

#include "search/solution/solution.h"

namespace hpso::search {

// Memory for trips and routes well beyond a draft's usual ones, so that steps need not allocate.
class Headroom {
 public:
  explicit Headroom(const Solution& draft);

  void give(Trip& trip) const;
  void give(Route& route) const;
  void give(Solution& draft) const;

 private:
  std::size_t stops_;
  std::size_t amounts_;
  std::size_t lots_;
  std::size_t trips_;
  std::size_t events_;
};

}  // namespace hpso::search
