#include "search/anneal/annealer.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {

Annealer::Annealer(const SearchData& data, Random random, std::function<bool()> should_stop)
    : data_(data),
      random_(random),
      plan_(data),
      replica_(plan_),
      neighbourhood_(plan_, random_),
      unserved_penalty_(data),
      penalties_(plan_) {
  best_.score = kNoPlan;
  if (kVerifies) verifier_.emplace(data);
  plan_.work().watch(std::move(should_stop));
}

void Annealer::start(const Solution& solution) {
  caps_ = {};
  replica_.join(nullptr, 0);
  plan_.load(solution);
  plan_.commit();
  neighbourhood_.make_feasible();
  if (verifier_) verifier_->verify(plan_);
  plan_.commit();
  penalties_.reset();
  infeasible_saving_ = 0;
  begin(plan_.score().undelivered);
}

void Annealer::resume(const Solution& solution, Quantity least_undelivered, ChangeLog* log,
                      int member) {
  plan_.load(solution);
  plan_.commit();
  penalties_.resume();
  begin(std::min(least_undelivered, plan_.score_if_feasible().undelivered));
  replica_.join(log, member);
}

void Annealer::begin(Quantity least_undelivered) {
  current_ = plan_.score();
  least_undelivered_ = least_undelivered;
  neighbourhood_.focus_on({});
  best_ = plan_.solution();
  best_.score = plan_.score_if_feasible();
  trips_since_best_.clear();
  routes_since_best_.clear();
  reserve();
}

void Annealer::reserve() {
  // The copies of a very large plan would take more memory than the saved time is worth.
  constexpr int kMostTrips = 5'000;
  const Headroom headroom(plan_.solution());
  const bool affordable = plan_.trip_count() <= kMostTrips;
  if (affordable) plan_.reserve(headroom);
  best_.trips.resize(plan_.solution().trips.size());
  best_.routes.resize(plan_.solution().routes.size());
  if (affordable) headroom.give(best_);
}

void Annealer::set_conditions(const Conditions& conditions) {
  conditions_ = conditions;
  const bool is_lenient = conditions.leniency > 0 && conditions.stage < tuning::kStrictStage;
  caps_ = is_lenient ? Caps::relaxed() : Caps{};
  penalties_.set_rate_factor(conditions.rate_factor);
  plan_.schedules().set_loss_weight(conditions.loss_weight);
  if (plan_.is_feasible()) return;
  if (!is_lenient) {
    make_feasible();
  } else if (infeasible_saving_ > conditions.largest_infeasible_saving) {
    make_feasible();
    penalties_.reset();
  }
}

void Annealer::make_feasible() {
  neighbourhood_.make_feasible();
  keep_edits();
  infeasible_saving_ = 0;
}

// An order that has stayed behind for long may be impossible, and gets fewer of the steps.
double Annealer::urgency() const {
  if (current_.undelivered > least_undelivered_) return tuning::kUrgentSeedChance;
  const double patience =
      tuning::kUrgentSteps * static_cast<double>(plan_.demands().urgent().members().size());
  const double share = patience / (patience + static_cast<double>(steps_since_more_delivered_) + 1);
  return tuning::kUrgentSeedChance * share;
}

// Returns whether to keep it.
bool Annealer::try_step() {
  const Cost allowed_rise = -conditions_.temperature * std::log(1 - random_.uniform());
  const int trips = plan_.trip_count();
  if (!neighbourhood_.step({caps_, allowed_rise, unserved_penalty_.value(), urgency()}))
    return false;
  const Score before = plan_.demands().opened_unserved();
  Score rise{-before.undelivered, -before.cost};
  for (const int customer : plan_.demands().opened()) rise += plan_.demands().unserved(customer);
  const Cost saving = -(plan_.cost_rise() + rise.cost);
  if (plan_.is_feasible()) {
    if (current_.undelivered + rise.undelivered < least_undelivered_) return true;
  } else if (saving > conditions_.largest_infeasible_saving) {
    return false;
  }
  const Cost surcharge = conditions_.trip_surcharge * (plan_.trip_count() - trips);
  if (plan_.penalised_rise() + unserved_penalty_.weigh(rise) + surcharge > allowed_rise)
    return false;
  infeasible_saving_ = std::max(infeasible_saving_, saving);
  return true;
}

// The last goods may need more rearranging than any step that would be accepted.
void Annealer::rebuild_if_stuck() {
  const std::vector<int>& urgent = plan_.demands().urgent().members();
  if (urgent.empty() || !is_nearly_complete(data_, least_undelivered_) ||
      conditions_.is_closing() ||
      steps_since_more_delivered_ % (tuning::kStuckSteps * std::ssize(data_.active)) != 0)
    return;
  unserved_penalty_ = UnservedPenalty(data_);
  neighbourhood_.clear_area(random_.pick(urgent));
  keep_edits();
  penalties_.reset();
}

bool Annealer::step() {
  catch_up();
  ++steps_since_more_delivered_;
  rebuild_if_stuck();
  unserved_penalty_.observe(current_.undelivered <= least_undelivered_);
  const bool is_kept = try_step();
  if (is_kept) {
    keep_edits();
  } else {
    plan_.rollback();
  }
  if (caps_.load > 0) penalties_.adapt(conditions_, replica_.members());
  return is_kept;
}

void Annealer::keep_edits() {
  if (replica_.propose()) {
    commit();
  } else {
    plan_.rollback();
    catch_up();
  }
}

Annealer::Replays Annealer::catch_up() {
  Replays replays;
  while (!plan_.work().must_stop()) {
    const Replica::Replay replay = replica_.replay_next();
    if (replay == Replica::Replay::kNothingNew) break;
    if (replay == Replica::Replay::kMade) {
      commit();
      ++replays.made;
    } else {
      plan_.rollback();
      ++replays.conflicts;
    }
  }
  return replays;
}

void Annealer::commit() {
  if (verifier_) verifier_->verify(plan_);
  const Solution& solution = plan_.solution();
  trips_since_best_.cover(solution.trips.size());
  routes_since_best_.cover(solution.routes.size());
  for (const int trip : plan_.changed_trips()) trips_since_best_.add(trip);
  for (const int route : plan_.changed_routes()) routes_since_best_.add(route);
  plan_.commit();
  current_ = plan_.score();
  if (solution.trips.size() > best_.trips.size() || solution.routes.size() > best_.routes.size())
    reserve();
  if (!plan_.is_feasible()) return;
  infeasible_saving_ = 0;
  if (!plan_.brings_what_is_owed()) return;
  if (current_.undelivered < least_undelivered_) {
    least_undelivered_ = current_.undelivered;
    steps_since_more_delivered_ = 0;
  }
  // Smaller gains may be rounding errors.
  const Cost rounding = 1e-14 * std::abs(current_.cost) + 1e-9 * data_.dear_trip_travel_cost;
  if (Score{current_.undelivered, current_.cost + rounding} < best_.score) keep_as_best();
}

void Annealer::keep_as_best() {
  const Solution& solution = plan_.solution();
  for (const int trip : trips_since_best_.members()) best_.trips[trip] = solution.trips[trip];
  for (const int route : routes_since_best_.members()) best_.routes[route] = solution.routes[route];
  best_.score = current_;
  trips_since_best_.clear();
  routes_since_best_.clear();
}

}  // namespace hpso::search
