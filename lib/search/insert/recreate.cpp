#include "search/insert/recreate.h"

#include <algorithm>
#include <array>

#include "search/tuning.h"

namespace hpso::search {

namespace {

std::vector<Cost> most_return_savings(const SearchData& data) {
  std::vector<Cost> prices(data.problem.products.size());
  std::vector<Quantity> cargo(prices.size());
  for (const VehicleData& vehicle : data.vehicles) {
    for (const Compartment& compartment : vehicle.type->compartments) {
      if (compartment.on_board == 0) continue;
      const int product = compartment.last_product;
      prices[product] = std::max(prices[product], vehicle.on_board.return_cost);
      cargo[product] += compartment.on_board;
    }
  }
  std::vector<Cost> savings(data.customers.size());
  for (const Order& order : data.problem.orders) {
    savings[order.customer] +=
        prices[order.product] * static_cast<double>(std::min(order.quantity, cargo[order.product]));
  }
  return savings;
}

}  // namespace

Recreate::Recreate(WorkingSolution& plan, Random& random)
    : plan_(plan),
      data_(plan.data()),
      random_(random),

      inserter_(plan, random),
      tank_inserter_(plan, inserter_, random) {
  replanned_.cover(data_.has.tanks ? data_.customers.size() : 0);
  if (data_.has.promises || data_.has.return_costs)
    credits_ = return_savings_ = most_return_savings(data_);
}

// The ceiling is for a cost that only rises, so it is lifted by whatever may still fall.
void Recreate::grant_credits(Inserter::CostBounds& bounds) {
  if (credits_.empty()) return;
  for (const auto& [rank, customer] : queue_) {
    bounds.ceiling += credits_[customer] =
        return_savings_[customer] + plan_.promises().due_to(customer);
  }
}

void Recreate::settle_credit(int customer, Inserter::CostBounds& bounds) {
  if (!credits_.empty()) bounds.ceiling -= std::exchange(credits_[customer], 0);
}

void Recreate::construct(const Hints& hints, bool allows_underfill) {
  for (const int customer : plan_.demands().waiting().members()) plan_.recall(customer);
  InsertionOptions options = InsertionOptions::for_construction(data_);
  options.allows_underfill = allows_underfill;
  options.preferred_vehicle = hints.preferred_vehicle;
  inserter_.set_options(options);
  line_up(Ranking::kRemotest);

  Inserter::CostBounds bounds{kInfinity, tuning::kStrictOrderWorth * data_.dear_trip_cost /
                                             static_cast<double>(data_.largest_capacity)};
  if (data_.has.tanks) {
    replanned_.clear();
    for (const auto& [rank, customer] : queue_) {
      if (!data_.customers[customer].has_tanks || !plan_.demands().tanks(customer).is_short)
        continue;
      replanned_.add(customer);
      plan_.withdraw(customer);
    }
    plan_.update();
    if (!serve_tanks(bounds, true)) return;
  }
  serve_orders(bounds, false);
}

bool Recreate::run(const Hints& hints, const Caps& caps, Cost ceiling, Cost penalty) {
  static constexpr std::array kEagerness = {1.5, 3.0, 10.0, 1000.0};
  Inserter::CostBounds bounds{
      ceiling, penalty,
      data_.has.prices && random_.chance(tuning::kEagerChance) ? random_.pick(kEagerness) : 1};
  InsertionOptions options = InsertionOptions::draw(plan_, caps, random_);
  options.preferred_vehicle = hints.preferred_vehicle;
  line_up(draw_ranking());

  inserter_.set_options(options);

  grant_credits(bounds);
  if (data_.has.tanks && !serve_tanks(bounds, false)) return false;
  if (!queue_.empty()) open_unusually(hints, bounds);
  return serve_orders(bounds, data_.has.prices && random_.chance(0.5));
}

Recreate::Ranking Recreate::draw_ranking() {
  using enum Ranking;
  static constexpr std::array kRankings = {kRandom,  kRandom,   kRandom,   kRandom,   kLargest,
                                           kLargest, kLargest,  kLargest,  kRemotest, kRemotest,
                                           kNearest, kTightest, kTightest, kEarliest, kLatest};
  constexpr int kAll = static_cast<int>(kRankings.size());
  constexpr int kWithoutWindows = 11;
  if (data_.has.vehicle_restrictions && random_.chance(tuning::kRestrictedFirstChance))
    return kMostRestricted;
  if (data_.has.shared_places && random_.chance(tuning::kWholePlacesChance)) return kByPlace;
  return kRankings[random_.below(data_.has.windows ? kAll : kWithoutWindows)];
}

double Recreate::rank_of(int customer, Ranking ranking, std::uint64_t salt) {
  const CustomerData& target = data_.customers[customer];
  switch (ranking) {
    case Ranking::kLargest: {
      Quantity total = 0;
      for (const Quantity quantity : plan_.demands().left(customer)) total += quantity;
      return -(static_cast<double>(total) + random_.uniform());
    }
    case Ranking::kRemotest:
      return -target.remoteness;
    case Ranking::kNearest:
      return target.remoteness;
    case Ranking::kTightest:
      return target.timing.close - target.timing.open;
    case Ranking::kEarliest:
      return target.timing.open;
    case Ranking::kLatest:
      return -target.timing.close;
    case Ranking::kMostRestricted: {
      const Customer& site = data_.problem.customers[customer];
      std::size_t types = data_.vehicles.size();
      for (const Admitted* admitted : {&site.vehicle_types, &site.vehicles}) {
        if (!admitted->only.empty()) types = std::min(types, admitted->only.size());
      }
      return static_cast<double>(types) + random_.uniform();
    }
    case Ranking::kByPlace:
      return static_cast<double>(mix(salt + static_cast<std::uint64_t>(target.timing.place)) >>
                                 32U);
    case Ranking::kRandom:
      break;
  }
  return 0;
}

void Recreate::line_up(Ranking ranking) {
  const std::uint64_t salt = ranking == Ranking::kByPlace ? random_.bits() : 0;
  queue_.clear();
  for (const int customer : plan_.demands().opened())
    queue_.emplace_back(rank_of(customer, ranking, salt), customer);
  if (ranking == Ranking::kRandom) {
    random_.shuffle(queue_);
  } else {
    std::sort(queue_.begin(), queue_.end());
  }
}

void Recreate::open_unusually(const Hints& hints, Inserter::CostBounds bounds) {
  if (hints.opens_vehicle || random_.chance(tuning::kForcedOpeningChance)) {
    inserter_.serve_by_new_vehicle(queue_.front().second);
  }
  const double chance = std::min(0.3, tuning::kUnusualInsertions / (1 + plan_.stop_count()));
  if (!(data_.has.splits || data_.has.prices) || !random_.chance(chance)) return;
  bounds.ceiling = kInfinity;
  for (int parts = 1 + random_.below(3); parts > 0; --parts) {
    inserter_.serve_random_part(random_.pick(queue_).second, bounds);
  }
  random_.shuffle(queue_);
}

// A turn takes longer in a large plan, whose routes may be long.
bool Recreate::may_go_on() {
  constexpr int kWorkPerTurn = 100;
  plan_.work().spend(kWorkPerTurn + plan_.stop_count() / 4);
  return !plan_.work().must_stop();
}

// A customer whose stops were only moved keeps them, and one that misses something never does.
void Recreate::clear_tanks(double replanning) {
  replanned_.clear();
  for (const int customer : plan_.demands().opened()) {
    if (!data_.customers[customer].has_tanks) continue;
    const std::span<const StopList::Entry> displaced = plan_.displaced_visits().entries();
    const bool is_displaced =
        std::ranges::find(displaced, customer, &StopList::Entry::customer) != displaced.end();
    const bool is_waiting = !is_displaced && plan_.demands().waiting().has(customer);
    if (!is_waiting && !((is_displaced || replanning == 1) && random_.chance(replanning))) continue;
    replanned_.add(customer);
    plan_.withdraw(customer);
  }
  plan_.update();
}

bool Recreate::place_displaced_visits(int customer, Inserter::CostBounds& bounds) {
  StopList& displaced = plan_.displaced_visits();
  for (const StopList::Entry& visit : displaced.entries()) {
    if (visit.customer != customer) continue;
    const Cost bound = bounds.ceiling - plan_.least_rise();
    // The inserter's prices leave out the least holding cost, so a time that holds cheaper may
    // gain.
    const Cost rate = holding_rate_of(data_, customer, displaced.amounts(visit));
    const Cost spread = std::abs(rate) * (visit.window.end - std::max(0.0, visit.window.start));
    if (!may_go_on() ||
        !inserter_.place_visit(customer, displaced.amounts(visit), visit.window, bound + spread))
      return false;
    bounds.ceiling += visit.holding_cost;
  }
  displaced.remove_customer(customer);
  return true;
}

// What a new plan for a tank will cost has no useful bound, so those come first and unbounded.
bool Recreate::serve_tanks(Inserter::CostBounds& bounds, bool must_succeed) {
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_tanks) continue;
    if (replanned_.has(customer)) {
      if (!may_go_on()) return false;
      tank_inserter_.serve(customer, bounds.penalty);
    }
    const Score score = plan_.demands().tanks(customer).score;
    bounds.ceiling -= score.cost + bounds.penalty * static_cast<double>(score.undelivered);
  }
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    bounds.ceiling -= visit.holding_cost;
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_tanks) continue;
    if (!place_displaced_visits(customer, bounds)) {
      if (!must_succeed) return false;
      plan_.withdraw(customer);
      plan_.update();
      tank_inserter_.serve(customer, bounds.penalty);
    }
    if (data_.customers[customer].demand == 0) settle_credit(customer, bounds);
  }
  return true;
}

void Recreate::drop_displaced_visits() {
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    plan_.evaluate_tanks(visit.customer);
  plan_.displaced_visits().clear();
}

// A first plan may grow too large to ask all its trips. And a missing link must be bridged by a
// later stop, which is lost if that stop may open one of its own instead.
void Recreate::narrow_options() {
  InsertionOptions& options = inserter_.options();
  if (plan_.trip_count() > tuning::kMostTripsAskedAfar) options.asks_all_trips = false;
  if (options.allows_missing_links && random_.chance(0.3)) options.allows_missing_links = false;
}

// Returns false if told to stop.
bool Recreate::serve(int customer, Inserter::Orders orders, const Inserter::CostBounds& bounds) {
  for (bool goes_on = true; goes_on;) {
    goes_on = inserter_.serve(customer, orders, bounds);
    if (!may_go_on()) return false;
    narrow_options();
  }
  if (!data_.has.all_or_nothing || !plan_.demands().is_partly_served(customer)) return true;
  if (orders != Inserter::Orders::kRequired)
    return serve(customer, Inserter::Orders::kRequired, bounds);
  plan_.withdraw(customer);
  plan_.update();
  return true;
}

// Unless served `jointly`, priced orders get only the room that required ones leave.
bool Recreate::serve_orders(Inserter::CostBounds bounds, bool jointly) {
  using enum Inserter::Orders;
  const auto missing = [this](int customer) {
    Score score = plan_.demands().unserved(customer);
    if (!data_.customers[customer].has_tanks) return score;
    const Score tanks = plan_.demands().tanks(customer).score;
    return Score{score.undelivered - tanks.undelivered, score.cost - tanks.cost};
  };

  for (const auto& [rank, customer] : queue_) {
    if (!serve(customer, jointly ? kAll : kRequired, bounds)) return false;
    bounds.ceiling -= bounds.penalty * static_cast<double>(missing(customer).undelivered);
    if (!data_.customers[customer].has_prices) settle_credit(customer, bounds);
    if (plan_.least_rise() > bounds.ceiling) return false;
  }
  if (!data_.has.prices) return true;
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_prices) continue;
    const bool was_asked = jointly && data_.customers[customer].order_count == 1 &&
                           data_.orders_of(customer)->optional == data_.orders_of(customer)->demand;
    if (!was_asked && !serve(customer, kPriced, bounds)) return false;
    bounds.ceiling -= missing(customer).cost;
    settle_credit(customer, bounds);
    if (plan_.least_rise() > bounds.ceiling) return false;
  }
  return true;
}

}  // namespace hpso::search
