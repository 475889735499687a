#include "sequence/decoder.h"

#include <algorithm>
#include <utility>

#include "model/limits.h"

namespace hpso::sequence {
namespace {

Quantity total_demand(const Problem& problem) {
  Quantity total = 0;
  for (const Order& order : problem.orders) total += order.quantity;
  return total;
}

std::vector<Strategy> distinct_strategies(const Problem& problem, Strategy chosen) {
  if (chosen != Strategy::kBest) return {chosen};
  const bool one_product = problem.products.size() == 1;
  if (one_product && problem.vehicle_types.front().compartments.size() == 1) return {Strategy::kS1};
  std::vector<Strategy> strategies;
  if (can_use_s1(problem)) strategies.push_back(Strategy::kS1);
  strategies.push_back(Strategy::kS2);
  if (!one_product) strategies.push_back(Strategy::kS3);
  return strategies;
}

// The paper's "second process": calls at each customer that needs something of the cargo, until it
// is gone. Tells `on_stop` the position of each call, then `on_drop` what is delivered there.
template <class OnStop, class OnDrop>
void deliver_cargo(std::span<Queue*> cargo, OnStop on_stop, OnDrop on_drop) {
  std::size_t aboard = cargo.size();
  while (aboard > 0) {
    int position = cargo[0]->front().position;
    for (std::size_t index = 1; index < aboard; ++index) {
      position = std::min(position, cargo[index]->front().position);
    }
    on_stop(position);
    for (std::size_t index = aboard; index-- > 0;) {
      Queue& queue = *cargo[index];
      if (queue.front().position != position) continue;
      const int order = queue.front().order;
      on_drop(Itinerary::Drop{order, queue.deliver()});
      if (!queue.aboard()) cargo[index] = cargo[--aboard];
    }
  }
}

// A trip that a missing link has cut carries only some of the products that were loaded.
void free_unused_compartments(const Problem& problem, Itinerary::Trip& trip) {
  std::vector<Quantity> unstowed(problem.products.size());
  for (const Itinerary::Stop& stop : trip.stops) {
    for (const auto& [order, quantity] : stop.drops) {
      unstowed[problem.orders[order].product] += quantity;
    }
  }
  const std::vector<Compartment>& compartments = problem.vehicle_types.front().compartments;
  for (std::size_t index = 0; index < compartments.size(); ++index) {
    int& product = trip.stowage[index];
    if (product == kNone) continue;
    Quantity& left = unstowed[product];
    if (left <= 0) product = kNone;
    left -= compartments[index].capacity;
  }
}

}  // namespace

bool can_use_s1(const Problem& problem) {
  const std::vector<Compartment>& compartments = problem.vehicle_types.front().compartments;
  return compartments.size() == 1 ||
         total_demand(problem) / compartments.front().capacity <= limits::kImpliedTrips;
}

Decoder::Decoder(const Problem& problem, const LegCosts& leg_costs, Strategy strategy)
    : problem_(problem),
      leg_costs_(leg_costs),
      loader_(problem),
      strategies_(distinct_strategies(problem, strategy)),
      start_cost_(leg_costs.start()) {
  const std::vector<Compartment>& compartments = problem.vehicle_types.front().compartments;
  for (const Compartment& compartment : compartments) capacity_ += compartment.capacity;
  if (problem.products.size() == 1) {
    sole_demands_.resize(problem.customers.size());
    for (const Order& order : problem.orders) sole_demands_[order.customer] = order.quantity;
  }

  const Quantity load =
      strategies_.front() == Strategy::kS1 ? compartments.front().capacity : capacity_;
  const std::int64_t trips = total_demand(problem) / load + 1;
  const std::int64_t steps_per_trip =
      sole_demands_.empty() ? std::ssize(compartments) * std::ssize(problem.products) : 1;
  const std::int64_t steps = std::ssize(problem.orders) + trips * steps_per_trip;
  const auto customers = std::count_if(problem.customers.begin(), problem.customers.end(),
                                       [](const auto& c) { return c.first_order < c.end_order; });
  steps_per_customer_ = std::ssize(strategies_) * steps / std::max<std::int64_t>(customers, 1);
}

Cost Decoder::cost(std::span<const int> sequence) { return start_cost_ + choose(sequence).cost; }

Strategy Decoder::best_strategy(std::span<const int> sequence) { return choose(sequence).strategy; }

Decoder::Choice Decoder::choose(std::span<const int> sequence) {
  const bool mixed = sole_demands_.empty();
  if (mixed) loader_.line_up(sequence);
  Choice best;
  for (const Strategy strategy : strategies_) {
    const Cost cost = mixed ? cost_of_mixed_cargo(sequence, strategy, best.cost)
                            : cost_of_one_product(sequence, strategy);
    if (cheaper(cost, best.cost)) best = {strategy, cost};
  }
  return best;
}

Cost Decoder::cost_of_mixed_cargo(std::span<const int> sequence, Strategy strategy,
                                  Cost give_up_at) {
  loader_.begin(strategy);
  Cost cost = 0;
  while (cost < give_up_at) {
    const std::span<Queue*> cargo = loader_.load_trip();
    if (cargo.empty()) break;
    int here = leg_costs_.depot();
    const auto sail = [&](int position) {
      cost += leg_costs_.leg(here, sequence[position]);
      here = sequence[position];
    };
    deliver_cargo(cargo, sail, [](Itinerary::Drop) {});
    cost += leg_costs_.leg(here, leg_costs_.depot());
  }
  return cost;
}

// With nothing to choose, every trip leaves with the same load, and one pass prices them all.
Cost Decoder::cost_of_one_product(std::span<const int> sequence, Strategy strategy) const {
  const Quantity load = strategy == Strategy::kS1
                            ? problem_.vehicle_types.front().compartments.front().capacity
                            : capacity_;
  const int depot = leg_costs_.depot();
  int here = depot;
  Quantity aboard = load;
  Cost cost = 0;
  for (const int customer : sequence) {
    cost += leg_costs_.leg(here, customer);
    here = customer;
    aboard -= sole_demands_[customer];
    if (aboard > 0) continue;
    for (; aboard < 0; aboard += load)
      cost += leg_costs_.leg(here, depot) + leg_costs_.leg(depot, here);
    if (aboard > 0) continue;
    cost += leg_costs_.leg(std::exchange(here, depot), depot);
    aboard = load;
  }
  return here == depot ? cost : cost + leg_costs_.leg(here, depot);
}

Itinerary Decoder::itinerary(std::span<const int> sequence, Strategy strategy) {
  const int depot = problem_.vehicle_types.front().load_depots.front();
  std::vector<Itinerary::Trip> trips;
  const auto add_trip = [&] { trips.push_back({depot, {}, loader_.stowage()}); };
  const auto add_stop = [&](int position) {
    const int customer = sequence[position];
    const std::vector<Itinerary::Stop>& so_far = trips.back().stops;
    if (!so_far.empty() && !leg_costs_.linked(so_far.back().customer, customer)) add_trip();
    trips.back().stops.push_back({customer, {}});
  };
  const auto add_drop = [&](Itinerary::Drop drop) {
    std::vector<Itinerary::Drop>& drops = trips.back().stops.back().drops;
    const auto is_before = [&](const Itinerary::Drop& other) { return other.order < drop.order; };
    drops.insert(std::partition_point(drops.begin(), drops.end(), is_before), drop);
  };

  loader_.line_up(sequence);
  loader_.begin(strategy);
  for (auto cargo = loader_.load_trip(); !cargo.empty(); cargo = loader_.load_trip()) {
    add_trip();
    deliver_cargo(cargo, add_stop, add_drop);
  }
  for (Itinerary::Trip& trip : trips) free_unused_compartments(problem_, trip);
  Itinerary itinerary;
  if (!trips.empty()) itinerary.routes.push_back({0, std::move(trips)});
  return itinerary;
}

}  // namespace hpso::sequence
