#include "search/moves/promised_times.h"

#include <algorithm>

namespace hpso::search {

Cost PromisedTimes::release(int route) {
  Cost price = 0;
  for (const int index : plan_.route(route).trips) {
    const Trip& trip = plan_.trip(index);
    for (int position = 1; position <= trip.size(); ++position) {
      if (trip.stops[position].tie == kNone) continue;
      price += data_.promises_to(trip.stops[position].customer).back().time_price;
      plan_.set_tie(index, position, kNone);
    }
  }
  plan_.update();
  return price;
}

void PromisedTimes::tie_stop(int trip, int position) {
  const Trip& made = plan_.trip(trip);
  const Route& route = plan_.route(made.route);
  const int customer = made.stops[position].customer;
  const Placement stop{&made,      trip,     made.route, plan_.index_in_route(trip),
                       made.depot, position, true};
  const ScheduleEvaluator::StartRange range =
      plan_.schedules().start_range(route, plan_.trips(), stop, {customer});
  const Cost before = plan_.penalised_rise();
  const double excess = route.excess;
  for (const int tie : data_.ties_of(customer)) {
    const TimeWindow reach = data_.bounds_of({range.earliest, range.latest}, tie);
    if (reach.start > with_slack(reach.end) || plan_.work().is_past_grace()) continue;
    plan_.set_tie(trip, position, tie);
    plan_.update();
    if (route.excess <= excess &&
        plan_.penalised_rise() < before - 1e-9 * data_.dear_trip_travel_cost)
      return;
    plan_.set_tie(trip, position, kNone);
    plan_.update();
  }
}

void PromisedTimes::tie(int route) {
  for (const int index : plan_.route(route).trips) {
    const Trip& trip = plan_.trip(index);
    for (int position = 1; position <= trip.size(); ++position) {
      const Stop& stop = trip.stops[position];
      if (stop.tie == kNone && !data_.ties_of(stop.customer).empty() &&
          plan_.promises().due_to(stop.customer) > 0)
        tie_stop(index, position);
    }
  }
}

}  // namespace hpso::search
