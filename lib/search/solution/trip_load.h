#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/data/search_data.h"
#include "stowage/lot.h"

namespace hpso::search {

// What a trip carries, and in which hold. Only the owners of the rules of loading know how it is
// stowed; LoadEvaluator tells others what more would fit, and at what price.
class TripLoad {
 public:
  TripLoad() = default;
  explicit TripLoad(const HoldData& hold) : hold_(&hold) {}

  [[nodiscard]] Quantity total() const { return total_; }
  // By the total alone. Negative if it is overloaded.
  [[nodiscard]] Quantity room() const { return hold_->capacity - total_; }
  // Empty unless it matters which product is in which compartment.
  [[nodiscard]] std::span<const Lot> lots() const { return lots_; }
  void reserve(std::size_t lots) {
    lots_.reserve(lots);
    capacities_.reserve(lots);
  }

  [[nodiscard]] bool is_on_board() const { return hold_->is_on_board; }
  // Then a smaller amount may miss where a larger one fits.
  [[nodiscard]] bool has_min_loads() const { return hold_->has_min_loads; }
  // Per Quantity that it delivers.
  [[nodiscard]] Cost return_saving() const { return hold_->return_cost; }
  [[nodiscard]] Cost loading_cost() const { return hold_->loading_cost; }
  // The unit of an excess.
  [[nodiscard]] double holds_per_quantity() const { return hold_->per_quantity; }

  // The rest is up to date only after an update.
  [[nodiscard]] double excess() const { return excess_; }
  [[nodiscard]] bool is_only_underfilled() const { return is_only_underfilled_; }
  [[nodiscard]] int clashes() const { return clashes_; }
  // At its depot or a stop. Its excess then depends on the order of the stops.
  [[nodiscard]] bool has_load_limits() const { return has_load_limits_; }
  // Of what is in the vehicle when the trip begins.
  [[nodiscard]] Weight first_weight() const {
    return is_on_board() ? hold_->on_board_weight : weight_;
  }
  // Of what matters for cleaning; kept only if the vehicle may clean.
  [[nodiscard]] std::uint64_t signature() const { return signature_; }

 private:
  friend class LoadEvaluator;
  friend class PartLoader;
  friend class SharingProbe;

  const HoldData* hold_ = nullptr;
  Quantity total_ = 0;
  std::vector<Lot> lots_;
  std::vector<Quantity> capacities_;  // that the lots got when compartments were last assigned
  Weight weight_ = 0;
  Quantity miss_ = 0;  // of compartments: what overflows, and what minimum loads lack
  double excess_ = 0;  // the miss and the overweight, in holds
  bool is_only_underfilled_ = false;
  bool has_load_limits_ = false;
  int clashes_ = 0;
  std::uint64_t signature_ = 0;
};

}  // namespace hpso::search
