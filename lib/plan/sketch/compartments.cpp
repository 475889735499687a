#include "plan/sketch/compartments.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "model/limits.h"
#include "plan/filling.h"
#include "plan/sketch/finish_sketch.h"
#include "stowage/changeover_planner.h"

namespace hpso {
namespace {

using Packing = std::vector<int>;  // per compartment, its lot or kNone

std::vector<Plan::Load> loads_for(const Plan::Trip& trip) {
  std::map<std::pair<int, int>, double> sums;  // per compartment and product
  for (const Plan::Stop& stop : trip.stops) {
    for (const Plan::Load& delivery : stop.deliveries) {
      sums[{delivery.compartment, delivery.product}] += delivery.quantity;
    }
  }
  std::vector<Plan::Load> loads;
  for (const auto& [source, sum] : sums) {
    const double rounded = sum < limits::kQuantity ? to_units(to_quantity(sum)) : sum;
    loads.push_back({source.first, source.second, rounded > 0 ? rounded : sum});
  }
  return loads;
}

// Unlike an itinerary's, it includes what was not ordered.
Cargo cargo_of_deliveries(const VehicleType& type, const Plan::Trip& trip) {
  Cargo cargo;
  for (int stop = 0; stop < std::ssize(trip.stops); ++stop) {
    std::map<int, double> dropped;  // per product
    for (const Plan::Load& delivery : trip.stops[stop].deliveries) {
      dropped[delivery.product] += delivery.quantity;
    }
    for (const auto& [product, units] : dropped) {
      cargo.add(type, stop,
                {product, std::max<Quantity>(1, to_quantity(std::min(units, limits::kQuantity)))});
    }
  }
  return cargo;
}

// Products stay in the compartments that the trip names, and free ones go to those that need more.
std::optional<Packing> packing_as_before(const VehicleType& type, const Plan::Trip& trip,
                                         std::span<const Lot> lots) {
  std::vector<int> stowage(type.compartments.size(), kNone);
  for (const Plan::Load& load : trip.loads) {
    if (load.compartment < 0 || load.compartment >= std::ssize(stowage)) continue;
    if (std::ranges::count(lots, load.product, &Lot::product) > 0)
      stowage[load.compartment] = load.product;
  }
  if (std::ranges::count(stowage, kNone) == std::ssize(stowage)) return std::nullopt;
  for (const Lot& lot : lots) {
    std::vector<Lot> own;
    std::ranges::copy_if(lots, std::back_inserter(own),
                         [&](const Lot& it) { return it.product == lot.product; });
    for (std::size_t free = 0; free < stowage.size(); ++free) {
      if (stowage[free] != kNone || !type.compartments[free].products.contains(lot.product))
        continue;
      if (stow_as_given(type, own, stowage)) break;
      stowage[free] = lot.product;
    }
  }
  std::optional<Packing> packing = stow_as_given(type, lots, stowage);
  return packing && keeps_load_bounds(type.compartments, lots, *packing) ? packing : std::nullopt;
}

// The one that misses by least.
Packing best_packing(const OverflowAssigner& assigner, std::span<const Lot> lots) {
  const std::size_t size = assigner.compartments().size();
  std::vector<int> largest(lots.size());
  std::iota(largest.begin(), largest.end(), 0);
  std::ranges::stable_sort(largest, std::greater(), [&](int lot) { return lots[lot].quantity; });
  largest.resize(std::min(size, largest.size()));
  std::vector<Lot> placed;
  for (const int lot : largest) placed.push_back(lots[lot]);
  OverflowAssigner::Packing found;
  const bool misses = assigner.pack(placed, found) > 0;
  if (misses && !assigner.is_exact() && placed.size() == lots.size()) {
    const std::optional<Packing> packing = assigner.hold().stow(lots);
    if (packing && keeps_load_bounds(assigner.compartments(), lots, *packing)) return *packing;
  }
  Packing packing(size);
  for (std::size_t index = 0; index < size; ++index) {
    packing[index] = found[index] == kNone ? kNone : largest[found[index]];
  }
  return packing;
}

// For a lot that got none: a free compartment, or else one with the same product, or the largest.
int compartment_to_misuse(const VehicleType& type, const Cargo& cargo, const Packing& packing,
                          int lot) {
  std::vector<int> indices(type.compartments.size());
  std::iota(indices.begin(), indices.end(), 0);
  return std::ranges::max(indices, {}, [&](int index) {
    const int product = cargo.lots[lot].product;
    const bool is_free = packing[index] == kNone;
    return std::tuple(is_free, !is_free && cargo.lots[packing[index]].product == product,
                      type.compartments[index].products.contains(product),
                      type.compartments[index].capacity);
  });
}

// Fills a hold that is bent to suit the lots, so that the real one shows what they miss.
void fill_leniently(const VehicleType& type, std::vector<Compartment> hold, const Cargo& cargo,
                    Packing packing, Plan::Trip& trip) {
  std::vector<int> real(hold.size());
  std::iota(real.begin(), real.end(), 0);
  for (int lot = 0; lot < std::ssize(cargo.lots); ++lot) {
    if (std::ranges::count(packing, lot) == 0) {
      const int misused = compartment_to_misuse(type, cargo, packing, lot);
      if (packing[misused] == kNone) {
        packing[misused] = lot;
      } else {
        real.push_back(misused);
        hold.emplace_back();
        packing.push_back(lot);
      }
    }
    Quantity over = cargo.lots[lot].quantity;
    Quantity under = -over;
    std::size_t largest = std::ranges::find(packing, lot) - packing.begin();
    for (std::size_t index = largest; index < hold.size(); ++index) {
      if (packing[index] != lot) continue;
      over -= hold[index].capacity;
      under += hold[index].min_load;
      if (hold[index].capacity > hold[largest].capacity) largest = index;
    }
    hold[largest].capacity += std::max<Quantity>(0, over);
    for (std::size_t index = 0; index < hold.size() && under > 0; ++index) {
      if (packing[index] != lot) continue;
      const Quantity waived = std::min(under, hold[index].min_load);
      hold[index].min_load -= waived;
      under -= waived;
    }
  }
  fill_trip(hold, cargo, packing, trip);
  if (real.size() == type.compartments.size()) return;
  for (Plan::Stop& stop : trip.stops) {
    for (Plan::Load& delivery : stop.deliveries) delivery.compartment = real[delivery.compartment];
  }
  trip.loads = loads_for(trip);
}

std::pair<bool, Cost> cleaning_price(const Problem& problem, const VehicleType& type,
                                     std::vector<Plan::Trip>& trips) {
  std::pair price(!add_cleaning(problem, type, trips), 0.0);
  for (const Plan::Trip& trip : trips) {
    price.second += trip.cleaning_cost + type.cost_per_time * trip.cleaning_time;
  }
  return price;
}

// Stows the trips from `first` on together, so that they need the least cleaning.
void stow_for_least_cleaning(const Problem& problem, const VehicleType& type,
                             const OverflowAssigner& assigner, std::size_t first,
                             std::vector<Plan::Trip>& trips) {
  std::vector<int> last_products;
  for (const Compartment& compartment : type.compartments)
    last_products.push_back(compartment.last_product);
  for (const Plan::Trip& trip : std::span(trips).first(first)) {
    for (const Plan::Load& load : trip.loads) {
      if (load.compartment < 0 || load.compartment >= std::ssize(last_products)) continue;
      last_products[load.compartment] = load.product;
    }
  }
  ChangeoverPlanner planner(problem);
  planner.begin(type, assigner, last_products);
  std::vector<Cargo> cargos;
  for (const Plan::Trip& trip : std::span(trips).subspan(first)) {
    const std::vector<Lot>& lots = cargos.emplace_back(cargo_of_deliveries(type, trip)).lots;
    if (lots.empty() || lots.size() > type.compartments.size()) return;
    planner.add_trip(lots);
  }
  planner.minimise_changes();
  for (std::size_t index = 0; index < cargos.size(); ++index) {
    const std::span<const int> packing = planner.packing(static_cast<int>(index));
    if (!keeps_load_bounds(type.compartments, cargos[index].lots, packing)) continue;
    fill_trip(type.compartments, cargos[index], packing, trips[first + index]);
  }
}

}  // namespace

bool derive_loads(Plan::Trip& trip) {
  for (Plan::Stop& stop : trip.stops) {
    std::erase_if(stop.deliveries,
                  [](const Plan::Load& delivery) { return delivery.quantity == 0; });
  }
  std::vector<Plan::Load> loads = loads_for(trip);
  const auto is_stated = [&](const Plan::Load& load) {
    return std::ranges::any_of(trip.loads, [&](const Plan::Load& stated) {
      return stated.compartment == load.compartment && stated.product == load.product &&
             std::abs(stated.quantity - load.quantity) <=
                 kNegligibleQuantity + 1e-12 * load.quantity;
    });
  };
  if (loads.size() != trip.loads.size() || !std::ranges::all_of(loads, is_stated))
    trip.loads = std::move(loads);
  return std::ranges::none_of(trip.loads,
                              [](const Plan::Load& load) { return load.compartment == kNone; });
}

void stow_trips(const Problem& problem, Holds& holds, const std::vector<bool>& is_marked,
                Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const std::size_t locked = count_locked_trips(problem, route);
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    Plan::Trip& trip = route.trips[index];
    if (!is_marked[index] || (index < locked && derive_loads(trip))) continue;
    const OverflowAssigner& assigner = holds.assigner(route.vehicle_type, trip.depot == kNone);
    const Cargo cargo = cargo_of_deliveries(type, trip);
    std::optional<Packing> packing;
    if (trip.depot != kNone) packing = packing_as_before(type, trip, cargo.lots);
    fill_leniently(type, assigner.compartments(), cargo,
                   packing ? *packing : best_packing(assigner, cargo.lots), trip);
  }
  const std::size_t first =
      std::max<std::size_t>(locked, route.trips.front().depot == kNone ? 1 : 0);
  const std::pair<bool, Cost> price = cleaning_price(problem, type, route.trips);
  const bool cleans =
      std::ranges::any_of(route.trips, [](const auto& trip) { return trip.cleaning_time > 0; });
  const bool is_all_new = std::ranges::count(is_marked, false) == 0 && route.trips.size() > 1;
  if (first == route.trips.size() || (!price.first && price.second == 0 && !cleans && !is_all_new))
    return;
  std::vector<Plan::Trip> planned = route.trips;
  stow_for_least_cleaning(problem, type, holds.assigner(route.vehicle_type, false), first, planned);
  if (cleaning_price(problem, type, planned) <= price) route.trips = std::move(planned);
}

}  // namespace hpso
