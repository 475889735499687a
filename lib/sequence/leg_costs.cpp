#include "sequence/leg_costs.h"

namespace hpso::sequence {
namespace {

// 2 MB and a few milliseconds. A larger table would miss the cache, and delay a prompt stop.
constexpr int kMostTabledStops = 512;

}  // namespace

LegCosts::LegCosts(const Problem& problem)
    : vehicle_(problem.vehicle_types.front()),
      network_(problem.networks[vehicle_.network]),
      depot_(static_cast<int>(problem.customers.size())) {
  for (const Customer& customer : problem.customers) {
    locations_.push_back(customer.location);
    visit_costs_.push_back(customer.visit_cost);
  }
  locations_.push_back(problem.depots[vehicle_.load_depots.front()].location);
  visit_costs_.push_back(vehicle_.cost_per_trip);

  if (depot_ >= kMostTabledStops) return;
  table_.reserve(locations_.size() * locations_.size());
  for (int from = 0; from <= depot_; ++from) {
    for (int to = 0; to <= depot_; ++to) table_.push_back(computed_leg(from, to));
  }
}

// The vehicle first travels from its home to its depot, which a matrix may price above 0.
Cost LegCosts::start() const {
  return vehicle_.fixed_cost + vehicle_.cost_per_distance * distance(depot_, depot_);
}

Cost LegCosts::direct_leg(int from, int to) const {
  const Distance length = distance(from, to);
  return length < kInfinity ? vehicle_.cost_per_distance * length + visit_costs_[to] : kInfinity;
}

Cost LegCosts::computed_leg(int from, int to) const {
  const Cost direct = direct_leg(from, to);
  return direct < kInfinity ? direct : direct_leg(from, depot_) + direct_leg(depot_, to);
}

}  // namespace hpso::sequence
