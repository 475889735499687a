#include "search/anneal/unserved_penalty.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

UnservedPenalty::UnservedPenalty(const SearchData& data)
    : unit_(data.dear_trip_cost / static_cast<double>(data.mean_order)),
      most_(1e4 * data.dear_trip_cost),
      firm_(tuning::kLeastFirmPenalty * unit_),
      mild_(unit_) {}

void UnservedPenalty::observe(bool delivers_most, bool may_be_mild) {
  constexpr int kPeriod = 200;
  is_mild_ = may_be_mild;
  if (delivers_most) ++fullest_steps_;
  if (++steps_ < kPeriod) return;
  const double factor = fullest_steps_ > tuning::kFullestShare * kPeriod ? 0.9 : 1.2;
  const double least = is_mild_ ? tuning::kLeastMildPenalty : tuning::kLeastFirmPenalty;
  Cost& adapted = is_mild_ ? mild_ : firm_;
  adapted = std::clamp(adapted * factor, least * unit_, most_);
  steps_ = fullest_steps_ = 0;
}

}  // namespace hpso::search
