#pragma once

#include <cstdint>
#include <optional>

#include "control/control.h"

namespace hpso::search {

// Tells how much of a search's budget is spent. With a limit on steps it goes by steps, so that
// the search can be repeated; time takes over only when it is bound to run out first.
class Budget {
 public:
  Budget(const Control& control, std::optional<std::int64_t> step_limit);

  // From 0 to 1. Safe from any thread.
  [[nodiscard]] double spent(std::int64_t steps) const;

  // The steps still to come, judged by `speed` where the clock decides.
  [[nodiscard]] double steps_ahead(std::int64_t steps, double speed) const;

  [[nodiscard]] std::optional<std::int64_t> step_limit() const { return step_limit_; }

 private:
  const Control& control_;
  std::optional<std::int64_t> step_limit_;
  double start_;
};

}  // namespace hpso::search
