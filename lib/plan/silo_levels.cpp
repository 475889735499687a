#include "plan/silo_levels.h"

#include <algorithm>

namespace hpso {

SiloLevel::SiloLevel(const Silo& silo, Time horizon, std::vector<std::pair<Time, double>>* points)
    : silo_(silo), horizon_(horizon), points_(points), level_(to_units(silo.level)) {
  note_point();
}

void SiloLevel::note_point() {
  const std::pair point(now_, level_);
  if (points_ != nullptr && (points_->empty() || points_->back() != point))
    points_->push_back(point);
}

void SiloLevel::produce_steadily_until(Time time) {
  if (time <= now_) return;
  const double capacity = to_units(silo_.capacity);
  if (rate_ > 0 && level_ + rate_ * (time - now_) > capacity) {
    now_ = std::min(time, now_ + (capacity - level_) / rate_);
    level_ = capacity;
    note_point();
    lost_ += rate_ * std::max(0.0, std::min(time, horizon_) - now_);
  } else {
    level_ += rate_ * (time - now_);
  }
  now_ = time;
  note_point();
}

void SiloLevel::produce_until(Time time) {
  const std::vector<Usage>& rates = silo_.production;
  for (; next_rate_ < rates.size() && rates[next_rate_].start <= time; ++next_rate_) {
    produce_steadily_until(rates[next_rate_].start);
    rate_ = rates[next_rate_].rate;
  }
  produce_steadily_until(time);
}

void SiloLevel::load(const SiloLoading& loading) {
  produce_until(loading.time);
  level_ -= loading.quantity;
  note_point();
}

std::vector<std::vector<SiloLoading>> loadings_per_silo(const Problem& problem,
                                                        std::span<const Plan::Route> routes) {
  std::vector<std::vector<SiloLoading>> loadings(problem.silos.size());
  if (loadings.empty()) return loadings;
  for (const Plan::Route& route : routes) {
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Load& load : trip.loads) {
        const int silo = problem.find_silo(trip.depot, load.product);
        if (silo == kNone) continue;
        std::vector<SiloLoading>& own = loadings[silo];
        if (own.empty() || own.back().time != trip.load_start) own.push_back({trip.load_start});
        own.back().quantity += load.quantity;
      }
    }
  }
  for (auto& own : loadings) std::ranges::stable_sort(own, {}, &SiloLoading::time);
  return loadings;
}

}  // namespace hpso
