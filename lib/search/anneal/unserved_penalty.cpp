#include "search/anneal/unserved_penalty.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

UnservedPenalty::UnservedPenalty(const SearchData& setting)
    : unit_(setting.trip_cost / static_cast<double>(setting.mean_order)),
      most_(1e4 * setting.trip_cost),
      firm_(tuning::kLeastFirmPenalty * unit_),
      mild_(unit_) {}

void UnservedPenalty::observe(bool is_fullest, bool can_be_complete) {
  constexpr int kPeriod = 200;
  can_be_complete_ = can_be_complete;
  if (is_fullest) ++fullest_steps_;
  if (++steps_ < kPeriod) return;
  const double factor = fullest_steps_ > tuning::kCompleteShare * kPeriod ? 0.9 : 1.2;
  const double least = can_be_complete ? tuning::kLeastPenalty : tuning::kLeastFirmPenalty;
  Cost& adapted = can_be_complete ? mild_ : firm_;
  adapted = std::clamp(adapted * factor, least * unit_, most_);
  steps_ = fullest_steps_ = 0;
}

}  // namespace hpso::search
