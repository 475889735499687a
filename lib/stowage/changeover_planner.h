#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.h"
#include "stowage/overflow_assigner.h"
#include "stowage/packing_enumerator.h"

namespace hpso {

struct Cleaning {
  Time time = 0;
  Cost cost = 0;
  int forbidden = 0;

  // For loading `product` into a compartment that last held `last_product`.
  void add(const Problem& problem, int last_product, int product);
};

// Assigns compartments along a whole route so that cleaning costs least, by a beam search over what
// the compartments last held. The result depends only on the lots' products and on which sets of
// compartments they fit, so a caller can cache it under OverflowAssigner::largest_equivalent.
class ChangeoverPlanner {
 public:
  explicit ChangeoverPlanner(const Problem& problem) : problem_(problem) {}

  // Begins a route. `last_products` has one entry per compartment.
  void begin(const VehicleType& type, const OverflowAssigner& assigner,
             std::span<const int> last_products);
  // Lots that do not fit are planned as the part of them that does.
  void add_trip(std::span<const Lot> lots);

  void minimise_cleaning();
  // Also keeps products in their compartments where that leaves each trip's cleaning as it is.
  void minimise_changes();

  // Of the enumeration, since `begin`. They are bounded by a constant and a little for each trip.
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] const Cleaning& cleaning(int trip) const { return cleanings_[trip]; }
  // Whether it flushes compartments, by spreading a lot over more than it needs. Each must then
  // get some of it.
  [[nodiscard]] bool flushes() const { return flushes_; }
  // For each compartment, the index of its lot as given, or kNone.
  [[nodiscard]] std::span<const int> packing(int trip) const {
    return {&packings_[trip * size_], size_};
  }

 private:
  // A way to stow the trips so far.
  struct State {
    stowage::PackingCost cost;
    int parent = kNone;
  };
  struct Extension;

  [[nodiscard]] std::span<const Lot> lots_of(std::size_t trip) const;
  // In `cells_`, a state has the last product of each compartment, and then its lot.
  [[nodiscard]] std::size_t cells_of(std::size_t state) const { return state * 2 * size_; }
  [[nodiscard]] stowage::PackingCost cost_of(int last_product, int product) const;

  [[nodiscard]] Cleaning cleaning_of(int parent, std::size_t trip,
                                     std::span<const int> lot_in) const;
  void fit_lots(std::size_t first);
  bool search(std::size_t width, stowage::PackingCost bound);
  void keep_best();

  const Problem& problem_;
  const OverflowAssigner* assigner_ = nullptr;
  std::size_t size_ = 0;  // the number of compartments
  Cost cost_per_time_ = 0;
  bool counts_changes_ = false;
  bool flushes_ = false;
  std::int64_t steps_ = 0;
  std::size_t beam_width_ = 1;
  std::vector<int> first_products_;
  std::vector<Lot> lots_;               // of all trips, each trip's largest first
  std::vector<int> given_indices_;      // per lot
  std::vector<std::size_t> trip_ends_;  // in `lots_`
  std::vector<Lot> given_lots_;
  std::vector<Quantity> capacities_;

  std::vector<State> states_;
  std::vector<int> cells_;
  std::size_t best_state_ = 0;
  stowage::PackingCost best_cost_;
  std::vector<Cleaning> cleanings_;
  std::vector<int> packings_;
};

}  // namespace hpso
