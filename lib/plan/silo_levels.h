// How a depot's stock moves with production and loadings. Quantities are in the user's unit.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

struct SiloLoading {
  Time time = 0;
  double quantity = 0;
};

// Lets a silo's level rise and fall, from time 0 on.
class SiloLevel {
 public:
  // Production that is lost counts until `horizon`. `points` may be null.
  SiloLevel(const Silo& silo, Time horizon, std::vector<std::pair<Time, double>>* points = nullptr);

  void produce_until(Time time);
  // The level goes under 0 if the loading is not there.
  void load(const SiloLoading& loading);

  [[nodiscard]] double level() const { return level_; }
  [[nodiscard]] double lost() const { return lost_; }

 private:
  void produce_steadily_until(Time time);
  void note_point();

  const Silo& silo_;
  Time horizon_;
  std::vector<std::pair<Time, double>>* points_;
  std::size_t next_rate_ = 0;
  double rate_ = 0;
  Time now_ = 0;
  double level_;
  double lost_ = 0;
};

// Indexed like Problem::silos, each by rising time.
[[nodiscard]] std::vector<std::vector<SiloLoading>> loadings_per_silo(
    const Problem& problem, std::span<const Plan::Route> routes);

}  // namespace hpso
