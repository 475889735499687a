#include "search/annealer.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// Smaller gains may be rounding errors.
bool clearly_better(Score a, Score b) {
  return a < Score{b.undelivered, b.cost - 1e-11 * std::abs(b.cost)};
}

}  // namespace

Annealer::Annealer(const Setting& setting, Random random, const Control& control)
    : setting_(setting),
      random_(random),
      plan_(setting),
      loader_(plan_),
      shedder_(plan_, loader_, random_),
      ruin_(plan_, random_),
      recreate_(plan_, loader_, random_, control),
      tail_swap_(plan_, random_),
      fleet_moves_(plan_, shedder_, random_),
      firm_penalty_(10 * setting.trip_cost / static_cast<double>(setting.mean_order)),
      mild_penalty_(firm_penalty_ / 10) {}

void Annealer::leave_start(std::int64_t steps, Score record) {
  forget_in_ = steps;
  record_ = record;
}

void Annealer::start(const Draft& draft, const Allowance& allowance) {
  focus_.clear();
  forget_in_ = 0;
  last_seed_ = kNone;
  plan_.load(draft, allowance);
  shedder_.mend_cargo();
  plan_.settle_all();
  shedder_.mend_routes(true);
  plan_.commit();
  recreate_.construct();
  shedder_.mend_routes(true);
  plan_.commit();
  plan_.recount();
  current_ = plan_.score();
  forget_best();
}

void Annealer::forget_best() {
  best_ = plan_.draft();
  best_.score = current_;
  trips_since_best_.clear();
  routes_since_best_.clear();
}

int Annealer::choose_seed() {
  const Ledger& ledger = plan_.ledger();
  if (!ledger.waiting().empty() && random_.chance(tuning::kWaitingSeed))
    return random_.pick(ledger.waiting());
  if (!focus_.empty()) return random_.pick(focus_);
  // Staying in one area for a while keeps its data in the processor's cache.
  if (last_seed_ == kNone || std::ssize(ledger.members()) < tuning::kWanderFrom ||
      random_.chance(tuning::kJump)) {
    last_seed_ = random_.pick(ledger.members());
  }
  const std::span<const int> near = setting_.neighbours.of(last_seed_);
  const int seed = std::ssize(ledger.members()) < tuning::kWanderFrom
                       ? last_seed_
                       : random_.pick(near.first(32));
  return ledger.trips_of(seed).empty() ? last_seed_ : seed;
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
  const Ledger& ledger = plan_.ledger();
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

void Annealer::step(Cost temperature) {
  if (plan_.ledger().members().empty()) return;
  if (forget_in_ > 0 && current_.undelivered <= best_.score.undelivered && --forget_in_ == 0 &&
      best_.score >= record_)
    forget_best();
  adapt_penalty();
  const Cost allowed_rise = -temperature * std::log(1 - random_.uniform());
  const Cost cost_before = plan_.cost();
  const int seed = choose_seed();
  const bool reshaped = reshape(seed);
  if (!reshaped || random_.chance(0.8)) ruin_.around(seed);
  if (reshaped) shedder_.mend_cargo();
  plan_.settle_all();
  shedder_.mend_routes(false);
  recall_waiting(seed);

  // Giving up early assumes that the cost only rises from here on.
  const bool refits = setting_.fleet.size() > 1 && (reshaped || random_.chance(tuning::kRefit));
  const bool patient = refits || setting_.has_gaps || random_.chance(tuning::kPatience);
  const Cost ceiling = cost_before + weigh(plan_.ledger().opened_debt()) + allowed_rise;
  if (!recreate_.run(patient ? kInfinity : ceiling, penalty())) {
    plan_.rollback();
    return;
  }
  if (!setting_.exact_holds) {
    shedder_.mend_cargo();
    plan_.settle_all();
  }
  shedder_.mend_routes(true);
  if (refits) fleet_moves_.refit();
  const Score score = plan_.score();
  const Score rise{score.undelivered - current_.undelivered, score.cost - current_.cost};
  if (weigh(rise) <= allowed_rise || score.undelivered < best_.score.undelivered) {
    commit();
  } else {
    plan_.rollback();
  }
}

void Annealer::commit() {
  trips_since_best_.cover(plan_.draft().trips.size());
  routes_since_best_.cover(plan_.draft().routes.size());
  for (const int trip : plan_.changed_trips()) trips_since_best_.add(trip);
  for (const int route : plan_.changed_routes()) routes_since_best_.add(route);
  plan_.commit();
  current_ = plan_.score();
  if (clearly_better(current_, best_.score)) keep_as_best();
}

void Annealer::keep_as_best() {
  const Draft& draft = plan_.draft();
  best_.trips.resize(draft.trips.size());
  best_.routes.resize(draft.routes.size());
  for (const int trip : trips_since_best_.members()) best_.trips[trip] = draft.trips[trip];
  for (const int route : routes_since_best_.members()) best_.routes[route] = draft.routes[route];
  best_.score = current_;
  trips_since_best_.clear();
  routes_since_best_.clear();
}

// Leaving goods out for a while opens paths between tight plans. The penalty settles where that
// happens for a set share of the time.
void Annealer::adapt_penalty() {
  constexpr int kPeriod = 200;
  if (current_.undelivered <= best_.score.undelivered) ++fullest_steps_;
  if (++steps_in_period_ < kPeriod) return;
  const bool relax = fullest_steps_ > tuning::kCompleteShare * kPeriod;
  const double floor = best_.score.undelivered > 0 ? 10 : tuning::kLeastPenalty;
  Cost& adapted = best_.score.undelivered > 0 ? firm_penalty_ : mild_penalty_;
  adapted = std::clamp(adapted * (relax ? 0.9 : 1.2),
                       floor * setting_.trip_cost / static_cast<double>(setting_.mean_order),
                       1e4 * setting_.trip_cost);
  steps_in_period_ = fullest_steps_ = 0;
}

}  // namespace hpso::search
