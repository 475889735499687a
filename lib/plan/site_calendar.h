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
// Of its loading alone.
[[nodiscard]] Booking booking_of(const Problem& problem, const Plan::Trip& trip);
[[nodiscard]] Booking booking_of(const Problem& problem, const Plan::Stop& stop);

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

  // `start` if one call's booking from then on is free, or else a time before which it is not.
  [[nodiscard]] Time first_chance(const Booking& call, Time start) const;
  // Appends the times at which so much can be loaded, and the booked loadings are still there.
  void add_times_to_load(int silo, double quantity, std::vector<TimeWindow>& times) const;
  // The most that can be loaded then, likewise.
  [[nodiscard]] double available(int silo, Time time) const;
  // What the silo loses from then until the horizon.
  [[nodiscard]] double lost_after(int silo, Time time) const;
  // When the silo first is full after the last loading before `time`. May be after `time`.
  [[nodiscard]] Time fills_up_before(int silo, Time time) const;

  // The sum of what booked loadings do not find.
  [[nodiscard]] double overdraft(int silo) const { return use_of(silo).overdraft; }
  [[nodiscard]] double lost(int silo) const { return use_of(silo).spans.front().lost; }
  [[nodiscard]] Cost lost_production_cost() const;

 private:
  // From one loading to the next, from time 0 to the first, or from the last on.
  struct Span {
    TimeWindow time;
    double loaded = 0;    // at its end
    double produced = 0;  // until its end
    double priced = 0;    // of that, until the horizon
    double level = 0;     // at its start
    double needed = 0;    // at its end, by the loadings from then on
    double lost = 0;      // from its start until the horizon
  };
  struct SiloUse {
    std::vector<Span> spans;
    bool is_stale = true;  // then so are the levels, needs, losses and the overdraft
    double overdraft = 0;
  };

  void set_time(int silo, Span& span, TimeWindow time) const;
  std::vector<Span>::iterator span_until(const Booking::Draw& draw);
  [[nodiscard]] const SiloUse& use_of(int silo) const;
  [[nodiscard]] const Span& span_at(int silo, Time time) const;

  const Problem* problem_;
  std::vector<int> berth_index_;  // per location
  std::vector<BerthUse> berths_;
  mutable std::vector<SiloUse> silos_;
};

}  // namespace hpso
