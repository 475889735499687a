#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"
#include "stowage/overflow_assigner.h"

namespace hpso {

// The holds of a problem's vehicle types, each built when it is first asked for.
class Holds {
 public:
  explicit Holds(const Problem& problem)
      : problem_(problem), assigners_(2 * problem.vehicle_types.size()) {}

  const Hold& of(int vehicle_type) { return assigner(vehicle_type, false).hold(); }
  // With `on_board`, for what the vehicle can deliver before it loads again.
  const OverflowAssigner& assigner(int vehicle_type, bool on_board);

 private:
  const Problem& problem_;
  std::vector<std::unique_ptr<OverflowAssigner>> assigners_;
};

// A limit on weight, with room for the rounding in a sum of weights.
inline Weight with_rounding(Weight limit) { return limit * (1 + 4e-15) + 1e-9; }

// The most of a product that weighs no more than `weight`, up to kUnlimitedQuantity.
Quantity quantity_weighing(Weight weight, double density);

// A trip's cargo as lots, in the order of their first drops.
struct Cargo {
  // A drop's share of a lot.
  struct Parcel {
    int stop = 0;
    Quantity quantity = 0;
  };

  std::vector<Lot> lots;
  std::vector<std::vector<Parcel>> parcels;  // per lot, by rising stop

  void add(const VehicleType& type, int stop, const Lot& drop);
};

Cargo cargo_of(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip);
std::vector<Lot> lots_of(const Problem& problem, const VehicleType& type,
                         const Itinerary::Trip& trip);

// As Hold::stow, with each compartment kept to the product that `stowage` names for it.
std::optional<std::vector<int>> stow_as_given(const VehicleType& type, std::span<const Lot> lots,
                                              std::span<const int> stowage);

// Whether each lot has enough for its compartments, and they have room for it.
bool keeps_load_bounds(std::span<const Compartment> compartments, std::span<const Lot> lots,
                       std::span<const int> lot_in);

// With its loads, and the starts that were given with it.
[[nodiscard]] Plan::Trip plan_trip_of(const Problem& problem, const LockedTrip& locked);

// Fills in the cleaning of a route's loaded trips. Returns false if a changeover is forbidden.
bool add_cleaning(const Problem& problem, const VehicleType& type, std::span<Plan::Trip> trips);

// What each compartment last held once the type's locked trips are done.
std::vector<int> products_after_locks(const Problem& problem, const VehicleType& type);

// The route's trips with their depots, customers, loads, deliveries and cleaning. Compartments are
// assigned along the whole route, unless its trips come with stowages that serve. Empty if a trip
// does not fit, or if a forbidden changeover cannot be avoided.
std::optional<std::vector<Plan::Trip>> load_route(const Problem& problem,
                                                  const Itinerary::Route& route, Holds& holds);

}  // namespace hpso
