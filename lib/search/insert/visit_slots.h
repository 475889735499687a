#pragma once

#include <span>
#include <vector>

#include "search/insert/inserter.h"

namespace hpso::search {

// A chance to call at a customer's tanks, at some time within a range.
struct VisitSlot {
  const Insertion* insertion = nullptr;
  TimeWindow range;
  Time latest_free = 0;  // a later start makes the route wait
  Cost cost_per_wait = 0;
  Time turnaround = kInfinity;  // after which the same insertion can come again
  int promise = kNone;          // that a visit here keeps in whole or in part
  Cost gain = 0;                // by that
};

// Lists the chances to call at one customer, over the whole horizon.
class VisitSlots {
 public:
  VisitSlots(WorkingSolution& plan, Inserter& inserter)
      : plan_(plan), data_(plan.data()), inserter_(inserter) {}

  // By rising time. They last until the plan or the generator is used again.
  std::span<const VisitSlot> list(int customer);

 private:
  // What the customer's tanks come to together.
  struct TankSummary {
    Quantity typical_drop = 0;
    Quantity usable = 0;        // between the safety stocks and the capacities
    Time autonomy = kInfinity;  // for which a full tank, or a full vehicle, lasts
  };

  [[nodiscard]] TankSummary summary_of(int customer) const;
  [[nodiscard]] Time turnaround_of(const Insertion& insertion, const TimedDrop& drop) const;
  [[nodiscard]] ScheduleEvaluator::StartRange start_range(const Insertion& insertion,
                                                          TimedDrop drop,
                                                          const TankSummary& summary) const;
  void add_slots(const Insertion& insertion, const TimedDrop& drop, const TankSummary& summary);
  void add_promised_slots(VisitSlot slot, TimeWindow reach, const TankSummary& summary);
  void note_promised_vehicle(VisitSlot& slot) const;
  void add_slices(VisitSlot slot, const TankSummary& summary);
  [[nodiscard]] bool is_needed(const VisitSlot& slot, Quantity wanted) const;

  WorkingSolution& plan_;
  const SearchData& data_;
  Inserter& inserter_;
  InsertionRequest request_;
  std::vector<Quantity> amounts_;
  std::vector<TimeWindow> periods_;
  std::vector<VisitSlot> slots_;
};

}  // namespace hpso::search
