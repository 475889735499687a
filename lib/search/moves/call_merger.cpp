#include "search/moves/call_merger.h"

namespace hpso::search {

void CallMerger::update(int customer) {
  plan_.update();
  if (data_.customers[customer].has_tanks) plan_.evaluate_tanks(customer);
}

// Within both windows, the tanks have room for both drops and have not run low.
void CallMerger::merge_with_next(int trip, int position) {
  const Trip& made = plan_.trip(trip);
  const Route& route = plan_.route(made.route);
  const Stop first = made.stops[position];
  const TimeWindow window = made.window_at(position);
  const TimeWindow shared = intersection(window, made.window_at(position + 1));
  if (shared.start > shared.end || plan_.work().is_past_grace()) return;
  const auto value = [&] {
    return Score{0, plan_.penalised_rise()} += plan_.demands().unserved(first.customer);
  };
  Score before = value();
  before.cost += 1e-9 * data_.dear_trip_travel_cost;
  const double excess = route.excess;
  const double load_excess = made.load.excess();

  plan_.cut_stops(trip, position + 1, 1, second_);
  const StopList::Entry& second = second_.entries().front();
  const Quantity* const amounts = second_.amounts(second);
  plan_.add_amounts(trip, position, amounts);
  if (data_.has.stop_windows) plan_.set_window(trip, position, shared);
  update(first.customer);
  if (value() <= before && route.excess <= excess && made.load.excess() <= load_excess) return;

  for (int order = 0; order < data_.customers[first.customer].order_count; ++order) {
    if (amounts[order] > 0) plan_.add_amount(trip, position, order, -amounts[order]);
  }
  if (data_.has.stop_windows) plan_.set_window(trip, position, window);
  plan_.add_stop(trip, position + 1, first.customer, amounts, second.window, second.tie);
  update(first.customer);
}

void CallMerger::merge_calls(int trip) {
  const Trip& made = plan_.trip(trip);
  for (int position = made.route < 0 ? 0 : made.size() - 1; position > 0; --position) {
    if (made.stops[position].customer == made.stops[position + 1].customer)
      merge_with_next(trip, position);
  }
}

}  // namespace hpso::search
