#include "plan/loading.h"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/filling.h"
#include "stowage/changeover_planner.h"

namespace hpso {
namespace {

// Adds to `lot_in` where the lots of one product go. False if they do not fit.
bool stow_product(const VehicleType& type, std::span<const Lot> lots, std::span<const int> stowage,
                  int product, std::vector<int>& lot_in) {
  std::vector<int> own_lots;
  std::vector<Lot> sizes;
  for (int lot = 0; lot < static_cast<int>(lots.size()); ++lot) {
    if (lots[lot].product != product) continue;
    own_lots.push_back(lot);
    sizes.push_back({0, lots[lot].quantity});
  }
  std::vector<Compartment> own(stowage.size());
  Quantity capacity = 0;
  for (std::size_t index = 0; index < own.size(); ++index) {
    const Compartment& compartment = type.compartments[index];
    if (stowage[index] != product || !compartment.products.contains(product)) continue;
    own[index].capacity = compartment.capacity;
    capacity += compartment.capacity;
    lot_in[index] = own_lots.front();
  }
  if (sizes.size() == 1) return sizes.front().quantity <= capacity;

  const std::optional<std::vector<int>> packing = Hold(own, 1).stow(sizes);
  if (!packing) return false;
  for (std::size_t index = 0; index < own.size(); ++index) {
    const int lot = (*packing)[index];
    if (stowage[index] == product) lot_in[index] = lot == kNone ? kNone : own_lots[lot];
  }
  return true;
}

Plan::Trip filled_trip(std::span<const Compartment> hold, const Itinerary::Trip& trip,
                       const Cargo& cargo, std::span<const int> lot_in) {
  Plan::Trip filled{trip.depot, {}, {}};
  for (const Itinerary::Stop& stop : trip.stops) filled.stops.push_back({stop.customer, {}});
  fill_trip(hold, cargo, lot_in, filled);
  return filled;
}

// Returns the drop's lot.
std::size_t add_to_lots(const VehicleType& type, const Lot& drop, std::vector<Lot>& lots) {
  std::size_t lot = type.unmetered ? lots.size() : 0;
  while (lot < lots.size() && lots[lot].product != drop.product) ++lot;
  if (lot == lots.size()) lots.push_back({drop.product, 0});
  lots[lot].quantity += drop.quantity;
  return lot;
}

// The hold with minimum loads that give each compartment a round share of its lot.
std::vector<Compartment> flushed(std::vector<Compartment> hold, std::span<const Lot> lots,
                                 std::span<const int> lot_in) {
  for (std::size_t index = 0; index < hold.size(); ++index) {
    if (lot_in[index] == kNone) continue;
    const Quantity share =
        lots[lot_in[index]].quantity /
        std::count(lot_in.begin(), lot_in.begin() + std::ssize(hold), lot_in[index]);
    Quantity step = 1;
    while (step <= share / 100) step *= 10;
    hold[index].min_load = std::min(hold[index].capacity, share / step * step);
  }
  return hold;
}

class RouteLoader {
 public:
  RouteLoader(const Problem& problem, const Itinerary::Route& route, Holds& holds)
      : problem_(problem),
        route_(route),
        type_(problem.vehicle_types[route.vehicle_type]),
        holds_(holds) {}

  // Loads the trips whose compartments are not a matter of choice along the route.
  bool load_fixed_trips() {
    if (route_.trips.size() < type_.locked_trips.size()) return false;
    for (const LockedTrip& locked : type_.locked_trips)
      trips_.push_back(plan_trip_of(problem_, locked));
    if (trips_.empty() && !route_.trips.empty() && route_.trips.front().depot == kNone) {
      const OverflowAssigner& assigner = holds_.assigner(route_.vehicle_type, true);
      const Cargo cargo = cargo_of(problem_, type_, route_.trips.front());
      OverflowAssigner::Packing lot_in;
      if (assigner.pack(cargo.lots, lot_in) > 0) return false;
      trips_.push_back(filled_trip(assigner.compartments(), route_.trips.front(), cargo, lot_in));
    }
    fixed_ = trips_.size();
    for (std::size_t trip = fixed_; trip < route_.trips.size(); ++trip) {
      if (route_.trips[trip].depot == kNone) return false;
      cargos_.push_back(cargo_of(problem_, type_, route_.trips[trip]));
    }
    return true;
  }

  bool load_as_given() {
    return load_each([&](std::size_t free) {
      return stow_as_given(type_, cargos_[free].lots, route_.trips[fixed_ + free].stowage);
    });
  }

  bool load_as_planned() {
    ChangeoverPlanner planner(problem_);
    planner.begin(type_, holds_.assigner(route_.vehicle_type, false),
                  products_after_locks(problem_, type_));
    for (const Cargo& cargo : cargos_) planner.add_trip(cargo.lots);
    planner.minimise_changes();
    flushes_ = planner.flushes();
    return load_each([&](std::size_t free) {
      const std::span<const int> planned = planner.packing(static_cast<int>(free));
      if (keeps_load_bounds(type_.compartments, cargos_[free].lots, planned)) {
        return std::optional(std::vector<int>(planned.begin(), planned.end()));
      }
      // This tries harder where the hold is too large to be packed exactly.
      return holds_.of(route_.vehicle_type).stow(cargos_[free].lots);
    });
  }

  std::vector<Plan::Trip> take_trips() { return std::move(trips_); }

 private:
  template <class PackingOf>
  bool load_each(PackingOf packing_of) {
    trips_.resize(fixed_);
    for (std::size_t free = 0; free < cargos_.size(); ++free) {
      const std::optional<std::vector<int>> lot_in = packing_of(free);
      if (!lot_in || !keeps_load_bounds(type_.compartments, cargos_[free].lots, *lot_in))
        return false;
      trips_.push_back(filled_trip(
          flushes_ ? flushed(type_.compartments, cargos_[free].lots, *lot_in) : type_.compartments,
          route_.trips[fixed_ + free], cargos_[free], *lot_in));
    }
    return add_cleaning(problem_, type_, trips_);
  }

  const Problem& problem_;
  const Itinerary::Route& route_;
  const VehicleType& type_;
  Holds& holds_;
  std::vector<Plan::Trip> trips_;
  std::size_t fixed_ = 0;
  bool flushes_ = false;
  std::vector<Cargo> cargos_;  // of the trips after the fixed ones
};

}  // namespace

const OverflowAssigner& Holds::assigner(int vehicle_type, bool on_board) {
  std::unique_ptr<OverflowAssigner>& assigner = assigners_[2 * vehicle_type + (on_board ? 1 : 0)];
  if (!assigner) {
    const VehicleType& type = problem_.vehicle_types[vehicle_type];
    assigner = std::make_unique<OverflowAssigner>(
        on_board ? on_board_compartments(type) : type.compartments,
        static_cast<int>(problem_.products.size()), !type.unmetered);
  }
  return *assigner;
}

Quantity quantity_weighing(Weight weight, double density) {
  const double scaled = with_rounding(weight) / density * kQuantityScale;
  if (!(scaled < static_cast<double>(kUnlimitedQuantity))) return kUnlimitedQuantity;
  return static_cast<Quantity>(std::max(0.0, scaled));
}

void Cargo::add(const VehicleType& type, int stop, const Lot& drop) {
  const std::size_t lot = add_to_lots(type, drop, lots);
  parcels.resize(lots.size());
  parcels[lot].push_back({stop, drop.quantity});
}

std::vector<Lot> lots_of(const Problem& problem, const VehicleType& type,
                         const Itinerary::Trip& trip) {
  std::vector<Lot> lots;
  lots.reserve(type.compartments.size());
  for (const Itinerary::Stop& stop : trip.stops) {
    for (const Itinerary::Drop& drop : stop.drops)
      add_to_lots(type, {problem.orders[drop.order].product, drop.quantity}, lots);
  }
  return lots;
}

Cargo cargo_of(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip) {
  Cargo cargo;
  for (int stop = 0; stop < static_cast<int>(trip.stops.size()); ++stop) {
    for (const Itinerary::Drop& drop : trip.stops[stop].drops) {
      cargo.add(type, stop, {problem.orders[drop.order].product, drop.quantity});
    }
  }
  return cargo;
}

std::optional<std::vector<int>> stow_as_given(const VehicleType& type, std::span<const Lot> lots,
                                              std::span<const int> stowage) {
  if (stowage.size() != type.compartments.size()) return std::nullopt;
  std::vector<int> lot_in(stowage.size(), kNone);
  std::vector<int> stowed;
  for (const Lot& lot : lots) {
    if (std::find(stowed.begin(), stowed.end(), lot.product) != stowed.end()) continue;
    if (!stow_product(type, lots, stowage, lot.product, lot_in)) return std::nullopt;
    stowed.push_back(lot.product);
  }
  return lot_in;
}

bool keeps_load_bounds(std::span<const Compartment> compartments, std::span<const Lot> lots,
                       std::span<const int> lot_in) {
  for (int lot = 0; lot < std::ssize(lots); ++lot) {
    Quantity least = 0;
    Quantity most = 0;
    for (std::size_t index = 0; index < compartments.size(); ++index) {
      if (lot_in[index] != lot) continue;
      least += compartments[index].min_load;
      most += compartments[index].capacity;
    }
    if (lots[lot].quantity < least || lots[lot].quantity > most) return false;
  }
  return true;
}

Plan::Trip plan_trip_of(const Problem& problem, const LockedTrip& locked) {
  Plan::Trip trip;
  trip.depot = locked.depot;
  trip.load_start = locked.planned_load_start;
  std::map<std::pair<int, int>, Quantity> loads;  // per compartment and product
  for (const LockedTrip::Stop& stop : locked.stops) {
    trip.stops.push_back(
        {.customer = stop.customer, .deliveries = {}, .service_start = stop.planned_start});
    for (const auto& [compartment, order, quantity] : stop.deliveries) {
      const int product = problem.orders[order].product;
      trip.stops.back().deliveries.push_back({compartment, product, to_units(quantity)});
      Quantity& load = loads[{compartment, product}];
      load = std::min(load + quantity, kUnlimitedQuantity);
    }
  }
  for (const auto& [source, quantity] : loads) {
    trip.loads.push_back({source.first, source.second, to_units(quantity)});
  }
  return trip;
}

bool add_cleaning(const Problem& problem, const VehicleType& type, std::span<Plan::Trip> trips) {
  for (Plan::Trip& trip : trips) trip.cleaning_time = trip.cleaning_cost = 0;
  if (problem.changeovers.empty()) return true;
  std::vector<int> last_products;
  for (const Compartment& compartment : type.compartments) {
    last_products.push_back(compartment.last_product);
  }
  bool is_allowed = true;
  for (Plan::Trip& trip : trips) {
    Cleaning cleaning;
    for (const Plan::Load& load : trip.loads) {
      const bool exists = load.compartment >= 0 && load.compartment < std::ssize(last_products);
      if (trip.depot == kNone || !exists) continue;
      cleaning.add(problem, std::exchange(last_products[load.compartment], load.product),
                   load.product);
    }
    is_allowed &= cleaning.forbidden == 0;
    trip.cleaning_time = cleaning.time;
    trip.cleaning_cost = cleaning.cost;
  }
  return is_allowed;
}

std::vector<int> products_after_locks(const Problem& problem, const VehicleType& type) {
  std::vector<int> products;
  for (const Compartment& compartment : type.compartments) {
    products.push_back(compartment.last_product);
  }
  for (const LockedTrip& trip : type.locked_trips) {
    for (const LockedTrip::Stop& stop : trip.stops) {
      for (const LockedTrip::Delivery& delivery : stop.deliveries) {
        products[delivery.compartment] = problem.orders[delivery.order].product;
      }
    }
  }
  return products;
}

std::optional<std::vector<Plan::Trip>> load_route(const Problem& problem,
                                                  const Itinerary::Route& route, Holds& holds) {
  RouteLoader loader(problem, route, holds);
  if (!loader.load_fixed_trips()) return std::nullopt;
  if (!loader.load_as_given() && !loader.load_as_planned()) return std::nullopt;
  return loader.take_trips();
}

}  // namespace hpso
