#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "control/control.h"
#include "model/problem.h"

namespace hpso::search {

// For each of the given customers, the nearest of them, itself first. A place with many customers
// shows only a few, and other ones to each, so that the lists still reach other places.
class Neighbours {
 public:
  Neighbours() = default;
  // Gives up when `control` says stop; the lists must not be used then.
  Neighbours(const Problem& problem, const Network& network, std::span<const int> customers,
             const Control& control);

  [[nodiscard]] bool finished() const { return finished_; }

  [[nodiscard]] std::span<const int> of(int customer) const {
    return {&nearest_[static_cast<std::size_t>(customer) * width_], width_};
  }

 private:
  std::size_t width_ = 0;
  std::vector<int> nearest_;
  bool finished_ = false;
};

}  // namespace hpso::search
