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
      quantity_rebalancer_(plan),
      tank_rebalancer_(plan, random),
      refit_(plan, repair_),
      call_merger_(plan),
      promised_times_(plan) {}

// Takes the gains in the changed routes that need no stop to move.
void Neighbourhood::tidy() {
  if (data_.has.tanks || data_.has.second_calls) {
    for (std::size_t next = 0; next < plan_.changed_trips().size(); ++next)
      call_merger_.merge_calls(plan_.changed_trips()[next]);
  }
  if (data_.has.promised_times) {
    for (const int route : plan_.changed_routes()) promised_times_.tie(route);
  }
}

void Neighbourhood::make_feasible(int preferred_vehicle) {
  repair_.repair_all({});
  // An underfilled trip may be filled by later insertions, and is taken out again if it is not.
  for (const bool allows_underfill : {true, false}) {
    recreate_.construct({preferred_vehicle}, allows_underfill);
    if (!repair_.repair_changed({}, true) || plan_.work().must_stop()) break;
    // No insertion breaks a limit, but planning a customer's visits anew first takes stops out.
    assert(data_.has.min_loads || data_.has.linked_visits || data_.has.all_or_nothing);
  }
  recreate_.drop_displaced_visits();
  tidy();
}

bool Neighbourhood::recreate(const Step& step, const Terms& terms) {
  seeds_.recall_waiting(step.seed, terms.urgency);
  if (data_.has.tanks) recreate_.clear_tanks(step.hints.replanning);
  // Giving up early assumes that the cost only rises from here on, which some rules make untrue.
  const bool may_fall = data_.has.missing_links || data_.has.min_loads;
  const bool is_patient =
      random_.chance(may_fall ? tuning::kPatienceChanceIfCostsMayFall : tuning::kPatienceChance);
  const Score missing = plan_.demands().opened_unserved();
  const Cost ceiling = terms.allowed_rise + missing.cost +
                       terms.penalty * static_cast<double>(missing.undelivered) +
                       step.possible_saving;
  if (!recreate_.run(step.hints, terms.caps, is_patient ? kInfinity : ceiling, terms.penalty))
    return false;
  if (data_.has.splits) quantity_rebalancer_.run();
  if (data_.has.tanks) tank_rebalancer_.run();
  return true;
}

bool Neighbourhood::step(const Terms& terms) {
  using Outcome = Move::Outcome;
  Step step{.seed = seeds_.draw(terms.urgency), .caps = terms.caps, .hints = {}};
  if (data_.has.tanks && random_.chance(tuning::kRuinReplansChance))
    step.hints.replanning = random_.uniform();
  last_move_ = moves_.draw(step);
  const Outcome outcome = last_move().apply(step);
  if (outcome == Outcome::kFailed) return false;
  plan_.update();
  const bool is_reshaped = outcome != Outcome::kUnchanged;
  const bool refits =
      data_.has.choice_of_costs
          ? is_reshaped || random_.chance(tuning::kRefitChance)
          : data_.fleet.size() > 1 && random_.chance(tuning::kRefitChanceAtEqualCosts);
  if (outcome != Outcome::kFinished) {
    if (!is_reshaped ||
        (outcome == Outcome::kReshaped && random_.chance(tuning::kRuinAfterReshapeChance))) {
      ruin_.around(step.seed, terms.caps.load > 0 && data_.has.splits);
    }
    plan_.update();
    if (is_reshaped || data_.has.removal_may_break) repair_.repair_changed(terms.caps, false);
    if (refits) step.possible_saving += refit_.possible_saving();
    if (!recreate(step, terms)) return false;
  }
  if (data_.depots.size() > 1 && random_.chance(tuning::kDepotRefitChance))
    refit_.choose_depots(terms.caps);
  if (refits) refit_.choose_vehicles(terms.caps);
  tidy();
  return repair_.is_step_within(terms.caps);
}

}  // namespace hpso::search
