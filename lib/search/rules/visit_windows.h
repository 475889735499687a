// The windows that keep a customer's visits apart, and its tanks between too low and too full.
#pragma once

#include <span>
#include <vector>

#include "search/data/search_data.h"

namespace hpso::search {

// When a customer's visits are meant to start, by rising time, and what each brings.
struct VisitPlan {
  std::vector<Time> times;
  std::vector<Quantity> amounts;  // for each visit, one per order of the customer

  void clear() {
    times.clear();
    amounts.clear();
  }
};

// Writes a window for each visit that contains its time. Within them, no tank overflows or falls
// shorter than at those times, and the visits stay apart.
void windows_for(const SearchData& data, int customer, const VisitPlan& plan,
                 std::vector<TimeWindow>& windows);

// The widest window around one of the rising `times` that stays apart from those of the others.
[[nodiscard]] TimeWindow spaced_window(const SearchData& data, int customer,
                                       std::span<const Time> times, std::size_t index);

// Writes the periods in which one more visit could start, beside those at `times` and the locked.
void free_periods(const SearchData& data, int customer, std::span<const Time> times,
                  std::vector<TimeWindow>& periods);

}  // namespace hpso::search
