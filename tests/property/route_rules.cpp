#include "property/route_rules.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace hpso::test {
namespace {

// What needs compartments of its own: a product, and if unmetered a stop's share of it.
struct Need {
  int product = 0;
  Quantity quantity = 0;
};

std::vector<Need> needs_of(const Problem& problem, const VehicleType& type,
                           const Itinerary::Trip& trip) {
  std::map<std::pair<int, std::size_t>, Quantity> totals;
  for (std::size_t stop = 0; stop < trip.stops.size(); ++stop) {
    for (const Itinerary::Drop& drop : trip.stops[stop].drops) {
      totals[{problem.orders[drop.order].product, type.unmetered ? stop : 0}] += drop.quantity;
    }
  }
  std::vector<Need> needs;
  needs.reserve(totals.size());
  for (const auto& [key, quantity] : totals) needs.push_back({key.first, quantity});
  return needs;
}

// On a trip from on board, each compartment can give what it has.
std::vector<Compartment> compartments_for(const VehicleType& type, const Itinerary::Trip& trip) {
  std::vector<Compartment> compartments = type.compartments;
  if (trip.depot != kNone) return compartments;
  for (Compartment& it : compartments) {
    it = {it.on_board, {{it.last_product}}, type.unmetered ? it.on_board : 0};
  }
  return compartments;
}

bool meets(const std::vector<Need>& needs, const std::vector<Compartment>& compartments,
           const std::vector<int>& need_in) {
  for (int index = 0; index < std::ssize(needs); ++index) {
    Quantity least = 0;
    Quantity most = 0;
    Quantity smallest = kUnlimitedQuantity;
    for (std::size_t number = 0; number < compartments.size(); ++number) {
      if (need_in[number] != index) continue;
      if (!compartments[number].products.contains(needs[index].product)) return false;
      least += compartments[number].min_load;
      most += compartments[number].capacity;
      smallest = std::min(smallest, compartments[number].capacity);
    }
    const Quantity quantity = needs[index].quantity;
    if (quantity < least || quantity > most || quantity <= most - smallest) return false;
  }
  return true;
}

// Per compartment its product, or kNone. Tries each need in each compartment.
std::set<std::vector<int>> stowages_of(const Problem& problem, const VehicleType& type,
                                       const Itinerary::Trip& trip) {
  const std::vector<Need> needs = needs_of(problem, type, trip);
  const std::vector<Compartment> compartments = compartments_for(type, trip);
  std::set<std::vector<int>> stowages;
  std::vector<int> need_in(compartments.size(), kNone);
  for (std::size_t digit = 0; digit < need_in.size();) {
    if (meets(needs, compartments, need_in)) {
      std::vector<int> stowage = need_in;
      for (int& content : stowage) content = content == kNone ? kNone : needs[content].product;
      stowages.insert(stowage);
    }
    for (digit = 0; digit < need_in.size() && ++need_in[digit] == std::ssize(needs); ++digit) {
      need_in[digit] = kNone;
    }
  }
  return stowages;
}

std::vector<int> stowage_of(const Problem& problem, const VehicleType& type,
                            const LockedTrip& trip) {
  std::vector<int> stowage(type.compartments.size(), kNone);
  for (const LockedTrip::Stop& stop : trip.stops) {
    for (const auto& it : stop.deliveries)
      stowage[it.compartment] = problem.orders[it.order].product;
  }
  return stowage;
}

// False if a changeover is forbidden.
bool append(const Problem& problem, const VehicleType& type, const std::vector<int>& stowage,
            bool from_depot, Stowing& stowing) {
  Time cleaning = 0;
  for (std::size_t index = 0; index < stowage.size() && from_depot; ++index) {
    int last = type.compartments[index].last_product;
    for (const std::vector<int>& earlier : stowing.stowages) {
      if (earlier[index] != kNone) last = earlier[index];
    }
    for (const Changeover& changeover : problem.changeovers) {
      if (changeover.from_product != last || changeover.to_product != stowage[index]) continue;
      if (changeover.forbidden) return false;
      cleaning += changeover.time;
      stowing.cost += changeover.cost;
    }
  }
  stowing.stowages.push_back(stowage);
  stowing.cleaning.push_back(cleaning);
  return true;
}

Weight weight_of(const Problem& problem, const Itinerary::Stop& stop) {
  Weight weight = 0;
  for (const auto& [order, quantity] : stop.drops) {
    weight += to_units(quantity) * problem.products[problem.orders[order].product].density;
  }
  return weight;
}

bool keeps_weights(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  Weight weight = 0;
  if (trip.depot == kNone) {
    for (const Compartment& it : type.compartments) {
      if (it.on_board > 0)
        weight += to_units(it.on_board) * problem.products[it.last_product].density;
    }
  } else {
    for (const Itinerary::Stop& stop : trip.stops) weight += weight_of(problem, stop);
    if (weight >
        std::min(type.max_payload, problem.depots[trip.depot].max_weight_for(vehicle_type))) {
      return false;
    }
  }
  for (const Itinerary::Stop& stop : trip.stops) {
    if (weight > problem.customers[stop.customer].max_weight_for(vehicle_type)) return false;
    weight -= weight_of(problem, stop);
  }
  return true;
}

}  // namespace

bool may_grow_into_a_load(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip) {
  VehicleType lenient = problem.vehicle_types[vehicle_type];
  for (Compartment& compartment : lenient.compartments) compartment.min_load = 0;
  const std::vector<Need> needs = needs_of(problem, lenient, trip);
  for (const Need& one : needs) {
    const std::vector<int>& incompatible = problem.products[one.product].incompatible;
    for (const Need& other : needs) {
      if (trip.depot != kNone && std::ranges::count(incompatible, other.product) > 0) return false;
    }
  }
  return keeps_weights(problem, vehicle_type, trip) && !stowages_of(problem, lenient, trip).empty();
}

std::vector<Stowing> stowings(const Problem& problem, const Itinerary::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  std::vector<Stowing> so_far(1);
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    const Itinerary::Trip& trip = route.trips[index];
    const std::set<std::vector<int>> choices =
        index < type.locked_trips.size()
            ? std::set{stowage_of(problem, type, type.locked_trips[index])}
            : stowages_of(problem, type, trip);
    std::vector<Stowing> longer;
    for (const Stowing& before : so_far) {
      for (const std::vector<int>& stowage : choices) {
        Stowing next = before;
        if (append(problem, type, stowage, trip.depot != kNone, next))
          longer.push_back(std::move(next));
        if (problem.changeovers.empty()) break;
      }
    }
    so_far = std::move(longer);
  }
  return so_far;
}

}  // namespace hpso::test
