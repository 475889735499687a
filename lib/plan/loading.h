#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"
#include "stowage/hold.h"

namespace hpso {

// The holds of a problem's vehicle types, each built when it is first asked for.
class Holds {
 public:
  explicit Holds(const Problem& problem)
      : problem_(problem), holds_(problem.vehicle_types.size()) {}

  const Hold& of(int vehicle_type);

 private:
  const Problem& problem_;
  std::vector<std::optional<Hold>> holds_;
};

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
};

Cargo cargo_of(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip);

// As Hold::stow, with each compartment kept to the product that `stowage` names for it.
std::optional<std::vector<int>> stow_as_given(const VehicleType& type, std::span<const Lot> lots,
                                              std::span<const int> stowage);

// The trip with its depot, customers, loads and deliveries. Throws std::logic_error if it does not
// fit.
Plan::Trip load_trip(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip,
                     Holds& holds);

}  // namespace hpso
