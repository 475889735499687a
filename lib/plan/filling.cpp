#include "plan/filling.h"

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
// in one piece, and to keeping a tiny remainder out of a compartment of its own.
class Filler {
 public:
  Filler(std::span<const Compartment> hold, const Lot& lot, std::vector<int> compartments,
         Plan::Trip& trip)
      : product_(lot.product), compartments_(std::move(compartments)), trip_(trip) {
    std::stable_sort(compartments_.begin(), compartments_.end(),
                     [&](int a, int b) { return hold[a].capacity > hold[b].capacity; });
    Quantity beyond_min_loads = lot.quantity;
    for (const int compartment : compartments_) beyond_min_loads -= hold[compartment].min_load;
    const bool has_min_loads = beyond_min_loads < lot.quantity;
    for (const int compartment : compartments_) {
      Quantity capacity = hold[compartment].capacity;
      if (has_min_loads) {
        // Each gets its exact share, so that none ends under its minimum.
        capacity = std::min(capacity, hold[compartment].min_load + beyond_min_loads);
        beyond_min_loads -= capacity - hold[compartment].min_load;
      }
      spare_ += capacities_.emplace_back(capacity);
    }
    spare_ -= lot.quantity;
  }

  void fill(std::span<const Cargo::Parcel> parcels) {
    for (const Cargo::Parcel& parcel : parcels) {
      Quantity left = parcel.quantity;
      while (left > room()) {
        const Quantity piece = piece_before_moving_on(left, parcel.quantity);
        deliver(piece, parcel.stop);
        left -= piece;
        spare_ -= room();
        close_compartment();
      }
      deliver(left, parcel.stop);
    }
    close_compartment();
  }

 private:
  [[nodiscard]] Quantity room() const { return capacities_[current_] - filled_; }

  [[nodiscard]] Quantity piece_before_moving_on(Quantity left, Quantity whole) const {
    if (room() <= spare_) return 0;
    const Quantity next_capacity = capacities_[current_ + 1];
    const Quantity lacking = least_piece(std::min(whole, next_capacity)) - (left - room());
    const bool worth_moving = lacking > 0 && lacking <= room() / 2;
    return room() - (worth_moving ? std::min(lacking, spare_) : 0);
  }

  void deliver(Quantity quantity, int stop) {
    if (quantity == 0) return;
    trip_.stops[stop].deliveries.push_back({compartments_[current_], product_, to_units(quantity)});
    filled_ += quantity;
  }

  void close_compartment() {
    if (filled_ > 0) trip_.loads.push_back({compartments_[current_], product_, to_units(filled_)});
    filled_ = 0;
    ++current_;
  }

  int product_;
  std::vector<int> compartments_;
  std::vector<Quantity> capacities_;  // of those
  Plan::Trip& trip_;
  std::size_t current_ = 0;
  Quantity filled_ = 0;
  Quantity spare_ = 0;
};

void sort_by_compartment(std::vector<Plan::Load>& loads) {
  std::sort(loads.begin(), loads.end(),
            [](const Plan::Load& a, const Plan::Load& b) { return a.compartment < b.compartment; });
}

}  // namespace

void fill_trip(std::span<const Compartment> hold, const Cargo& cargo, std::span<const int> lot_in,
               Plan::Trip& trip) {
  trip.loads.clear();
  for (Plan::Stop& stop : trip.stops) stop.deliveries.clear();
  for (int lot = 0; lot < std::ssize(cargo.lots); ++lot) {
    if (cargo.lots[lot].quantity <= 0) throw std::logic_error("a trip carries an empty drop");
    std::vector<int> compartments;
    for (int index = 0; index < std::ssize(hold); ++index) {
      if (lot_in[index] == lot) compartments.push_back(index);
    }
    Filler(hold, cargo.lots[lot], std::move(compartments), trip).fill(cargo.parcels[lot]);
  }
  sort_by_compartment(trip.loads);
  for (Plan::Stop& stop : trip.stops) sort_by_compartment(stop.deliveries);
}

}  // namespace hpso
