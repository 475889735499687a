#include "plan/berths.h"

#include <algorithm>

#include "plan/call.h"

namespace hpso {

BerthUse::BerthUse(const LocationRules& rules) : berths_(rules.berths), steps_{{-kInfinity, 0}} {
  for (const TimeWindow& booking : rules.bookings) add(booking);
}

std::size_t BerthUse::step_at(Time time) const {
  return std::ranges::upper_bound(steps_, time, {}, &Step::time) - steps_.begin() - 1;
}

std::size_t BerthUse::split_at(Time time) {
  const std::size_t index = step_at(time);
  if (steps_[index].time == time) return index;
  steps_.insert(steps_.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                {time, steps_[index].taken});
  return index + 1;
}

void BerthUse::change(TimeWindow stay, int count) {
  if (!is_past(stay.end, stay.start)) return;
  const std::size_t first = split_at(stay.start);
  const std::size_t last = stay.end < kInfinity ? split_at(stay.end) : steps_.size();
  for (std::size_t index = first; index < last; ++index) steps_[index].taken += count;
  for (const std::size_t edge : {last, first}) {
    if (edge == steps_.size() || steps_[edge].taken != steps_[edge - 1].taken) continue;
    steps_.erase(steps_.begin() + static_cast<std::ptrdiff_t>(edge));
  }
}

Time BerthUse::time_full(TimeWindow span) const {
  Time full = 0;
  for (std::size_t index = step_at(span.start);
       index < steps_.size() && steps_[index].time < span.end; ++index) {
    if (steps_[index].taken < berths_) continue;
    const Time start = std::max(span.start, steps_[index].time);
    const Time end =
        std::min(span.end, index + 1 < steps_.size() ? steps_[index + 1].time : kInfinity);
    if (is_past(end, start)) full += end - start;
  }
  return full;
}

}  // namespace hpso
