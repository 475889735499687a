#include "search/insert/visit_sequencer.h"

#include <algorithm>
#include <utility>

#include "plan/plan.h"

namespace hpso::search {
namespace {

constexpr Quantity kNegligibleDip = TankCurves::kNegligibleDip;
// Of the slots that come too late, only the first few can be of use.
constexpr int kMostLateSlots = 6;
constexpr int kNewWinner = -2;

}  // namespace

VisitSequencer::VisitSequencer(WorkingSolution& plan, InsertionEvaluator& evaluator, Random& random)
    : plan_(plan),
      data_(plan.data()),
      evaluator_(evaluator),
      random_(random),
      loader_(data_, plan.loads(), plan.resources()),
      curves_(data_.most_orders),
      dip_costs_(data_.most_orders),
      supplies_(data_.most_orders) {}

// Infinite if the slot cannot follow.
Time VisitSequencer::earliest_after(const Label& label, int slot) const {
  if (slot == std::ssize(slots_)) return data_.problem.horizon;
  const VisitSlot& next = slots_[slot];
  if (label.slot == kNone) return next.range.start;
  if (label.visits >= most_visits_) return kInfinity;
  const Time turnaround = slots_[label.slot].insertion == next.insertion ? next.turnaround : 0;
  const Time time = std::max(next.range.start, label.time + std::max(spacing_, turnaround));
  return time <= next.range.end ? time : kInfinity;
}

// From `least` up, if the tank has room: what minimum loads add up to, or else a round amount.
Quantity VisitSequencer::round_amount(const Trip& trip, int order, Quantity least) const {
  const int product = data_.orders_of(customer_)[order].product;
  if (trip.load.has_min_loads() && plan_.loads().spare_room(trip, product) < least) {
    const std::span<const Quantity> loadable =
        plan_.loads().loadable_amounts(trip.vehicle, product, least, rooms_[order]);
    if (!loadable.empty()) return loadable.front();
  }
  const Quantity round = curves_[order]->rounded_up(least);
  return round <= rooms_[order] ? round : least;
}

// The least round amounts that last until then. Returns false if the tanks have no room for them.
bool VisitSequencer::write_enough(int label, Time until, Quantity* amounts) const {
  for (const int order : tank_orders_) {
    const Stock& stock = stocks_of(label)[order];
    const Quantity lacking =
        curves_[order]->need_at(until) - stock.brought - curves_[order]->tolerated(stock.dip);
    amounts[order] = 0;
    if (lacking <= kNegligibleDip) continue;
    const Quantity least = std::max(lacking, data_.orders_of(customer_)[order].min_drop);
    if (least > rooms_[order] + 1) return false;
    amounts[order] = round_amount(*slots_[labels_[label].slot].insertion->trip, order, least);
  }
  return true;
}

// Infinite for nothing at all. Writes whether the trip has room for it.
Cost VisitSequencer::price_drop(const Label& label, const Quantity* amounts, bool& fits) {
  const VisitSlot& slot = slots_[label.slot];
  const Goods goods = Goods::of(data_, customer_, amounts);
  plan_.work().spend(5);
  fits = true;
  if (goods.total == 0) return kInfinity;
  const LoadExcess load = plan_.loads().excess_with(*slot.insertion, customer_, goods);
  Cost cost = evaluator_.rough_price(*slot.insertion, customer_, goods, load);
  fits = load.excess <= slot.insertion->trip->load.excess() && cost < kInfinity;
  cost += slot.cost_per_wait * std::max(0.0, label.time - slot.latest_free);
  for (const int order : tank_orders_) {
    const ScheduleEvaluator::Supply& supply = supplies_[order];
    if (supply.surplus > 0)
      cost -= supply.saving * static_cast<double>(std::min(amounts[order], supply.surplus));
    cost += curves_[order]->unit_cost(label.time, data_.problem.horizon) *
            static_cast<double>(amounts[order]);
  }
  return cost;
}

// Tops `base` up as far as the tanks and the trip allow, and returns the price.
Cost VisitSequencer::write_most(int label, const Quantity* base, Quantity* amounts) {
  const Label from = labels_[label];
  const Insertion& insertion = *slots_[from.slot].insertion;
  const Time horizon = data_.problem.horizon;
  int most_urgent = tank_orders_.front();
  Time soonest = kInfinity;
  for (const int order : tank_orders_) {
    const TankCurves& curves = *curves_[order];
    const Stock& stock = stocks_of(label)[order];
    const Quantity min_drop = data_.orders_of(customer_)[order].min_drop;
    Quantity most = curves.rounded_down(rooms_[order]) >= min_drop
                        ? curves.rounded_down(rooms_[order])
                        : rooms_[order];
    const Cost unit_cost =
        curves.unit_cost(from.time, horizon) - insertion.trip->load.return_saving();
    if (unit_cost >= 0 && !insertion.trip->load.has_min_loads()) {
      const Quantity lacking =
          curves.need_at(horizon) - stock.brought - curves.tolerated(stock.dip);
      const Quantity wanted =
          std::max(lacking, unit_cost < supplies_[order].saving ? supplies_[order].surplus : 0);
      most = wanted <= kNegligibleDip
                 ? 0
                 : std::min(most, curves.rounded_up(std::max(wanted, min_drop)));
    }
    extra_[order] = std::max<Quantity>(0, most - base[order]);
    const Time runs_low = curves.need.last_time_within(
        static_cast<double>(stock.brought + curves.tolerated(stock.dip) + base[order]));
    if (extra_[order] > 0 && runs_low < soonest)
      std::tie(most_urgent, soonest) = std::pair(order, runs_low);
  }
  const Goods loaded = Goods::of(data_, customer_, base);
  const Goods extra = Goods::of(data_, customer_, extra_.data());
  PartLoader::Terms terms{most_urgent, kUnlimitedQuantity, nullptr, &loaded};
  // There may be no time to pump so much.
  for (int attempt = 0; attempt < 3 && extra.total > 0; ++attempt) {
    const Quantity total = loader_.take(insertion, customer_, extra, terms, amounts).goods.total;
    if (total == loaded.total) break;
    for (const int order : tank_orders_) {
      const Quantity round = curves_[order]->rounded_down(amounts[order]);
      const bool may_round =
          round >= std::max(base[order], data_.orders_of(customer_)[order].min_drop) &&
          !insertion.trip->load.has_min_loads() && round > 0 && amounts[order] % data_.grain != 0;
      if (may_round) amounts[order] = round;
    }
    bool fits = false;
    const Cost cost = price_drop(from, amounts, fits);
    if (cost < kInfinity || !data_.has.pump_rates) return cost;
    terms.most = (loaded.total + total) / 2;
  }
  return kInfinity;
}

Time VisitSequencer::lasts_until(int label, const Quantity* amounts) const {
  Time time = kInfinity;
  for (const int order : tank_orders_) {
    const Stock& stock = stocks_of(label)[order];
    time =
        std::min(time, curves_[order]->need.last_time_within(static_cast<double>(
                           stock.brought + curves_[order]->tolerated(stock.dip) + amounts[order])));
  }
  return time;
}

// Offers the slot a label that follows from a drop of these amounts, which last until `runs_low`.
void VisitSequencer::relax(int label, const Quantity* amounts, Cost cost, Time runs_low, int slot) {
  const Label from = labels_[label];
  const bool is_end = slot == std::ssize(slots_);
  plan_.work().spend(order_count_);
  Time time = earliest_after(from, slot);
  if (time == kInfinity) return;
  if (!is_end) {
    const VisitSlot& next = slots_[slot];
    const Time latest = std::min(
        {runs_low, next.range.end, time > next.latest_free ? kInfinity : next.latest_free});
    time = std::min(next.range.end, time + delay_ * std::max(0.0, latest - time));
  }
  cost += from.cost;
  int promise = from.promise;
  if (!is_end && slots_[slot].promise > promise) {
    promise = slots_[slot].promise;
    cost -= slots_[slot].gain;
  }
  double stock_value = 0;
  double brought = 0;
  for (const int order : tank_orders_) {
    const TankCurves& curves = *curves_[order];
    Stock& stock = next_stocks_[order] = stocks_of(label)[order];
    stock.brought += amounts[order];
    cost += curves.low_cost(stock.brought, stock.dip, from.time, time);
    const Quantity dip = time > runs_low ? curves.need_at(time) - stock.brought : 0;
    if (dip > stock.dip + kNegligibleDip) {
      const bool is_required =
          !data_.problem.orders[data_.customers[customer_].first_order + order].shortfall_cost;
      cost +=
          dip_costs_[order] * static_cast<double>(dip - stock.dip) +
          (is_required && stock.dip == 0 ? tuning::kRelaxedOrderWorth * data_.dear_trip_cost : 0);
      stock.dip = dip;
    }
    stock_value +=
        curves.unit_cost(time, data_.problem.horizon) * static_cast<double>(stock.brought);
    brought += static_cast<double>(stock.brought);
  }
  const int visits = from.visits + (is_end ? 0 : 1);
  std::array<Winner, kMeasures>& winners = winners_[slot];
  bool has_won = false;
  for (std::size_t measure = 0; measure < (is_end ? 1 : kMeasures); ++measure) {
    Cost value = is_end ? cost : cost - stock_value - stock_values_[measure] * brought;
    if (measure == 1 && most_visits_ < std::ssize(slots_)) value += data_.dear_trip_cost * visits;
    if (value >= winners[measure].value) continue;
    winners[measure] = {kNewWinner, value};
    has_won = true;
  }
  if (!has_won) return;
  // Each slot has a label for each measure, so one of them is free.
  int added = 1 + slot * static_cast<int>(kMeasures);
  while (std::ranges::find(winners, added, &Winner::label) != winners.end()) ++added;
  labels_[added] = {cost, time, slot, label, visits, promise};
  std::ranges::copy(next_stocks_, stocks_.begin() + std::ptrdiff_t{added} * order_count_);
  for (Winner& winner : winners) winner.label = winner.label == kNewWinner ? added : winner.label;
}

void VisitSequencer::relax_all(int label, const Quantity* amounts, Cost cost) {
  const Time runs_low = lasts_until(label, amounts);
  const int end = static_cast<int>(slots_.size());
  int late = 0;
  for (int slot = labels_[label].slot + 1; slot < end && late < kMostLateSlots; ++slot) {
    late += slots_[slot].range.start > runs_low && earliest_after(labels_[label], slot) < kInfinity
                ? 1
                : 0;
    relax(label, amounts, cost, runs_low, slot);
  }
  relax(label, amounts, cost, runs_low, end);
}

// What the earlier visits load from the same silo is gone, unless it would have been lost by now.
void VisitSequencer::note_supplies(int label) {
  const Insertion& insertion = *slots_[labels_[label].slot].insertion;
  const Time time = plan_.schedules().latest_loading(insertion, customer_, labels_[label].time);
  for (const int order : tank_orders_) {
    ScheduleEvaluator::Supply& supply = supplies_[order];
    supply = plan_.schedules().supply_at(insertion.depot, data_.orders_of(customer_)[order].product,
                                         time);
    stocks_[static_cast<std::size_t>(label) * order_count_ + order].surplus = supply.surplus;
    if (supply.available == kUnlimitedQuantity) continue;
    Quantity loaded = 0;
    Quantity gone = 0;
    for (int next = label, visit = labels_[label].parent; visit > 0;
         next = std::exchange(visit, labels_[visit].parent)) {
      plan_.work().spend(1);
      if (slots_[labels_[visit].slot].insertion->depot != insertion.depot) continue;
      const Stock& stock = stocks_of(visit)[order];
      loaded += stocks_of(next)[order].brought - stock.brought;
      gone = std::max(gone, loaded - std::max<Quantity>(0, stock.surplus - supply.surplus));
    }
    supply.available = std::max<Quantity>(0, supply.available - gone);
    supply.surplus = std::max<Quantity>(0, supply.surplus - gone);
  }
}

void VisitSequencer::expand(int label) {
  const Label from = labels_[label];
  if (!data_.problem.silos.empty()) note_supplies(label);
  for (const int order : tank_orders_) {
    Stock& stock = stocks_[static_cast<std::size_t>(label) * order_count_ + order];
    stock.exact_dip = std::max(stock.exact_dip, curves_[order]->need_at(from.time) - stock.brought);
    const auto lost =
        static_cast<Quantity>(curves_[order]->lost_at(static_cast<double>(stock.exact_dip)));
    rooms_[order] = std::min(curves_[order]->room_at(from.time) - stock.brought - lost,
                             supplies_[order].available);
    base_[order] = priced_[order] = 0;
  }
  Cost cost = kInfinity;
  Time runs_low = 0;
  Time base_lasts = -kInfinity;
  int too_far = 0;
  for (int slot = from.slot + 1; slot <= std::ssize(slots_) && too_far < kMostLateSlots; ++slot) {
    const Time until = earliest_after(from, slot);
    if (until == kInfinity) continue;
    if (!write_enough(label, until, enough_.data())) {
      ++too_far;
      continue;
    }
    if (enough_ != priced_) {
      priced_ = enough_;
      bool fits = false;
      cost = price_drop(from, enough_.data(), fits);
      runs_low = std::max(until, lasts_until(label, enough_.data()));
      if (fits && until > base_lasts) std::tie(base_, base_lasts) = std::tie(enough_, until);
      too_far += !fits && cost == kInfinity ? 1 : 0;
    }
    if (cost < kInfinity) relax(label, enough_.data(), cost, runs_low, slot);
  }
  const Cost most_cost = write_most(label, base_.data(), most_.data());
  if (most_cost < kInfinity) {
    relax_all(label, most_.data(), most_cost);
  } else if (bool fits = false; (cost = price_drop(from, base_.data(), fits)) < kInfinity) {
    relax_all(label, base_.data(), cost);
  }
}

void VisitSequencer::choose(int customer, std::span<const VisitSlot> slots, Cost penalty,
                            VisitPlan& visits, std::vector<const VisitSlot*>& chosen) {
  customer_ = customer;
  order_count_ = data_.customers[customer].order_count;
  slots_ = slots;
  spacing_ = data_.problem.customers[customer].min_time_between_visits;
  most_visits_ = plan_.demands().spare_visits(customer);
  delay_ = random_.uniform();
  tank_orders_.clear();
  double capacity = 1;
  for (int index = 0; index < order_count_; ++index) {
    const int order = data_.customers[customer].first_order + index;
    if (data_.orders[order].tank == kNone) continue;
    tank_orders_.push_back(index);
    curves_[index] = &data_.tanks[data_.orders[order].tank];
    dip_costs_[index] =
        data_.problem.orders[order].shortfall_cost ? data_.orders[order].price : penalty;
    capacity += static_cast<double>(curves_[index]->tank->capacity);
  }
  const Cost visit_cost = slots.empty() ? 0 : std::max(0.0, random_.pick(slots).insertion->cost);
  stock_values_ = {0, 2 * visit_cost / capacity, 10 * data_.dear_trip_cost / capacity};
  for (std::vector<Quantity>* row : {&rooms_, &enough_, &priced_, &base_, &extra_, &most_})
    row->assign(order_count_, 0);
  next_stocks_.assign(order_count_, {});
  winners_.assign(slots.size() + 1, {});
  labels_.assign(1 + winners_.size() * kMeasures, {});
  stocks_.assign(labels_.size() * order_count_, {});

  relax_all(0, base_.data(), 0);
  for (std::size_t slot = 0; slot < slots.size() && !plan_.work().must_stop(); ++slot) {
    const std::array<Winner, kMeasures> winners = winners_[slot];
    for (auto winner = winners.begin(); winner != winners.end(); ++winner) {
      const bool is_new =
          std::ranges::find(winners.begin(), winner, winner->label, &Winner::label) == winner;
      if (winner->label != kNone && is_new) expand(winner->label);
    }
  }

  visits.clear();
  chosen.clear();
  for (int next = winners_.back().front().label; labels_[next].parent > 0;
       next = labels_[next].parent) {
    const int label = labels_[next].parent;
    visits.times.push_back(labels_[label].time);
    chosen.push_back(&slots[labels_[label].slot]);
    for (int order = order_count_ - 1; order >= 0; --order) {
      visits.amounts.push_back(stocks_of(next)[order].brought - stocks_of(label)[order].brought);
    }
  }
  std::ranges::reverse(visits.times);
  std::ranges::reverse(visits.amounts);
  std::ranges::reverse(chosen);
}

}  // namespace hpso::search
