#pragma once

#include "plan/loading.h"
#include "search/working/working_solution.h"

namespace hpso::search {

#ifdef NDEBUG
inline constexpr bool kVerifies = false;
#else
inline constexpr bool kVerifies = true;
#endif

// Throws std::logic_error if the two differ by more than the rounding in sums of that magnitude.
void verify_prediction(Cost predicted, Cost real, Cost magnitude);

// The size of the figures that the solution's costs and penalties are sums of.
[[nodiscard]] Cost magnitude_of(const WorkingSolution& plan);

// Checks a solution's running figures against a full recomputation. That takes as long as many
// steps, so a search does it only where `kVerifies`.
class Verifier {
 public:
  explicit Verifier(const SearchData& data);

  // Loads the plan afresh from its stops alone, and gives its changed feasible routes to the final
  // timetable and stowage. Throws std::logic_error if any figure differs.
  void verify(WorkingSolution& plan);

 private:
  void verify_route(const WorkingSolution& plan, const Route& route);

  WorkingSolution fresh_;
  Holds holds_;
  Cost magnitude_ = 0;
};

}  // namespace hpso::search
