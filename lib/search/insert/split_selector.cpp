#include "search/insert/split_selector.h"

#include <algorithm>
#include <utility>

namespace hpso::search {

SplitSelector::SplitSelector(WorkingSolution& plan, InsertionEvaluator& evaluator,
                             const InsertionOptions& options)
    : plan_(plan),
      data_(plan.data()),
      evaluator_(evaluator),
      options_(options),
      loader_(data_, plan.loads(), plan.resources()),
      probe_(data_),
      rests_(static_cast<std::size_t>(kMostDrops) * data_.most_orders),
      offered_(data_.most_orders),
      best_amounts_(rests_.size()) {
  constexpr std::size_t kAmpleParts = 128;
  parts_.reserve(kAmpleParts);
  part_amounts_.resize(kAmpleParts * data_.most_orders);
}

// A vehicle that makes several trips may be asked again, though only one of its type is spare.
bool SplitSelector::is_open(const Insertion& insertion, const Node& node) const {
  if (insertion.is_taken || (node.visits == 0 && !insertion.tops_up)) return false;
  if (insertion.route != kNone) return true;
  const int vehicle = insertion.trip->vehicle;
  return node.openings < plan_.resources().spare_routes(vehicle) ||
         data_.vehicles[vehicle].trip_limit > 1;
}

Cost SplitSelector::price(const Insertion& insertion, const Goods& goods, LoadExcess load,
                          Cost bound) {
  return insertion.is_estimate && evaluator_.trusts_estimates()
             ? evaluator_.rough_price(insertion, request_->customer, goods, load)
             : evaluator_.price(insertion, *request_, goods, load, bound);
}

// What drops that were chosen by their estimates cost more than those.
Cost SplitSelector::excess_over_estimates(std::span<const Drop> drops) {
  Cost excess = 0;
  for (const auto& [insertion, goods] : drops) {
    if (!insertion->is_estimate || excess == kInfinity) continue;
    const LoadExcess load = plan_.loads().excess_with(*insertion, request_->customer, goods);
    const Cost exact = evaluator_.price(*insertion, *request_, goods, load, kInfinity);
    excess += exact == kInfinity ? kInfinity : exact - price(*insertion, goods, load, kInfinity);
  }
  return excess;
}

// Keeps the path up to `depth` and one more drop as the best.
void SplitSelector::record(int depth, const Insertion& insertion, const Quantity* amounts,
                           Cost value) {
  bound_ = value;
  best_size_ = depth + 1;
  for (int drop = 0; drop <= depth; ++drop) {
    Quantity* kept = row(best_amounts_, drop);
    const Quantity* source = drop == depth ? amounts : &part_amounts_[path_[drop].first_amount];
    for (int order = 0; order < order_count_; ++order) kept[order] = source[order];
    best_[drop] = {drop == depth ? &insertion : path_[drop].insertion, {kept}};
  }
}

// Pumping less never takes longer, so the largest quantity is found by halving.
Quantity SplitSelector::most_in_time(const Insertion& insertion, Quantity quantity) {
  // Far smaller pieces take no time that the clock can show, so they would fit without end.
  constexpr Quantity kFinestCut = 1'000;
  if (evaluator_.has_time_for(insertion, *request_, quantity)) return quantity;
  const Quantity least = std::max<Quantity>(1, quantity / kFinestCut / data_.resolution);
  Quantity fits = least;
  Quantity too_much = (quantity - 1) / data_.resolution + 1;
  if (!evaluator_.has_time_for(insertion, *request_, fits * data_.resolution)) return 0;
  while (too_much - fits > 1 && !plan_.work().must_stop()) {
    const Quantity middle = fits + (too_much - fits) / 2;
    (evaluator_.has_time_for(insertion, *request_, middle * data_.resolution) ? fits : too_much) =
        middle;
  }
  // At the very edge of a limit's slack, the order of a sum would decide whether it is kept.
  fits -= evaluator_.pumped_within_rounding(insertion, request_->customer) / data_.resolution;
  return fits < least ? 0 : fits * data_.resolution;
}

void SplitSelector::list_part(Insertion& insertion, const Node& node, bool follows_sharing) {
  const int customer = request_->customer;
  const CustomerData& target = data_.customers[customer];
  Goods wanted = node.rest;
  if (target.has_drop_rules) {
    for (int order = 0; order < order_count_; ++order) {
      const Quantity dropped =
          insertion.tops_up ? insertion.trip->amounts_at(insertion.position)[order] : 0;
      offered_[order] =
          plan_.demands().may_drop(target.first_order + order, dropped) ? wanted.amounts[order] : 0;
    }
    wanted.amounts = offered_.data();
  }
  const std::size_t first = parts_.size() * order_count_;
  if (part_amounts_.size() < first + order_count_) part_amounts_.resize(2 * (first + order_count_));
  Quantity* const amounts = &part_amounts_[first];
  SharingProbe::Rooms rooms;
  if (follows_sharing) {
    rooms = probe_.rooms(*insertion.trip);
    if (rooms.goods.total == 0) return;
  }
  PartLoader::Terms terms{request_->first_order, kUnlimitedQuantity,
                          follows_sharing ? &rooms : nullptr};
  PartLoader::Part part = loader_.take(insertion, customer, wanted, terms, amounts);
  if (part.goods.total > 0 && options_.cuts_to_time) {
    terms = {request_->first_order, most_in_time(insertion, part.goods.total)};
    if (terms.most < part.goods.total)
      part = loader_.take(insertion, customer, wanted, terms, amounts);
  }
  if (part.goods.total == 0 || part.goods.total == node.rest.total) return;
  const Cost cost = price(insertion, part.goods, part.load, bound_ - node.cost);
  if (node.cost + cost >= bound_) return;
  parts_.push_back({&insertion, cost, part.goods.total, first});
  Cost rest = 0;
  for (int order = 0; order < order_count_; ++order) {
    rest += terms_.worth[order] * static_cast<double>(node.rest.amounts[order] - amounts[order]);
  }
  // Where the depth ends first, a later turn brings the rest, at about the same rate.
  if (node.depth + 1 == terms_.most_drops && node.visits > 1) {
    const double share = static_cast<double>(node.rest.total - part.goods.total) /
                         static_cast<double>(part.goods.total);
    rest = std::min(rest, std::max(cost, data_.dear_trip_travel_cost * 1e-3) * (1 + share));
  }
  if (node.cost + cost + rest < bound_)
    record(node.depth, insertion, amounts, node.cost + cost + rest);
}

// Tries each insertion for all of the rest, and lists what it could take instead.
void SplitSelector::list_parts(const Node& node) {
  const InsertionRequest& request = *request_;
  const Goods& rest = node.rest;
  const bool has_drop_rules = data_.customers[request.customer].has_drop_rules;
  LoadEvaluator& loads = plan_.loads();
  probe_.set_goods(request.customer, rest);
  plan_.work().spend(2 * std::ssize(insertions_));
  for (Insertion& insertion : insertions_) {
    if (node.cost + insertion.least_cost >= bound_) return;
    if (!is_open(insertion, node) || evaluator_.is_beyond_ration(insertion, has_answer_)) continue;
    const Trip& trip = *insertion.trip;
    const bool has_room = trip.load.room() > 0;
    const bool shares = has_room && !has_drop_rules && !options_.loads_in_turn;
    const LoadExcess least = loads.least_load_with(trip, rest);
    const bool may_take_all =
        (insertion.least_cost < 0 ||
         node.cost + insertion.least_cost +
                 evaluator_.load_penalty(insertion, request.customer, rest, least) <
             bound_) &&
        (!has_drop_rules || plan_.demands().allows(insertion, request.customer, rest.amounts));
    const bool is_probed = (may_take_all || shares) && probe_.ask(trip);
    LoadExcess load{kInfinity};
    if (is_probed) {
      load = loads.excess_with(insertion, request.customer, rest, probe_.miss());
    } else if (may_take_all) {
      load = loads.excess_with(insertion, request.customer, rest);
    }
    const bool is_sharing_known =
        shares && is_probed && load.excess < kInfinity && !trip.load.has_load_limits();
    const bool fits = load.excess <= trip.load.excess() && !data_.has.stock;
    const bool is_priced_alone = !insertion.is_estimate && !data_.has.pump_rates;
    if (has_room && (!fits || !may_take_all || options_.cuts_to_time))
      list_part(insertion, node, is_sharing_known);
    // The generator has priced the likeliest for all of it.
    if (!may_take_all || (node.depth == 0 && insertion.is_estimate && evaluator_.are_prices_dear()))
      continue;
    const Cost cost = node.cost + price(insertion, rest, load, bound_ - node.cost);
    if (cost < bound_) {
      record(node.depth, insertion, rest.amounts, cost);
      has_answer_ = true;
    }
    if (fits && is_priced_alone && !data_.has.min_loads) return;
  }
}

SplitSelector::Node SplitSelector::after(const Node& node, const Part& part) {
  Node next = node;
  Quantity* const rest = row(rests_, node.depth);
  const OrderData* orders = data_.orders_of(request_->customer);
  for (int order = 0; order < order_count_; ++order) {
    const Quantity taken = part_amounts_[part.first_amount + order];
    rest[order] = node.rest.amounts[order] - taken;
    if (taken == 0 || !orders[order].single_drop) continue;
    next.cost += terms_.worth[order] * static_cast<double>(std::exchange(rest[order], 0));
  }
  next.rest = Goods::of(data_, request_->customer, rest);
  next.cost += part.cost;
  next.depth += 1;
  next.visits -= part.insertion->tops_up ? 0 : 1;
  next.openings += part.insertion->route == kNone ? 1 : 0;
  return next;
}

// Goes on with the part that costs least for what it brings, for as long as that may pay.
void SplitSelector::split(Node node) {
  const auto is_cheaper = [](const Part& a, const Part& b) {
    return a.cost * static_cast<double>(b.total) < b.cost * static_cast<double>(a.total);
  };
  parts_.clear();
  while (node.rest.total > 0) {
    const auto first = std::ssize(parts_);
    list_parts(node);
    if (std::ssize(parts_) == first || node.depth + 1 == terms_.most_drops) return;
    const Part& part = path_[node.depth] =
        *std::min_element(parts_.begin() + first, parts_.end(), is_cheaper);
    Insertion& insertion = *part.insertion;
    // A new trip may be sent again.
    insertion.is_taken = !insertion.opens_trip() || !insertion.trip->loads();
    const auto next = std::ranges::find(insertions_, false, &Insertion::is_taken);
    if (next == insertions_.end() || node.cost + part.cost + next->least_cost >= bound_) return;
    node = after(node, part);
  }
}

std::span<const SplitSelector::Drop> SplitSelector::choose(const InsertionRequest& request,
                                                           InsertionGenerator& generator,
                                                           const Terms& terms) {
  best_size_ = 0;
  if (generator.whole_price() < kInfinity)
    best_[best_size_++] = {&generator.whole(), request.goods};
  insertions_ = generator.insertions();
  if (insertions_.empty()) return {best_.data(), static_cast<std::size_t>(best_size_)};
  request_ = &request;
  terms_ = terms;
  order_count_ = data_.customers[request.customer].order_count;
  bound_ = generator.bound();
  has_answer_ = best_size_ > 0;
  evaluator_.begin_ration();
  split({.rest = request.goods, .visits = plan_.demands().spare_visits(request.customer)});
  const std::span<Drop> drops(best_.data(), best_size_);
  for (Drop& drop : drops) drop.goods = Goods::of(data_, request.customer, drop.goods.amounts);
  if (!evaluator_.trusts_estimates() || bound_ == generator.bound() ||
      bound_ + excess_over_estimates(drops) < generator.bound())
    return drops;
  best_.front() = {&generator.whole(), request.goods};
  return {best_.data(), generator.whole_price() < kInfinity ? 1U : 0U};
}

}  // namespace hpso::search
