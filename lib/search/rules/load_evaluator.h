#pragma once

#include <algorithm>
#include <vector>

#include "search/rules/load_limits.h"
#include "search/rules/penalties.h"
#include "search/rules/sharing_probe.h"
#include "search/solution/solution.h"
#include "search/util/memo.h"
#include "search/util/work_meter.h"

namespace hpso::search {

// How a load misses a trip's limits.
struct LoadExcess {
  double excess = 0;  // in holds; infinite for products that may not travel together
  // More goods can mend this, so no cap applies.
  bool is_only_underfilled = false;
};

// Owns the rules of a trip's load: compartments, minimum loads, payload, weight limits and
// incompatible products. Each thread needs its own.
class LoadEvaluator {
 public:
  LoadEvaluator(const SearchData& data, WorkMeter& work);

  // Changes a drop that was `dropped`. The trip's figures are stale until `update`.
  static void change_drop(Trip& trip, int product, Quantity dropped, Quantity change) {
    trip.load.total_ += change;
    trip.has_stale_load = true;
    if (trip.load.hold_->assigner) {
      change_lot(trip.load.lots_, trip.load.capacities_, trip.load.hold_->unmetered, product,
                 dropped, change);
    }
  }
  // For a trip that is new, or has got another vehicle.
  void set_hold(Trip& trip) const;
  void update(Trip& trip);

  // The excess of a trip's load in another vehicle, or a guess if the two keep their lots
  // differently. Leaves out weight limits.
  double excess_in(const Trip& trip, int vehicle);

  // What it adds if a trip's load comes to this with these goods, less what need not go back.
  [[nodiscard]] static HPSO_ALWAYS_INLINE Cost price(const Trip& trip, const Goods& goods,
                                                     LoadExcess load, Cost rate, double cap) {
    return added_penalty(trip.load.excess_, load.excess, rate, cap) -
           trip.load.return_saving() * static_cast<double>(goods.total);
  }
  // The most that these goods, or a part of them, can save that way.
  [[nodiscard]] static Cost most_return_saving(const HoldData& hold, const Goods& goods) {
    return hold.return_cost * static_cast<double>(std::min(hold.capacity, goods.total));
  }
  // No more than `price` for all of these goods, or if that will do, for any part. Negative where
  // more goods can mend the load.
  [[nodiscard]] HPSO_ALWAYS_INLINE Cost least_price(const Trip& trip, const Goods& goods,
                                                    bool takes_all, double cap) const {
    const TripLoad& load = trip.load;
    const Cost saving = data_.has.return_costs ? most_return_saving(*load.hold_, goods) : 0;
    if (load.excess_ > 0 && (load.has_min_loads() || load.is_on_board()))
      return -penalty_for(load.excess_, trip.penalty_rate) - saving;
    const double least = takes_all || load.room() <= 0 ? least_excess_with(trip, goods) : 0;
    return (least <= load.excess_ ? 0
                                  : added_penalty(load.excess_, least, trip.penalty_rate, cap)) -
           saving;
  }
  // No more than `excess_with`, unless the trip is from on board.
  [[nodiscard]] HPSO_ALWAYS_INLINE LoadExcess least_load_with(const Trip& trip,
                                                              const Goods& goods) const {
    return {trip.load.has_min_loads()
                ? 0
                : std::max(trip.load.excess_, least_excess_with(trip, goods))};
  }
  // Whether an empty vehicle could take this much within the cap, by the total alone.
  [[nodiscard]] bool may_take(int vehicle, Quantity total, double cap) const {
    const HoldData& hold = data_.vehicles[vehicle].hold;
    return static_cast<double>(total - hold.capacity) * hold.per_quantity <= cap;
  }
  // Where a new stop with goods of this weight exceeds no weight limit by more than `cap`.
  [[nodiscard]] PositionRange positions_for(const Trip& trip, int customer, Weight weight,
                                            double cap) const {
    const Weight tolerance = cap / trip.load.holds_per_quantity() * data_.mean_density;
    return positions_within_limits(data_, trip, customer, weight, tolerance);
  }
  // Calls `action` with each product whose amount `spare_room` can tell about.
  template <class Action>
  void for_each_metered_product(const Trip& trip, Action action) const {
    if (!trip.load.hold_->assigner) action(data_.orders.front().product);
    for (std::size_t lot = 0; trip.load.hold_->keeps_sharing && lot < trip.load.lots_.size(); ++lot)
      action(trip.load.lots_[lot].product);
  }
  // The amounts from `least` to `most` that a vehicle's minimum loads add up to. Empty if it could
  // take `least` as a lot of its own.
  [[nodiscard]] std::span<const Quantity> loadable_amounts(int vehicle, int product, Quantity least,
                                                           Quantity most) const;

  // A quick upper bound on the excess with the goods that `probe` was given, or infinity.
  [[nodiscard]] HPSO_ALWAYS_INLINE double most_excess_with(const Trip& trip, const Goods& goods,
                                                           const SharingProbe& probe) const {
    const HoldData& hold = *trip.load.hold_;
    if (data_.has.load_limits) return kInfinity;
    if (!hold.assigner) return least_excess_with(trip, goods);
    if (!hold.keeps_sharing || data_.has.clashes ||
        !hold.assigner->is_tabulated(trip.load.lots_.size())) {
      return kInfinity;
    }
    return excess_of(hold, probe.miss_as_shared(trip),
                     trip.load.weight_ + goods.weight - hold.payload);
  }

  // As `excess_with`, where it is known what misses the compartments.
  LoadExcess excess_with(const Placement& placement, int customer, const Goods& goods,
                         Quantity miss) {
    if (data_.has.clashes || data_.has.load_limits)
      return excess_with_lots(placement, customer, goods);
    const Trip& trip = *placement.trip;
    return {excess_of(*trip.load.hold_, miss,
                      trip.load.weight_ + goods.weight - trip.load.hold_->payload)};
  }

  HPSO_ALWAYS_INLINE LoadExcess excess_with(const Placement& placement, int customer,
                                            const Goods& goods) {
    if (placement.trip->load.hold_->assigner || data_.has.load_limits) {
      return excess_with_lots(placement, customer, goods);
    }
    return {least_excess_with(*placement.trip, goods)};
  }

  [[nodiscard]] bool clashes_with(const Trip& trip, int customer, const Goods& goods) const;

  // The most of one product that a metered trip can take without new compartments or more excess.
  // Negative by what its compartments overflow, or by what its weight is too much.
  [[nodiscard]] Quantity spare_room(const Trip& trip, int product) const;

  // The trip's lots with these goods, and without regard to any rule. They last until the next
  // call.
  std::span<const Lot> lots_with(const Placement& placement, int customer, const Goods& goods);
  // The same for lots that fit the same sets of compartments.
  [[nodiscard]] static std::uint64_t signature_of(const HoldData& hold, std::span<const Lot> lots);

 private:
  friend class PartLoader;

  static void change_lot(std::vector<Lot>& lots, std::vector<Quantity>& capacities, bool unmetered,
                         int product, Quantity dropped, Quantity change);
  [[nodiscard]] HPSO_ALWAYS_INLINE double excess_of(const HoldData& hold, Quantity miss,
                                                    Weight overweight) const {
    return (static_cast<double>(miss) + std::max(0.0, overweight) * per_density_) *
           hold.per_quantity;
  }
  // No more than the excess with these goods, unless the trip is underfilled or from on board.
  [[nodiscard]] HPSO_ALWAYS_INLINE double least_excess_with(const Trip& trip,
                                                            const Goods& goods) const {
    const HoldData& hold = *trip.load.hold_;
    const Quantity total = trip.load.total_ + goods.total;
    if (!hold.assigner)
      return static_cast<double>(std::max<Quantity>(0, total - hold.capacity)) * hold.per_quantity;
    const Quantity miss = std::max(total - hold.volume, hold.keeps_sharing ? trip.load.miss_ : 0);
    return excess_of(hold, miss, trip.load.weight_ + goods.weight - hold.payload);
  }

  // What is on board is there already.
  [[nodiscard]] bool minds_clashes(const Trip& trip) const {
    return data_.has.clashes && trip.loads();
  }
  [[nodiscard]] bool clashes(std::span<const Lot> lots, int product) const;
  [[nodiscard]] bool has_limits(const Placement& placement, int customer) const;
  void copy_lots(const Trip& trip);
  // Of `lots_`.
  Quantity miss_of(const HoldData& hold);
  [[nodiscard]] bool is_only_underfilled(const HoldData& hold, Quantity miss,
                                         Weight overweight) const;
  LoadExcess excess_with_lots(const Placement& placement, int customer, const Goods& goods);

  const SearchData& data_;
  WorkMeter& work_;
  double per_density_;
  Memo<Quantity> misses_;
  // The lots of the last question, and their capacities where the hold keeps its sharing.
  std::vector<Lot> lots_;
  std::vector<Quantity> capacities_;
};

}  // namespace hpso::search
