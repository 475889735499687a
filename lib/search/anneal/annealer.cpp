#include "search/anneal/annealer.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// Smaller gains may be rounding errors.
bool clearly_better(Score a, Score b) {
  return Score{a.undelivered, a.cost + 1e-11 * std::abs(a.cost)} < b;
}

}  // namespace

Annealer::Annealer(const SearchData& setting, Random random, const Control& control)
    : setting_(setting),
      random_(random),
      plan_(setting),
      loader_(plan_),
      shedder_(plan_, loader_, random_),
      ruin_(plan_, random_),
      recreate_(plan_, loader_, random_, control),
      tail_swap_(plan_, random_),
      fleet_moves_(plan_, shedder_, random_),
      seeds_(plan_, random_),
      penalty_(setting),
      fines_(plan_),
      drain_(plan_) {}

void Annealer::leave_start(std::int64_t steps, Score record) {
  forget_in_ = steps;
  record_ = record;
}

void Annealer::start(const Solution& draft, const Allowance& allowance) {
  plan_.set_lenient(false);
  plan_.load(draft, allowance);
  shedder_.mend_cargo();
  plan_.settle_all();
  shedder_.mend_routes(true);
  plan_.commit();
  recreate_.construct();
  mend_recreated();
  begin(false);
  fines_.begin(true);
}

void Annealer::resume(const Solution& draft, const Allowance& allowance, bool can_be_complete) {
  plan_.set_lenient(setting_.tallied > 0);
  plan_.load(draft, allowance);
  begin(can_be_complete);
  fines_.begin(false);
}

void Annealer::begin(bool can_be_complete) {
  plan_.commit();
  plan_.recount();
  current_ = plan_.score();
  can_be_complete_ = can_be_complete;
  seeds_.focus_on({});
  forget_in_ = 0;
  forget_best();
  reserve();
}

void Annealer::reserve() {
  // The copies of a very large plan would take more memory than the saved time is worth.
  constexpr int kMostTrips = 5'000;
  const Headroom headroom(plan_.draft());
  const bool affordable = plan_.trip_count() <= kMostTrips;
  if (affordable) plan_.reserve(headroom);
  best_.trips.resize(plan_.draft().trips.size());
  best_.routes.resize(plan_.draft().routes.size());
  if (affordable) headroom.give(best_);
}

void Annealer::forget_best() {
  best_ = plan_.draft();
  best_.score = plan_.merit();
  trips_since_best_.clear();
  routes_since_best_.clear();
}

bool Annealer::reshape(int seed) {
  const std::vector<int>& trips = plan_.ledger().trips_of(seed);
  if (trips.empty()) return false;
  double draw = random_.uniform();
  const auto drawn = [&draw](bool applies, double chance) {
    return applies && (draw -= chance) < 0;
  };
  if (drawn(true, tuning::kTailSwap)) return tail_swap_.at(seed);
  if (drawn(setting_.fleet.size() > 1, tuning::kRetype)) {
    return fleet_moves_.retype(random_.pick(trips), seed);
  }
  if (drawn(setting_.depots.size() > 1, tuning::kRedepot)) {
    return fleet_moves_.change_depot(random_.pick(trips));
  }
  if (drawn(setting_.has_chains, tuning::kTripExchange)) {
    return fleet_moves_.exchange_trips(random_.pick(trips));
  }
  return false;
}

// Some may never be deliverable, so only a few get another chance in each step.
void Annealer::recall_waiting(int seed) {
  constexpr std::size_t kNearest = 20;
  const DemandState& ledger = plan_.ledger();
  if (ledger.waiting().empty()) return;
  const std::span<const int> near = setting_.neighbours.of(seed);
  int places = 6;
  for (const int customer : near.first(std::min(kNearest, near.size()))) {
    if (!ledger.is_waiting(customer)) continue;
    plan_.recall(customer);
    if (--places == 0) break;
  }
  plan_.recall(random_.pick(ledger.waiting()));
}

// Returns whether it reshaped the plan too.
bool Annealer::ruin() {
  const int seed = seeds_.draw();
  const bool reshaped = reshape(seed);
  if (!reshaped || random_.chance(tuning::kRuinAfterReshape)) ruin_.around(seed);
  if (reshaped) shedder_.mend_cargo();
  plan_.settle_all();
  shedder_.mend_routes(false);
  recall_waiting(seed);
  return reshaped;
}

void Annealer::mend_recreated() {
  shedder_.mend_routes(true);
  // Where stowage is not exact, taking a stop out can make it miss the packing.
  for (int stops = kNone; !setting_.exact_holds && stops != plan_.stop_count();) {
    stops = plan_.stop_count();
    shedder_.mend_cargo();
    plan_.settle_all();
    shedder_.mend_routes(true);
  }
}

void Annealer::set_climate(Climate climate) {
  climate_ = climate;
  const bool is_lenient = setting_.tallied > 0 && climate.leniency > 0 &&
                          climate.stage < tuning::kStrictStage && least_undelivered() == 0;
  plan_.set_lenient(is_lenient);
  can_be_complete_ |= is_lenient;
  if (!is_lenient && !plan_.overloaded().empty()) shed_overloads();
}

void Annealer::shed_overloads() {
  for (const int trip : plan_.overloaded()) {
    shedder_.mend_trip(trip);
    plan_.settle(plan_.trip(trip).route);
  }
  shedder_.mend_routes(true);
  recreate_.construct();
  mend_recreated();
  commit();
}

// Returns whether to keep it.
bool Annealer::try_step() {
  const Cost allowed_rise = -climate_.temperature * std::log(1 - random_.uniform());
  const Cost cost_before = plan_.cost();
  const bool reshaped = ruin();
  const bool refits = setting_.has_choice_of_costs
                          ? reshaped || random_.chance(tuning::kRefit)
                          : setting_.fleet.size() > 1 && random_.chance(tuning::kRareRefit);
  // Giving up early assumes that the cost only rises from here on, but for a refit.
  const bool patient = random_.chance(setting_.has_gaps ? 0.5 : tuning::kPatience);
  const Cost ceiling = cost_before + penalty_.weigh(plan_.ledger().opened_debt()) + allowed_rise +
                       (refits ? fleet_moves_.refit_hope() : 0);
  if (!recreate_.run(patient ? kInfinity : ceiling, penalty_.value())) return false;
  if (plan_.is_lenient() && setting_.has_splits) drain_.run();
  mend_recreated();
  if (refits) fleet_moves_.refit();
  for (const int trip : plan_.changed_trips()) plan_.weigh(trip);

  const Score score = plan_.score();
  const Score rise{score.undelivered - current_.undelivered, score.cost - current_.cost};
  const Cost added_fines = plan_.burden() - plan_.cost();
  return penalty_.weigh(rise) + added_fines <= allowed_rise ||
         score.undelivered < least_undelivered();
}

void Annealer::step() {
  if (plan_.ledger().members().empty()) return;
  const bool is_fullest = current_.undelivered <= least_undelivered();
  if (is_fullest && forget_in_ > 0 && --forget_in_ == 0 && best_.score >= record_) forget_best();
  // Overloads cross between tight plans better than missing goods do, unless time is what is tight.
  const bool can_overload = plan_.is_lenient() && !setting_.has_route_limits;
  penalty_.observe(is_fullest, least_undelivered() == 0 && !can_overload);

  if (try_step()) {
    commit();
  } else {
    plan_.rollback();
  }
  if (plan_.is_lenient()) fines_.adapt(climate_);
}

void Annealer::commit() {
  trips_since_best_.cover(plan_.draft().trips.size());
  routes_since_best_.cover(plan_.draft().routes.size());
  for (const int trip : plan_.changed_trips()) trips_since_best_.add(trip);
  for (const int route : plan_.changed_routes()) routes_since_best_.add(route);
  plan_.commit();
  current_ = plan_.score();
  const Solution& draft = plan_.draft();
  if (draft.trips.size() > best_.trips.size() || draft.routes.size() > best_.routes.size())
    reserve();
  if (clearly_better(plan_.merit(), best_.score)) keep_as_best();
}

void Annealer::keep_as_best() {
  const Solution& draft = plan_.draft();

  for (const int trip : trips_since_best_.members()) best_.trips[trip] = draft.trips[trip];
  for (const int route : routes_since_best_.members()) best_.routes[route] = draft.routes[route];
  best_.score = current_;
  trips_since_best_.clear();
  routes_since_best_.clear();
}

}  // namespace hpso::search
