#pragma once

#include <algorithm>
#include <vector>

#include "search/rules/load_limits.h"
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
    trip.load.total += change;
    trip.has_stale_load = true;
    if (trip.hold->assigner) {
      change_lot(trip.load.lots, trip.load.capacities, trip.hold->unmetered, product, dropped,
                 change);
    }
  }
  // For a trip that has got another hold.
  void rebuild_lots(Trip& trip) const;
  void update(Trip& trip);

  // The excess of a trip's load in another vehicle's hold, or a guess if the two keep their lots
  // differently. Leaves out weight limits.
  double excess_in(const Trip& trip, const HoldData& hold);

  // No more than the excess with these goods, unless the trip is underfilled or from on board.
  [[nodiscard]] HPSO_ALWAYS_INLINE double least_excess_with(const Trip& trip,
                                                            const Goods& goods) const {
    const HoldData& hold = *trip.hold;
    const Quantity total = trip.load.total + goods.total;
    if (!hold.assigner)
      return static_cast<double>(std::max<Quantity>(0, total - hold.capacity)) * hold.per_quantity;
    const Quantity miss = std::max(total - hold.volume, hold.keeps_sharing ? trip.load.miss : 0);
    return excess_of(hold, miss, trip.load.weight + goods.weight - hold.payload);
  }

  // A quick upper bound on the excess with the goods that `probe` was given, or infinity.
  [[nodiscard]] HPSO_ALWAYS_INLINE double most_excess_with(const Trip& trip, const Goods& goods,
                                                           const SharingProbe& probe) const {
    const HoldData& hold = *trip.hold;
    if (data_.has.load_limits) return kInfinity;
    if (!hold.assigner) return least_excess_with(trip, goods);
    if (!hold.keeps_sharing || data_.has.clashes ||
        !hold.assigner->is_tabulated(trip.load.lots.size())) {
      return kInfinity;
    }
    return excess_of(hold, probe.miss_as_shared(trip),
                     trip.load.weight + goods.weight - hold.payload);
  }

  // As `excess_with`, where it is known what misses the compartments.
  LoadExcess excess_with(const Placement& placement, int customer, const Goods& goods,
                         Quantity miss) {
    if (data_.has.clashes || data_.has.load_limits)
      return excess_with_lots(placement, customer, goods);
    const Trip& trip = *placement.trip;
    return {excess_of(*trip.hold, miss, trip.load.weight + goods.weight - trip.hold->payload)};
  }

  HPSO_ALWAYS_INLINE LoadExcess excess_with(const Placement& placement, int customer,
                                            const Goods& goods) {
    if (placement.trip->hold->assigner || data_.has.load_limits) {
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
  // What is on board is there already.
  [[nodiscard]] bool minds_clashes(const Trip& trip) const {
    return data_.has.clashes && trip.depot != kNone;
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
