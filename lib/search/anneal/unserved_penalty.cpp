#include "search/anneal/unserved_penalty.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

UnservedPenalty::UnservedPenalty(const SearchData& data)
    : least_(tuning::kLeastUnservedPenalty * data.dear_trip_cost /
             static_cast<double>(data.mean_order)),
      most_(std::max(least_, tuning::kMostRate * data.dear_trip_cost)),
      value_(least_) {}

void UnservedPenalty::observe(bool delivers_most) {
  constexpr int kPeriod = 200;
  if (delivers_most) ++fullest_steps_;
  if (++steps_ < kPeriod) return;
  const double factor = fullest_steps_ > tuning::kFullestShare * kPeriod ? 0.9 : 1.2;
  value_ = std::clamp(value_ * factor, least_, most_);
  steps_ = fullest_steps_ = 0;
}

}  // namespace hpso::search
