#pragma once

#include <cstdint>
#include <vector>

#include "control/random.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Good plans that differ from each other.
class Population {
 public:
  void add(const Solution& solution);

  // Removes the worse of any two plans that differ in at most `least_difference` legs, and after
  // those the worst, until `size` are left.
  void cull(int size, double least_difference);

  [[nodiscard]] double mean_difference() const;

  // The first is likelier to be good. They are the same only if there is just one.
  [[nodiscard]] std::pair<const Solution*, const Solution*> draw_parents(Random& random) const;

 private:
  struct Member {
    Solution solution;
    std::vector<std::uint64_t> legs;  // sorted pairs of places
  };

  static int difference(const Member& a, const Member& b);

  std::vector<Member> members_;  // the best first
};

}  // namespace hpso::search
