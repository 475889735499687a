#include "search/anneal/neighbourhood.h"

#include <algorithm>
#include <cassert>

#include "search/tuning.h"

namespace hpso::search {

Neighbourhood::Neighbourhood(WorkingSolution& plan, Random& random)
    : plan_(plan),
      data_(plan.data()),
      random_(random),
      seeds_(plan, random),
      repair_(plan, random),
      ruin_(plan, random),
      moves_(plan, random),
      recreate_(plan, random),
      refit_(plan, repair_),
      polish_(plan, random) {}

void Neighbourhood::make_feasible() {
  repair_.repair_all({});
  // An underfilled trip may be filled by later insertions, and is taken out again if it is not.
  for (const bool allows_underfill : {true, false}) {
    recreate_.construct(allows_underfill);
    if (!repair_.repair_changed({}, true) || plan_.work().must_stop()) break;
    // No insertion breaks a limit, but planning a customer's visits anew first takes stops out.
    assert(data_.has.min_loads || data_.has.linked_visits || data_.has.all_or_nothing);
  }
  recreate_.give_up_displaced();
  polish_.tidy();
}

void Neighbourhood::clear_area(int seed) {
  const std::span<const int> near = data_.neighbours.of(seed);
  const int most = std::min(tuning::kMostCleared, static_cast<int>(near.size()));
  for (const int customer : near.first(most - random_.below(2 * most / 3)))
    plan_.withdraw(customer);
  repair_.repair_changed(Caps::relaxed(), true);
  recreate_.give_up_displaced();
}

bool Neighbourhood::recreate(const Step& step, const Terms& terms) {
  seeds_.recall_waiting(step.seed, terms.urgency);
  // Giving up early assumes that the cost only rises from here on, which some rules make untrue.
  const bool is_patient = random_.chance(rare_chance(plan_));
  const Score missing = plan_.demands().opened_unserved();
  const Cost ceiling = terms.allowed_rise + missing.cost +
                       terms.penalty * static_cast<double>(missing.undelivered) +
                       step.possible_saving;
  return recreate_.run(step.hints, terms.caps, is_patient ? kInfinity : ceiling, terms.penalty);
}

bool Neighbourhood::step(const Terms& terms) {
  using Outcome = Move::Outcome;
  Step step{.seed = seeds_.draw(terms.urgency), .caps = terms.caps, .hints = {}};
  last_move_ = moves_.draw(step);
  const Outcome outcome = last_move().apply(step);
  if (outcome == Outcome::kFailed) return false;
  plan_.update();
  const bool is_reshaped = outcome != Outcome::kUnchanged;
  const bool refits =
      data_.has.choice_of_costs && (is_reshaped || random_.chance(rare_chance(plan_)));
  if (outcome != Outcome::kFinished) {
    if (outcome != Outcome::kEmptied) ruin_.around(step.seed);
    plan_.update();
    if (is_reshaped || data_.has.removal_may_break) repair_.repair_changed(terms.caps, false);
    if (refits) step.possible_saving += refit_.possible_saving();
    if (!recreate(step, terms)) return false;
    polish_.rebalance();
  }
  if (data_.problem.depots.size() > 1) refit_.choose_depots(terms.caps);
  if (refits) refit_.choose_vehicles(terms.caps);
  polish_.tidy();
  return repair_.is_step_within(terms.caps);
}

}  // namespace hpso::search
