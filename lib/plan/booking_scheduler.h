#pragma once

#include <span>
#include <vector>

#include "plan/route_scheduler.h"
#include "plan/site_calendar.h"

namespace hpso {

// What one of a route's calls loads from a silo.
struct SiloNeed {
  int call = 0;
  int silo = 0;
  double quantity = 0;
};

struct BookedTiming {
  // Its cost includes the change in lost production, and its violation what it overbooks.
  Timing timing;
  RouteTimes times;  // empty if the violation is infinite
  Booking booking;
  Cost lost_production_change = 0;
};

// Times one route around the berths and the production that the other routes have booked, so that
// none of those has to move. Keeps its memory from one route to the next.
class BookingScheduler {
 public:
  explicit BookingScheduler(const Problem& problem) : problem_(problem) {}

  // `calendar` lacks the route, and is left as it was. `needs` come by rising call. The result
  // lasts until the next call.
  const BookedTiming& schedule(const VehicleType& type, std::span<const Call> calls,
                               std::span<const SiloNeed> needs, SiteCalendar& calendar,
                               bool runs_late = false);

  // As RouteScheduler's.
  void set_thorough(bool is_thorough) { scheduler_.set_thorough(is_thorough); }
  [[nodiscard]] std::int64_t passes() const { return scheduler_.passes(); }

 private:
  void find_slots(std::span<const Time> loading_times);
  void narrow_to_free_berths(std::size_t index, const BerthUse& berths, Time from);
  void narrow(std::span<const TimeWindow> times);
  void time_within_slots(BookedTiming& result);
  void time_with_production(BookedTiming& result);
  bool hurry_to_full_silos();

  const Problem& problem_;
  RouteScheduler scheduler_;
  const VehicleType* type_ = nullptr;
  SiteCalendar* calendar_ = nullptr;
  std::span<const Call> given_;
  std::span<const SiloNeed> needs_;
  bool runs_late_ = false;
  bool is_overdrawn_ = false;  // by the last timing

  std::vector<Call> calls_;
  std::vector<std::vector<TimeWindow>> slots_;  // per call
  std::vector<TimeWindow> open_;                // of the call at hand
  std::vector<TimeWindow> times_;
  std::vector<TimeWindow> common_;
  std::vector<Time> loading_times_;  // per need
  std::vector<Booking::Draw> own_draws_;
  BookedTiming best_;
  BookedTiming other_;
};

}  // namespace hpso
