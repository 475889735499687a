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
      tail_swap_(plan, random),
      fleet_moves_(plan, random),
      trip_reinsertion_(plan, random),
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

Neighbourhood::Outcome Neighbourhood::move_trips(int trip, const Caps& caps) {
  const bool has_moved = random_.chance(tuning::kDissolveShare)
                             ? trip_reinsertion_.dissolve(plan_.trip(trip).route, caps)
                             : trip_reinsertion_.around(trip, caps);
  if (!has_moved) return Outcome::kFailed;
  return random_.chance(tuning::kRuinAfterTripsChance) ? Outcome::kReshaped : Outcome::kFinished;
}

Neighbourhood::Outcome Neighbourhood::replace_vehicles(int seed, Recreate::Wishes& wishes) {
  int vehicle = data_.fleet.size() > 1 && random_.chance(0.7) ? random_.pick(data_.fleet) : kNone;
  if (vehicle != kNone && data_.vehicles[vehicle].must_run) vehicle = kNone;
  if (!fleet_moves_.empty_routes(seed, vehicle)) return Outcome::kUnchanged;
  wishes.preferred_vehicle = vehicle;
  wishes.opens_vehicle = vehicle != kNone;
  return Outcome::kEmptied;
}

Neighbourhood::Outcome Neighbourhood::replan_tanks(int seed, Recreate::Wishes& wishes) {
  constexpr int kNearest = 10;
  const std::span<const int> near = data_.neighbours.of(seed);
  wishes.replanning = 1;
  plan_.recall(seed);
  for (int count = random_.below(tuning::kMostTanksReplanned); count > 0; --count) {
    plan_.recall(near[random_.below(std::min(kNearest, static_cast<int>(near.size())))]);
  }
  return Outcome::kEmptied;
}

Neighbourhood::Outcome Neighbourhood::reshape(int seed, const Caps& caps,
                                              Recreate::Wishes& wishes) {
  const RulesInUse& has = data_.has;
  if (data_.customers[seed].has_tanks && random_.chance(tuning::kTankReplanningChance))
    return replan_tanks(seed, wishes);
  if (has.tanks && random_.chance(tuning::kRuinReplansChance))
    wishes.replanning = random_.uniform();
  const std::vector<int>& trips = plan_.demands().trips_of(seed);
  if (trips.empty())
    return data_.customers[seed].has_tanks ? replan_tanks(seed, wishes) : Outcome::kUnchanged;
  double draw = random_.uniform();
  const auto drawn = [&draw](bool applies, double chance) {
    return applies && (draw -= chance) < 0;
  };
  const auto reshaped_if = [](bool has_changed) {
    return has_changed ? Outcome::kReshaped : Outcome::kUnchanged;
  };
  const bool has_fleet = data_.fleet.size() > 1;
  if (drawn(true, has.chains ? tuning::kChainTailSwapChance : tuning::kTailSwapChance))
    return reshaped_if(tail_swap_.at(seed));
  if (drawn(has_fleet,
            has.chains ? tuning::kChainVehicleChangeChance : tuning::kVehicleChangeChance)) {
    return reshaped_if(fleet_moves_.change_vehicle(random_.pick(trips), seed));
  }
  if (drawn(data_.depots.size() > 1, tuning::kDepotChangeChance))
    return reshaped_if(fleet_moves_.change_depot(random_.pick(trips)));
  if (drawn(has.chains, tuning::kTripExchangeChance))
    return reshaped_if(fleet_moves_.exchange_trips(random_.pick(trips)));
  if (drawn(has.chains, tuning::kTripSplitChance))
    return reshaped_if(fleet_moves_.split_trip(random_.pick(trips)));
  if (drawn(has.chains, tuning::kTripReinsertionChance))
    return move_trips(random_.pick(trips), caps);
  if (drawn(has_fleet || has.fixed_costs || has.tanks, tuning::kVehicleReplacementChance))
    return replace_vehicles(seed, wishes);
  if (drawn(has.tanks, tuning::kReallotChance)) {
    tank_rebalancer_.reallot(random_.pick(trips));
    return Outcome::kFinished;
  }
  return Outcome::kUnchanged;
}

bool Neighbourhood::recreate(int seed, const Terms& terms, const Recreate::Wishes& wishes,
                             Cost possible_saving) {
  seeds_.recall_waiting(seed, terms.urgency);
  if (data_.has.tanks) recreate_.clear_tanks(wishes.replanning);
  // Giving up early assumes that the cost only rises from here on, which some rules make untrue.
  const bool may_fall = data_.has.missing_links || data_.has.min_loads;
  const bool is_patient =
      random_.chance(may_fall ? tuning::kPatienceChanceIfCostsMayFall : tuning::kPatienceChance);
  const Score missing = plan_.demands().opened_unserved();
  const Cost ceiling = terms.allowed_rise + missing.cost +
                       terms.penalty * static_cast<double>(missing.undelivered) + possible_saving;
  if (!recreate_.run(wishes, terms.caps, is_patient ? kInfinity : ceiling, terms.penalty))
    return false;
  if (data_.has.splits) quantity_rebalancer_.run();
  if (data_.has.tanks) tank_rebalancer_.run();
  return true;
}

bool Neighbourhood::step(const Terms& terms) {
  const int seed = seeds_.draw(terms.urgency);
  Cost possible_saving = 0;
  if (data_.has.promised_times && !plan_.demands().trips_of(seed).empty() &&
      random_.chance(tuning::kReleaseChance)) {
    possible_saving =
        promised_times_.release(plan_.trip(random_.pick(plan_.demands().trips_of(seed))).route);
  }
  Recreate::Wishes wishes;
  const Outcome outcome = reshape(seed, terms.caps, wishes);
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
      ruin_.around(seed, terms.caps.load > 0 && data_.has.splits);
    }
    plan_.update();
    if (is_reshaped || data_.has.fragile) repair_.repair_changed(terms.caps, false);
    if (refits) possible_saving += refit_.possible_saving();
    if (!recreate(seed, terms, wishes, possible_saving)) return false;
  }
  if (data_.depots.size() > 1 && random_.chance(tuning::kDepotRefitChance))
    refit_.choose_depots(terms.caps);
  if (refits) refit_.choose_vehicles(terms.caps);
  tidy();
  return repair_.is_step_within(terms.caps);
}

}  // namespace hpso::search
