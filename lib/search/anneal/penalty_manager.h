#pragma once

#include <optional>

#include "search/anneal/cooling_schedule.h"

namespace hpso::search {

// Sets the penalty rate of each trip's load, each route's time and distance, and each depot's
// stock. A rate rises while its limit is exceeded and falls while it is not. One rate for all would
// have to be as high as the tightest needs, which is too high for most.
class PenaltyManager {
 public:
  explicit PenaltyManager(WorkingSolution& plan) : plan_(plan), data_(plan.data()) {}

  // These are for between steps. Gives every rate its first value.
  void reset();
  // Keeps the rates of a plan that was loaded with them.
  void resume();
  void set_rate_factor(double factor) { rate_factor_ = factor; }
  // After each step. Where threads share the plan, one stands for the `steps` of them all.
  void adapt(const Conditions& conditions, int steps = 1);

 private:
  struct Factors {
    double up = 1;
    double down = 1;
    bool resets = false;
    bool is_open = false;  // before the closing stage
  };
  void update_rates(const Factors& factors);

  WorkingSolution& plan_;
  const SearchData& data_;
  double rate_factor_ = 1;
  int steps_ = 0;
  std::optional<double> stage_;  // at the last change, or at the first step after a reset
};

}  // namespace hpso::search
