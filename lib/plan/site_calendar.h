#pragma once

#include <span>
#include <vector>

#include "plan/berths.h"
#include "plan/silo_levels.h"

namespace hpso {

// What one route takes of the sites that it shares with others.
struct Booking {
  struct Stay {
    int location = 0;
    TimeWindow time;
  };
  struct Draw {
    int silo = 0;
    SiloLoading loading;
  };

  std::vector<Stay> stays;
  std::vector<Draw> draws;

  void clear() {
    stays.clear();
    draws.clear();
  }
};

[[nodiscard]] Booking booking_of(const Problem& problem, const Plan::Route& route);

// The berths and the production that some routes have booked.
class SiteCalendar {
 public:
  explicit SiteCalendar(const Problem& problem);

  // Whether the problem has anything to book.
  [[nodiscard]] static bool is_needed(const Problem& problem);

  void book(const Booking& booking);
  void cancel(const Booking& booking);
  // False, and it books nothing, if that would overbook.
  bool book_if_free(const Booking& booking);
  void book(const Booking::Draw& draw);
  void cancel(const Booking::Draw& draw);

  // Null if the location has no limit.
  [[nodiscard]] const BerthUse* berths_at(int location) const {
    return berth_index_.empty() || berth_index_[location] == kNone
               ? nullptr
               : &berths_[berth_index_[location]];
  }

  // Appends the times at which so much can be loaded, and the booked loadings are still there.
  void add_times_to_load(int silo, double quantity, std::vector<TimeWindow>& times) const;
  // The most that can be loaded then, likewise.
  [[nodiscard]] double available(int silo, Time time) const;
  // When the silo first is full after the last loading before `time`. May be after `time`.
  [[nodiscard]] Time fills_up_before(int silo, Time time) const;

  // The sum of what booked loadings do not find.
  [[nodiscard]] double overdraft(int silo) const { return totals(silo).overdraft; }
  [[nodiscard]] double lost(int silo) const { return totals(silo).lost; }
  [[nodiscard]] Cost lost_production_cost() const;

 private:
  struct Totals {
    bool is_stale = true;
    double overdraft = 0;
    double lost = 0;
  };
  // From one loading to the next, or from time 0 to the first.
  struct Span {
    TimeWindow time;
    double level = 0;     // at its start
    double produced = 0;  // until its end
    double needed = 0;    // at its end, by the loadings from then on
  };

  [[nodiscard]] const Totals& totals(int silo) const;
  [[nodiscard]] std::span<const Span> spans_of(int silo) const;
  [[nodiscard]] const Span& span_at(int silo, Time time) const;

  const Problem* problem_;
  std::vector<int> berth_index_;  // per location
  std::vector<BerthUse> berths_;
  std::vector<std::vector<SiloLoading>> loadings_;  // per silo, by rising time
  mutable std::vector<Totals> totals_;
  mutable std::vector<Span> spans_;
};

}  // namespace hpso
