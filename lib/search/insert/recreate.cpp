#include "search/insert/recreate.h"

#include <algorithm>
#include <array>

#include "search/tuning.h"

namespace hpso::search {

Recreate::Recreate(WorkingSolution& plan, Random& random, const Control& control)
    : plan_(plan),
      data_(plan.data()),
      random_(random),
      control_(control),
      inserter_(plan, random),
      tank_inserter_(plan, inserter_, random) {
  replanned_.cover(data_.has.tanks ? data_.customers.size() : 0);
}

void Recreate::construct(const Wishes& wishes, bool allows_underfill) {
  for (const int customer : plan_.demands().waiting().members()) plan_.recall(customer);
  InsertionOptions options = InsertionOptions::for_construction(data_);
  options.allows_underfill = allows_underfill;
  options.preferred_vehicle = wishes.preferred_vehicle;
  inserter_.set_options(options);
  line_up(Ranking::kRemotest);
  turns_ = 0;
  Inserter::Stakes stakes{kInfinity, tuning::kStrictOrderWorth * data_.dear_trip_cost /
                                         static_cast<double>(data_.largest_capacity)};
  if (data_.has.tanks) {
    replanned_.clear();
    for (const auto& [rank, customer] : queue_) {
      if (!data_.customers[customer].has_tanks || !plan_.demands().tanks(customer).is_short)
        continue;
      replanned_.add(customer);
      tank_inserter_.clear(customer);
    }
    plan_.update();
    if (!serve_tanks(stakes, true)) return;
  }
  serve_orders(stakes, false);
}

bool Recreate::run(const Wishes& wishes, const Caps& caps, Cost ceiling, Cost penalty) {
  static constexpr std::array kEagerness = {1.5, 3.0, 10.0, 1000.0};
  Inserter::Stakes stakes{
      ceiling, penalty,
      data_.has.prices && random_.chance(tuning::kEagerChance) ? random_.pick(kEagerness) : 1};
  InsertionOptions options = InsertionOptions::draw(plan_, caps, random_);
  options.preferred_vehicle = wishes.preferred_vehicle;
  line_up(draw_ranking());

  inserter_.set_options(options);
  turns_ = 0;
  if (data_.has.tanks && !serve_tanks(stakes, false)) return false;
  if (!queue_.empty()) open_unusually(wishes, stakes);
  return serve_orders(stakes, data_.has.prices && random_.chance(0.5));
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
      const std::size_t types = target.restricts_vehicles
                                    ? data_.problem.customers[customer].vehicle_types.only.size()
                                    : data_.vehicles.size();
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

void Recreate::open_unusually(const Wishes& wishes, Inserter::Stakes stakes) {
  if (wishes.opens_vehicle || random_.chance(tuning::kForcedOpeningChance)) {
    inserter_.serve_by_new_vehicle(queue_.front().second);
  }
  const double chance = std::min(0.3, tuning::kUnusualInsertions / (1 + plan_.stop_count()));
  if (!(data_.has.splits || data_.has.prices) || !random_.chance(chance)) return;
  stakes.ceiling = kInfinity;
  for (int parts = 1 + random_.below(3); parts > 0; --parts) {
    inserter_.serve_random_part(random_.pick(queue_).second, stakes);
  }
  random_.shuffle(queue_);
}

// Looks at the clock now and then. A turn takes longer in a large plan, whose routes may be long.
bool Recreate::may_go_on() {
  constexpr int kTurnsPerLook = 128;
  turns_ += 1 + plan_.stop_count() / 1000;
  if (turns_ < kTurnsPerLook) return true;
  turns_ = 0;
  return !control_.should_stop();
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
    tank_inserter_.clear(customer);
  }
  plan_.update();
}

bool Recreate::place_displaced_visits(int customer, Inserter::Stakes& stakes) {
  StopList& displaced = plan_.displaced_visits();
  for (const StopList::Entry& visit : displaced.entries()) {
    if (visit.customer != customer) continue;
    const Cost bound = stakes.ceiling - plan_.penalised_rise();
    // The inserter's prices leave out the least holding cost, so a time that holds cheaper may
    // gain.
    const Cost rate = holding_rate_of(data_, customer, displaced.amounts(visit));
    const Cost spread = std::abs(rate) * (visit.window.end - std::max(0.0, visit.window.start));
    if (!inserter_.place_visit(customer, displaced.amounts(visit), visit.window, bound + spread))
      return false;
    stakes.ceiling += visit.holding_cost;
  }
  displaced.remove_customer(customer);
  return true;
}

// What a new plan for a tank will cost has no useful bound, so those come first and unbounded.
bool Recreate::serve_tanks(Inserter::Stakes& stakes, bool must_succeed) {
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_tanks) continue;
    if (replanned_.has(customer)) {
      turns_ += 8;
      if (!may_go_on()) return false;
      tank_inserter_.serve(customer, stakes.penalty);
    }
    const Score score = plan_.demands().tanks(customer).score;
    stakes.ceiling -= score.cost + stakes.penalty * static_cast<double>(score.undelivered);
  }
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    stakes.ceiling -= visit.holding_cost;
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_tanks || place_displaced_visits(customer, stakes)) continue;
    if (!must_succeed) return false;
    tank_inserter_.clear(customer);
    plan_.update();
    tank_inserter_.serve(customer, stakes.penalty);
  }
  return true;
}

void Recreate::drop_displaced_visits() {
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    plan_.evaluate_tanks(visit.customer);
  plan_.displaced_visits().clear();
}

// Returns false if told to stop.
bool Recreate::serve(int customer, Inserter::Orders orders, const Inserter::Stakes& stakes) {
  for (bool goes_on = true; goes_on;) {
    goes_on = inserter_.serve(customer, orders, stakes);
    if (!may_go_on()) return false;
  }
  return true;
}

// Unless served `jointly`, priced orders get only the room that required ones leave.
bool Recreate::serve_orders(Inserter::Stakes stakes, bool jointly) {
  using enum Inserter::Orders;
  const auto missing = [this](int customer) {
    Score score = plan_.demands().unserved(customer);
    if (!data_.customers[customer].has_tanks) return score;
    const Score tanks = plan_.demands().tanks(customer).score;
    return Score{score.undelivered - tanks.undelivered, score.cost - tanks.cost};
  };

  for (const auto& [rank, customer] : queue_) {
    if (!serve(customer, jointly ? kAll : kRequired, stakes)) return false;
    stakes.ceiling -= stakes.penalty * static_cast<double>(missing(customer).undelivered);
    if (plan_.penalised_rise() > stakes.ceiling) return false;
  }
  if (!data_.has.prices) return true;
  for (const auto& [rank, customer] : queue_) {
    if (!data_.customers[customer].has_prices) continue;
    const bool was_asked = jointly && data_.customers[customer].order_count == 1 &&
                           data_.orders_of(customer)->optional == data_.orders_of(customer)->demand;
    if (!was_asked && !serve(customer, kPriced, stakes)) return false;
    stakes.ceiling -= missing(customer).cost;
    if (plan_.penalised_rise() > stakes.ceiling) return false;
  }
  return true;
}

}  // namespace hpso::search
