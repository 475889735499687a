#pragma once

#include <vector>

#include "plan/booking_scheduler.h"
#include "plan/timetable.h"

namespace hpso {

// What a loading or a stop should keep to, besides the rules of its own route.
struct CallWish {
  TimeWindow start = {-kInfinity, kInfinity};
  Time runs_low_at = kInfinity;  // a tank there does, unless the stop has begun
};

// Gives loaded routes their cheapest times, or else those that break the rules least. It keeps a
// promised time where that pays.
class RouteTimer {
 public:
  explicit RouteTimer(const Problem& problem)
      : problem_(problem), scheduler_(problem), calendar_(problem) {}

  // The routes that are timed later go round those that are booked.
  void book(const Plan::Route& route) { calendar_.book(booking_of(problem_, route)); }
  void cancel(const Plan::Route& route) { calendar_.cancel(booking_of(problem_, route)); }

  // `wishes` has one entry per loading and stop, or none. Returns the time by which the route
  // misses them and its rules.
  Time time(Plan::Route& route, const std::vector<CallWish>& wishes);

 private:
  struct PromisedCall {
    std::size_t call = 0;
    const Promise* promise = nullptr;
  };

  void list_calls(const Plan::Route& route, const std::vector<CallWish>& wishes);
  [[nodiscard]] std::vector<PromisedCall> promised_calls(const Plan::Route& route,
                                                         const RouteTimes& times) const;
  BookedTiming keep_promises(const Plan::Route& route, BookedTiming best);
  const BookedTiming& schedule_without_breaks();
  const BookedTiming& schedule() {
    return scheduler_.schedule(*route_calls_.type, calls_, needs_, calendar_, true);
  }

  const Problem& problem_;
  BookingScheduler scheduler_;
  SiteCalendar calendar_;
  RouteCalls route_calls_;
  std::vector<Call> calls_;
  std::vector<SiloNeed> needs_;
  // Each stop's index in `calls_`, and its customer.
  std::vector<std::pair<std::size_t, int>> stops_;
};

}  // namespace hpso
