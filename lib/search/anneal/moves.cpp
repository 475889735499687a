#include "search/anneal/moves.h"

#include <algorithm>
#include <utility>

#include "search/tuning.h"

namespace hpso::search {
namespace {

Move::Outcome reshaped_if(bool has_changed) {
  return has_changed ? Move::Outcome::kReshaped : Move::Outcome::kUnchanged;
}

}  // namespace

Moves::Moves(WorkingSolution& plan, Random& random)
    : plan_(plan),
      data_(plan.data()),
      random_(random),
      tail_swap_(plan, random),
      fleet_moves_(plan, random),
      trip_reinsertion_(plan, random),
      tank_rebalancer_(plan, random),
      promised_times_(plan) {
  using enum Move::Outcome;
  const RulesInUse& has = data_.has;
  const bool has_fleet = data_.fleet.size() > 1;
  add(true, {"ruin", 0, [](Step& /*step*/) { return kUnchanged; }});
  add(has.tanks, {"replan tanks", tuning::kTankReplanningChance,
                  [this](Step& step) { return replan_tanks(step); }});
  add(true, {"swap tails", has.chains ? tuning::kChainTailSwapChance : tuning::kTailSwapChance,
             [this](Step& step) { return reshaped_if(tail_swap_.at(step.seed)); }});
  add(has_fleet, {"change vehicle",
                  has.chains ? tuning::kChainVehicleChangeChance : tuning::kVehicleChangeChance,
                  [this](Step& step) {
                    return reshaped_if(fleet_moves_.change_vehicle(step.trip, step.seed));
                  }});
  add(has_fleet || has.fixed_costs || has.tanks,
      {"empty routes", tuning::kVehicleReplacementChance,
       [this](Step& step) { return replace_vehicles(step); }});
  add_trip_moves();
  add(has.tanks, {"reallot room", tuning::kReallotChance, [this](Step& step) {
                    tank_rebalancer_.reallot(step.trip);
                    return kFinished;
                  }});
  add(has.tanks, {"retime tank", tuning::kRetimingChance, [this](Step& step) {
                    if (!data_.customers[step.seed].has_tanks) return kUnchanged;
                    return tank_rebalancer_.retime(step.seed) ? kFinished : kFailed;
                  }});
  add(has.promised_times, {"release times", tuning::kReleaseChance, [this](Step& step) {
                             step.possible_saving =
                                 promised_times_.release(plan_.trip(step.trip).route);
                             return kUnchanged;
                           }});
}

void Moves::add_trip_moves() {
  const bool has_chains = data_.has.chains;
  add(data_.depots.size() > 1, {"change depot", tuning::kDepotChangeChance, [this](Step& step) {
                                  return reshaped_if(fleet_moves_.change_depot(step.trip));
                                }});
  add(has_chains, {"exchange trips", tuning::kTripExchangeChance, [this](Step& step) {
                     return reshaped_if(fleet_moves_.exchange_trips(step.trip));
                   }});
  add(has_chains, {"split trip", tuning::kTripSplitChance,
                   [this](Step& step) { return reshaped_if(fleet_moves_.split_trip(step.trip)); }});
  add(has_chains, {"reinsert trips", tuning::kTripReinsertionChance, [this](Step& step) {
                     return after_trip_moves(trip_reinsertion_.around(step.trip, step.caps));
                   }});
  add(has_chains, {"dissolve route", tuning::kDissolveChance, [this](Step& step) {
                     return after_trip_moves(
                         trip_reinsertion_.dissolve(plan_.trip(step.trip).route, step.caps));
                   }});
}

void Moves::add(bool applies, Move move) {
  if (applies) moves_.push_back(std::move(move));
}

int Moves::draw(Step& step) {
  const bool has_tanks = data_.customers[step.seed].has_tanks;
  const std::vector<int>& trips = plan_.demands().trips_of(step.seed);
  if (has_tanks && (trips.empty() || random_.chance(moves_[kTankReplanning].chance)))
    return kTankReplanning;
  if (trips.empty()) return kRuin;
  double draw = random_.uniform();
  for (int index = data_.has.tanks ? kTankReplanning + 1 : kRuin + 1; index < std::ssize(moves_);
       ++index) {
    if ((draw -= moves_[index].chance) >= 0) continue;
    step.trip = random_.pick(trips);
    return index;
  }
  return kRuin;
}

Move::Outcome Moves::after_trip_moves(bool has_moved) {
  if (!has_moved) return Move::Outcome::kFailed;
  return random_.chance(tuning::kRuinAfterTripsChance) ? Move::Outcome::kReshaped
                                                       : Move::Outcome::kFinished;
}

Move::Outcome Moves::replace_vehicles(Step& step) {
  int vehicle = data_.fleet.size() > 1 && random_.chance(0.7) ? random_.pick(data_.fleet) : kNone;
  if (vehicle != kNone && data_.vehicles[vehicle].must_run) vehicle = kNone;
  if (!fleet_moves_.empty_routes(step.seed, vehicle)) return Move::Outcome::kUnchanged;
  step.hints.preferred_vehicle = vehicle;
  step.hints.opens_vehicle = vehicle != kNone;
  return Move::Outcome::kEmptied;
}

Move::Outcome Moves::replan_tanks(Step& step) {
  constexpr int kNearest = 10;
  const std::span<const int> near = data_.neighbours.of(step.seed);
  step.hints.replanning = 1;
  plan_.recall(step.seed);
  for (int count = random_.below(tuning::kMostTanksReplanned); count > 0; --count) {
    plan_.recall(near[random_.below(std::min(kNearest, static_cast<int>(near.size())))]);
  }
  return Move::Outcome::kEmptied;
}

}  // namespace hpso::search
