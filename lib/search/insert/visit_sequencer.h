#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/insert/visit_slots.h"
#include "search/rules/visit_windows.h"

namespace hpso::search {

// Chooses the slots at which a customer's tanks are filled, and how much each brings, by a dynamic
// program over what has been brought so far (after Zhao, Archetti, Pham and Vidal). A visit brings
// either just enough to last until the next, or as much as fits.
class VisitSequencer {
 public:
  VisitSequencer(WorkingSolution& plan, InsertionEvaluator& evaluator, Random& random);

  // `penalty` is per Quantity of a shortfall that has no price. Writes the visits, and their slots.
  void choose(int customer, std::span<const VisitSlot> slots, Cost penalty, VisitPlan& visits,
              std::vector<const VisitSlot*>& chosen);

 private:
  // The arrival at a slot, before its drop.
  struct Label {
    Cost cost = 0;
    Time time = 0;
    int slot = kNone;
    int parent = kNone;
    int visits = 0;
    int promise = kNone;  // the last that its visits keep
  };
  // Per order, of a label.
  struct Stock {
    Quantity brought = 0;
    Quantity dip = 0;        // the deepest under the safety stock so far
    Quantity exact_dip = 0;  // with the dips too small to price, which still cost room
    Quantity surplus = 0;    // of its depot's silo, before any of these visits
  };
  // Each slot keeps its best label by each of these measures, which differ in how they value stock.
  static constexpr std::size_t kMeasures = 3;
  struct Winner {
    int label = kNone;
    Cost value = kInfinity;
  };

  [[nodiscard]] const Stock* stocks_of(int label) const {
    return &stocks_[static_cast<std::size_t>(label) * order_count_];
  }
  [[nodiscard]] Time earliest_after(const Label& label, int slot) const;
  [[nodiscard]] Quantity round_amount(const Trip& trip, int order, Quantity least) const;
  bool write_enough(int label, Time until, Quantity* amounts) const;
  Cost price_drop(const Label& label, const Quantity* amounts, bool& fits);
  Cost write_most(int label, const Quantity* base, Quantity* amounts);
  [[nodiscard]] Time lasts_until(int label, const Quantity* amounts) const;
  void relax(int label, const Quantity* amounts, Cost cost, Time runs_low, int slot);
  void relax_all(int label, const Quantity* amounts, Cost cost);
  void note_supplies(int label);
  void expand(int label);

  WorkingSolution& plan_;
  const SearchData& data_;
  InsertionEvaluator& evaluator_;
  Random& random_;
  PartLoader loader_;

  int customer_ = 0;
  int order_count_ = 0;
  std::vector<int> tank_orders_;  // counted from the customer's first
  std::vector<const TankCurves*> curves_;
  std::vector<Cost> dip_costs_;
  std::vector<ScheduleEvaluator::Supply> supplies_;  // at the loading for the label at hand
  std::span<const VisitSlot> slots_;                 // the horizon counts as one more
  Time spacing_ = 0;
  int most_visits_ = 0;
  double delay_ = 1;  // the share of its leeway by which a visit is put off
  std::array<Cost, kMeasures> stock_values_{};
  std::vector<Label> labels_;
  std::vector<Stock> stocks_;
  std::vector<std::array<Winner, kMeasures>> winners_;
  std::vector<Quantity> rooms_;
  std::vector<Quantity> enough_;
  std::vector<Quantity> priced_;
  std::vector<Quantity> base_;
  std::vector<Quantity> extra_;
  std::vector<Quantity> most_;
  std::vector<Stock> next_stocks_;
};

}  // namespace hpso::search
