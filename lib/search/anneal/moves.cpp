#include "search/anneal/moves.h"

#include <algorithm>
#include <utility>

#include "search/tuning.h"

namespace hpso::search {
namespace {

Move::Outcome reshaped_if(bool has_changed) {
  return has_changed ? Move::Outcome::kReshaped : Move::Outcome::kUnchanged;
}

Move::Outcome finished_if(bool has_succeeded) {
  return has_succeeded ? Move::Outcome::kFinished : Move::Outcome::kFailed;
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
  add(true, {"ruin", [](Step& /*step*/) { return kUnchanged; }});
  add(has.tanks, {"replan tanks", [this](Step& step) { return replan_tanks(step); }});
  add(true, {"swap tails", [this](Step& step) { return reshaped_if(tail_swap_.at(step.seed)); }});
  add(has_fleet, {"change vehicle", [this](Step& step) {
                    return reshaped_if(fleet_moves_.change_vehicle(step.trip, step.seed));
                  }});
  add(has_fleet || has.fixed_costs || has.tanks,
      {"empty routes", [this](Step& step) { return replace_vehicles(step); }});
  add_trip_moves();
  add(has.tanks, {"reallot room", [this](Step& step) {
                    tank_rebalancer_.reallot(step.trip);
                    return kFinished;
                  }});
  add(has.tanks, {"retime tank", [this](Step& step) {
                    if (!data_.customers[step.seed].has_tanks) return kUnchanged;
                    return finished_if(tank_rebalancer_.retime(step.seed));
                  }});
  add(has.promised_times, {"release times", [this](Step& step) {
                             step.possible_saving =
                                 promised_times_.release(plan_.trip(step.trip).route);
                             return kUnchanged;
                           }});
}

void Moves::add_trip_moves() {
  const bool has_chains = data_.has.chains;
  add(data_.problem.depots.size() > 1, {"change depot", [this](Step& step) {
                                          return reshaped_if(fleet_moves_.change_depot(step.trip));
                                        }});
  add(has_chains, {"exchange trips", [this](Step& step) {
                     return reshaped_if(fleet_moves_.exchange_trips(step.trip));
                   }});
  add(has_chains, {"split trip",
                   [this](Step& step) { return reshaped_if(fleet_moves_.split_trip(step.trip)); }});
  add(has_chains, {"reinsert trips", [this](Step& step) {
                     return finished_if(trip_reinsertion_.around(step.trip, step.caps));
                   }});
  add(has_chains,
      {"dissolve route", [this](Step& step) {
         return finished_if(trip_reinsertion_.dissolve(plan_.trip(step.trip).route, step.caps));
       }});
}

void Moves::add(bool applies, Move move) {
  if (applies) moves_.push_back(std::move(move));
}

int Moves::draw(Step& step) {
  const bool has_tanks = data_.customers[step.seed].has_tanks;
  const std::vector<int>& trips = plan_.demands().trips_of(step.seed);
  if (has_tanks && (trips.empty() || random_.chance(tuning::kTankReplanningChance)))
    return kTankReplanning;
  if (trips.empty()) return kRuin;
  const int first = data_.has.tanks ? kTankReplanning + 1 : kRuin + 1;
  const int index = first + static_cast<int>(random_.uniform() / tuning::kMoveChance);
  if (index >= std::ssize(moves_)) return kRuin;
  step.trip = random_.pick(trips);
  return index;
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
  step.hints.replans_visits = true;
  plan_.recall(step.seed);
  for (int count = random_.below(tuning::kMostTanksReplanned); count > 0; --count) {
    plan_.recall(near[random_.below(std::min(kNearest, static_cast<int>(near.size())))]);
  }
  return Move::Outcome::kEmptied;
}

}  // namespace hpso::search
