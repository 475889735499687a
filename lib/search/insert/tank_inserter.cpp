#include "search/insert/tank_inserter.h"

#include <algorithm>
#include <cassert>

namespace hpso::search {

TankInserter::TankInserter(WorkingSolution& plan, Inserter& inserter, Random& random)
    : plan_(plan),
      data_(plan.data()),
      inserter_(inserter),
      random_(random),
      slots_(plan, inserter),
      sequencer_(plan, inserter.evaluator(), random),
      loader_(data_, plan.loads(), plan.resources()) {}

// With a single tank, the best amounts for the chosen visits can be worked out exactly.
void TankInserter::refine_amounts(int customer) {
  constexpr std::size_t kMostVisits = 40;
  if (data_.customers[customer].order_count > 1 || data_.has.min_loads || data_.has.pump_rates ||
      !data_.problem.silos.empty() || chosen_.size() > kMostVisits) {
    return;
  }
  const OrderData& order = *data_.orders_of(customer);
  const TankCurves& curves = data_.tanks[order.tank];
  const Goods full = Goods::of(data_, customer, &curves.tank->capacity);
  deliveries_.clear();
  for (std::size_t visit = 0; visit < chosen_.size(); ++visit) {
    const Insertion& insertion = *chosen_[visit]->insertion;
    const Time time = visits_.times[visit];
    Quantity free = 0;
    loader_.take(insertion, customer, full, {}, &free);
    // The noise breaks ties.
    const Cost overload_cost =
        inserter_.evaluator().trip_rate(insertion) * insertion.trip->load.holds_per_quantity();
    const Cost noise = 1e-6 * random_.uniform() * data_.dear_trip_travel_cost *
                       insertion.trip->load.holds_per_quantity();
    deliveries_.push_back({time, order.min_drop, free, std::max(free, visits_.amounts[visit]),
                           curves.unit_cost(time, data_.problem.horizon) -
                               insertion.trip->load.return_saving() + noise,
                           overload_cost});
  }
  if (!choose_amounts(curves, data_.problem.horizon, deliveries_)) return;
  visits_.clear();
  for (const TankDelivery& delivery : deliveries_) {
    if (delivery.amount == 0) continue;
    visits_.times.push_back(delivery.time);
    visits_.amounts.push_back(delivery.amount);
  }
}

void TankInserter::serve(int customer, Cost penalty) {
  assert(plan_.demands().trips_of(customer).empty());
  sequencer_.choose(customer, slots_.list(customer), penalty, visits_, chosen_);
  refine_amounts(customer);
  windows_for(data_, customer, visits_, windows_);
  const auto order_count = static_cast<std::size_t>(data_.customers[customer].order_count);
  // A visit that finds no place leaves the tanks short, and the others still fit.
  for (std::size_t visit = 0; visit < windows_.size() && !plan_.work().must_stop(); ++visit) {
    inserter_.place_visit(customer, &visits_.amounts[visit * order_count], windows_[visit],
                          kInfinity);
  }
  plan_.evaluate_tanks(customer);
}

}  // namespace hpso::search
