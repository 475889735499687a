#include "search/driver/budget.h"

#include <algorithm>

namespace hpso::search {

Budget::Budget(const Control& control, std::optional<std::int64_t> step_limit)
    : control_(control), step_limit_(step_limit), start_(control.elapsed()) {}

double Budget::spent(std::int64_t steps) const {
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

double Budget::steps_ahead(std::int64_t steps, double speed) const {
  const double by_time = std::max(0.0, speed * (control_.time_limit() - control_.elapsed()));
  if (!step_limit_) return std::min(by_time, 1e15);
  // The first steps are a rough guide, and trusting them makes the search unrepeatable.
  constexpr double kDoubt = 4;
  const auto by_limit = static_cast<double>(*step_limit_ - steps);
  return by_time * kDoubt < by_limit ? by_time : by_limit;
}

}  // namespace hpso::search
