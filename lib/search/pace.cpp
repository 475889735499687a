#include "search/pace.h"

#include <algorithm>

namespace hpso::search {

Pace::Pace(const Control& control, std::optional<std::int64_t> step_limit)
    : control_(control), step_limit_(step_limit), start_(control.elapsed()) {}

double Pace::spent(std::int64_t steps) const {
  const double now = control_.elapsed();
  if (control_.cancelled() || now >= control_.time_limit()) return 1;
  const double by_time = (now - start_) / (control_.time_limit() - start_);
  if (!step_limit_) return by_time;
  if (steps >= *step_limit_) return 1;
  // Keeps a slow start from counting.
  constexpr double kGrace = 0.1;
  return std::max(static_cast<double>(steps) / static_cast<double>(*step_limit_),
                  (by_time - kGrace) / (1 - kGrace));
}

double Pace::expected_steps(std::int64_t steps) const {
  return static_cast<double>(steps) / std::max(spent(steps), 1e-12);
}

}  // namespace hpso::search
