#include "plan/loading.h"

#include <algorithm>
#include <stdexcept>

namespace hpso {
namespace {

// A round amount that is worth connecting a hose for, when `whole` is split.
Quantity least_piece(Quantity whole) {
  Quantity piece = 1;
  while (piece <= whole / 40) piece *= 10;
  return piece;
}

// Fills one lot's compartments in turn, parcel by parcel. Their spare room goes to keeping parcels
// in one piece, and to leaving no splash of one in a compartment of its own.
class Filler {
 public:
  Filler(const VehicleType& type, const Lot& lot, std::vector<int> compartments, Plan::Trip& trip)
      : type_(type), product_(lot.product), compartments_(std::move(compartments)), trip_(trip) {
    std::stable_sort(compartments_.begin(), compartments_.end(),
                     [&](int a, int b) { return capacity_of(a) > capacity_of(b); });
    for (const int compartment : compartments_) spare_ += capacity_of(compartment);
    spare_ -= lot.quantity;
  }

  void fill(std::span<const Cargo::Parcel> parcels) {
    for (const Cargo::Parcel& parcel : parcels) {
      Quantity left = parcel.quantity;
      while (left > room()) {
        const Quantity piece = piece_before_moving_on(left, parcel.quantity);
        pour(piece, parcel.stop);
        left -= piece;
        spare_ -= room();
        seal();
      }
      pour(left, parcel.stop);
    }
    seal();
  }

 private:
  [[nodiscard]] Quantity capacity_of(int compartment) const {
    return type_.compartments[compartment].capacity;
  }

  [[nodiscard]] Quantity room() const { return capacity_of(compartments_[current_]) - filled_; }

  [[nodiscard]] Quantity piece_before_moving_on(Quantity left, Quantity whole) const {
    if (room() <= spare_) return 0;
    const Quantity next_capacity = capacity_of(compartments_[current_ + 1]);
    const Quantity lacking = least_piece(std::min(whole, next_capacity)) - (left - room());
    const bool worth_moving = lacking > 0 && lacking <= room() / 2;
    return room() - (worth_moving ? std::min(lacking, spare_) : 0);
  }

  void pour(Quantity quantity, int stop) {
    if (quantity == 0) return;
    trip_.stops[stop].deliveries.push_back({compartments_[current_], product_, to_units(quantity)});
    filled_ += quantity;
  }

  void seal() {
    if (filled_ > 0) trip_.loads.push_back({compartments_[current_], product_, to_units(filled_)});
    filled_ = 0;
    ++current_;
  }

  const VehicleType& type_;
  int product_;
  std::vector<int> compartments_;
  Plan::Trip& trip_;
  std::size_t current_ = 0;
  Quantity filled_ = 0;
  Quantity spare_ = 0;
};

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

void sort_by_compartment(std::vector<Plan::Load>& loads) {
  std::sort(loads.begin(), loads.end(),
            [](const Plan::Load& a, const Plan::Load& b) { return a.compartment < b.compartment; });
}

}  // namespace

const Hold& Holds::of(int vehicle_type) {
  std::optional<Hold>& hold = holds_[vehicle_type];
  if (hold) return *hold;
  return hold.emplace(problem_.vehicle_types[vehicle_type].compartments,
                      static_cast<int>(problem_.products.size()));
}

Quantity quantity_weighing(Weight weight, double density) {
  constexpr Weight kRoundingError = 1e-9;
  const double scaled = (weight * (1 + 1e-15) + kRoundingError) / density * kQuantityScale;
  if (!(scaled < static_cast<double>(kUnlimitedQuantity))) return kUnlimitedQuantity;
  return static_cast<Quantity>(std::max(0.0, scaled));
}

Cargo cargo_of(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip) {
  Cargo cargo;
  for (int stop = 0; stop < static_cast<int>(trip.stops.size()); ++stop) {
    for (const Itinerary::Drop& drop : trip.stops[stop].drops) {
      const int product = problem.orders[drop.order].product;
      std::size_t lot = type.unmetered ? cargo.lots.size() : 0;
      while (lot < cargo.lots.size() && cargo.lots[lot].product != product) ++lot;
      if (lot == cargo.lots.size()) {
        cargo.lots.push_back({product, 0});
        cargo.parcels.emplace_back();
      }
      cargo.lots[lot].quantity += drop.quantity;
      cargo.parcels[lot].push_back({stop, drop.quantity});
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

Plan::Trip load_trip(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip,
                     Holds& holds) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  const Cargo cargo = cargo_of(problem, type, trip);
  std::optional<std::vector<int>> lot_in = stow_as_given(type, cargo.lots, trip.stowage);
  if (!lot_in) lot_in = holds.of(vehicle_type).stow(cargo.lots);
  if (!lot_in) throw std::logic_error("a trip of " + type.id + " cannot be stowed");

  Plan::Trip loaded;
  loaded.depot = trip.depot;
  for (const Itinerary::Stop& stop : trip.stops)
    loaded.stops.emplace_back().customer = stop.customer;
  for (int lot = 0; lot < static_cast<int>(cargo.lots.size()); ++lot) {
    if (cargo.lots[lot].quantity <= 0) throw std::logic_error("a trip carries an empty drop");
    std::vector<int> compartments;
    for (int index = 0; index < static_cast<int>(lot_in->size()); ++index) {
      if ((*lot_in)[index] == lot) compartments.push_back(index);
    }
    Filler(type, cargo.lots[lot], std::move(compartments), loaded).fill(cargo.parcels[lot]);
  }
  sort_by_compartment(loaded.loads);
  for (Plan::Stop& stop : loaded.stops) sort_by_compartment(stop.deliveries);
  return loaded;
}

}  // namespace hpso
