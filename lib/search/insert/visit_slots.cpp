#include "search/insert/visit_slots.h"

#include <algorithm>
#include <cmath>

#include "plan/rates.h"
#include "search/rules/visit_windows.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

Quantity room_of(const VisitSlot& slot) { return slot.insertion->trip->load.room(); }

}  // namespace

VisitSlots::TankSummary VisitSlots::summary_of(int customer) const {
  TankSummary summary;
  const Time horizon = data_.problem.horizon;
  for (int index = 0; index < data_.customers[customer].order_count; ++index) {
    const OrderData& order = data_.orders_of(customer)[index];
    if (order.tank == kNone) continue;
    const TankCurves& curves = data_.tanks[order.tank];
    const Quantity usable =
        std::max(curves.step, curves.tank->capacity - curves.tank->safety_stock);
    const double used = quantity_between(curves.tank->usage, 0, horizon) * kQuantityScale;
    summary.usable += usable;
    summary.typical_drop = std::max({summary.typical_drop, order.min_drop, curves.step});
    if (used > 0) {
      summary.autonomy =
          std::min(summary.autonomy,
                   horizon * static_cast<double>(std::min(usable, data_.largest_capacity)) / used);
    }
  }
  return summary;
}

// Another vehicle can come at once, and the same one after a round trip.
Time VisitSlots::turnaround_of(const Insertion& insertion, const TimedDrop& drop) const {
  if (!insertion.opens_trip() || !insertion.trip->loads()) return kInfinity;
  const int index = insertion.trip->vehicle;
  const VehicleData& vehicle = data_.vehicles[index];
  if (insertion.route == kNone && plan_.resources().spare_routes(index) > 1) return 0;
  if (vehicle.trip_limit <= inserter_.evaluator().route_of(insertion).loadings + 1)
    return kInfinity;
  const SiteTiming& depot = data_.depots[insertion.depot];
  const SiteTiming& timing = data_.customers[drop.customer].timing;
  return vehicle.duration(timing.place, depot.place) + vehicle.duration(depot.place, timing.place) +
         depot.work(drop.quantity) + timing.work(drop.quantity);
}

// Slots come cheapest first, and one at any one time is enough unless it lacks room. A step that
// asks all trips takes a second.
bool VisitSlots::is_needed(const VisitSlot& slot, Quantity wanted) const {
  const Time middle = (slot.range.start + slot.range.end) / 2;
  const int enough = inserter_.options().asks_all_trips ? 2 : 1;
  return enough > std::ranges::count_if(slots_, [&](const VisitSlot& other) {
           return other.range.start <= middle && other.range.end >= middle &&
                  other.latest_free >= std::min(middle, slot.latest_free) &&
                  other.gain >= slot.gain && room_of(other) >= std::min(wanted, room_of(slot));
         });
}

// A long range may serve for several visits, so it is cut into slices.
void VisitSlots::add_slices(VisitSlot slot, const TankSummary& summary) {
  constexpr double kMostSlices = 400;
  constexpr Quantity kMostCopies = 8;
  const TimeWindow whole = slot.range;
  const bool keeps_time = slot.promise != kNone;
  const double slices = std::clamp(
      std::ceil((whole.end - whole.start) / (tuning::kSliceOfAutonomy * summary.autonomy)), 1.0,
      kMostSlices);
  const Time width = (whole.end - whole.start) / slices;
  // A tank that is larger than a vehicle may need several loads at about the same time.
  const bool may_repeat =
      slices == 1 && slot.turnaround <= width && !data_.customers[request_.customer].is_spaced;
  const Quantity copies =
      may_repeat ? std::clamp<Quantity>(summary.usable / std::max<Quantity>(1, room_of(slot)), 1,
                                        kMostCopies)
                 : 1;
  for (int slice = 0; slice < static_cast<int>(slices); ++slice) {
    slot.range = {whole.start + slice * width,
                  slice + 1 == slices ? whole.end : whole.start + (slice + 1) * width};
    if (!keeps_time) note_promised_vehicle(slot);
    plan_.work().spend(1 + std::ssize(slots_) / 8);
    if (plan_.work().must_stop()) return;
    if (is_needed(slot, summary.usable)) slots_.insert(slots_.end(), copies, slot);
  }
}

// Of the promises that name the slot's vehicle, it takes the one nearest in time.
void VisitSlots::note_promised_vehicle(VisitSlot& slot) const {
  const int name = data_.vehicles[slot.insertion->trip->vehicle].name;
  Time nearest = kInfinity;
  for (const PromiseData& promise : data_.promises_to(request_.customer)) {
    const Cost gain = promise.most - promise.price_at(name, kAnyTime);
    const Time apart =
        std::max(promise.window.start - slot.range.end, slot.range.start - promise.window.end);
    if (gain <= 0 || apart >= nearest) continue;
    nearest = apart;
    slot.promise = static_cast<int>(&promise - data_.promises.data());
    slot.gain = gain;
  }
}

// One for each promised time within reach, even if the route must wait for it.
void VisitSlots::add_promised_slots(VisitSlot slot, TimeWindow reach, const TankSummary& summary) {
  const int name = data_.vehicles[slot.insertion->trip->vehicle].name;
  for (const PromiseData& promise : data_.promises_to(request_.customer)) {
    slot.range = intersection(reach, promise.window);
    if (promise.time_price == 0 || slot.range.start > slot.range.end) continue;
    slot.promise = static_cast<int>(&promise - data_.promises.data());
    slot.gain = promise.most - promise.price_at(name, slot.range);
    if (slot.gain > 0) add_slices(slot, summary);
  }
}

// A range that suits a full drop suits any smaller one, so it is taken where there is one.
ScheduleEvaluator::StartRange VisitSlots::start_range(const Insertion& insertion, TimedDrop drop,
                                                      const TankSummary& summary) const {
  const Route& route = inserter_.evaluator().route_of(insertion);
  const Quantity least = drop.quantity;
  if (data_.has.pump_rates)
    drop.quantity = std::max(least, std::min(summary.usable, room_of({&insertion, {}})));
  while (true) {
    const ScheduleEvaluator::StartRange start =
        plan_.schedules().start_range(route, plan_.trips(), insertion, drop);
    if (start.earliest <= start.latest || drop.quantity == least) return start;
    drop.quantity = std::max(least, drop.quantity / 2);
  }
}

void VisitSlots::add_slots(const Insertion& insertion, const TimedDrop& drop,
                           const TankSummary& summary) {
  const Route& route = inserter_.evaluator().route_of(insertion);
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  ScheduleEvaluator::StartRange start = start_range(insertion, drop, summary);
  VisitSlot slot{&insertion,
                 {},
                 std::max(start.earliest, start.latest_free),
                 vehicle.type->cost_per_time,
                 turnaround_of(insertion, drop)};
  const Time spare = std::max(0.0, vehicle.max_duration - route.schedule.figures().duration);
  const Time last = inserter_.options().asks_all_trips || slot.cost_per_wait == 0
                        ? std::min(start.latest, slot.latest_free + spare)
                        : slot.latest_free;
  const Site& site = data_.problem.customers[drop.customer];
  const auto add_within = [&](const TimeWindow& hours) {
    for (const TimeWindow& period : periods_) {
      slot.range = {
          std::max({start.earliest, hours.start, period.start}),
          std::min({std::max(start.earliest, last), hours.end, period.end, data_.problem.horizon})};
      // A window's slack must not let a visit start after it.
      if (slot.range.end - slot.range.start < 1e-6)
        slot.range.end = std::min(slot.range.end, slot.range.start);

      if (slot.range.start <= slot.range.end) add_slices(slot, summary);
      const Time reach = std::min(
          {start.latest, slot.latest_free + spare, hours.end, period.end, data_.problem.horizon});
      add_promised_slots(slot, {slot.range.start, reach}, summary);
    }
  };
  if (site.windows.size() < 2) add_within(kAnyTime);
  for (std::size_t window = 0; site.windows.size() > 1 && window < site.windows.size(); ++window) {
    add_within(site.windows[window]);
  }
}

std::span<const VisitSlot> VisitSlots::list(int customer) {
  const TankSummary summary = summary_of(customer);
  amounts_.assign(data_.customers[customer].order_count, 0);
  request_ = {customer, {amounts_.data()}, {0, data_.problem.horizon}, false, true};
  const TimedDrop drop{customer, summary.typical_drop, request_.window};
  free_periods(data_, customer, {}, periods_);
  inserter_.generator().gather_all(request_, drop.quantity);
  slots_.clear();
  for (const Insertion& insertion : inserter_.generator().insertions())
    add_slots(insertion, drop, summary);
  std::ranges::sort(slots_, {}, [](const VisitSlot& slot) {
    return std::tuple(slot.range.start + slot.range.end, slot.insertion);
  });
  return slots_;
}

}  // namespace hpso::search
