#include "search/search.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "search/data/presolve.h"
#include "search/driver/decomposition.h"
#include "search/driver/given_plan.h"
#include "search/driver/memetic.h"
#include "search/driver/parallel_search.h"
#include "search/moves/savings.h"
#include "search/solution/translate.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

std::optional<std::int64_t> step_limit(const SearchData& data, const Effort& effort,
                                       const Control& control) {
  if (effort.iteration_limit || control.has_user_time_limit()) return effort.iteration_limit;
  const std::int64_t customers = std::ssize(data.active);
  return 5'000 + customers * std::min<std::int64_t>(5'000, 200 * customers);
}

void construct_first_plans(ParallelSearch& search, const Control& control) {
  const SearchData& data = search.data();
  search.construct({});
  if (std::ssize(data.active) >= tuning::kFewestCustomersForSavings && !control.should_stop()) {
    search.construct(solution_by_savings(data, control));
  }
  // A greedy insertion opens the vehicle that is cheapest for one customer, seldom the best for
  // many.
  if (!data.has.choice_of_costs || std::ssize(data.fleet) > tuning::kMostPreferredVehicles) return;
  for (const int vehicle : data.fleet) {
    if (search.spent() < tuning::kConstructionShare) search.construct({}, vehicle);
  }
}

// One annealing of the best plan on each thread. An empty `focus` stands for all customers.
void anneal_briefly(ParallelSearch& search, std::int64_t steps_each, double heat, double leniency,
                    std::span<const int> focus) {
  if (search.spent() >= 1 || steps_each == 0) return;
  ParallelSearch::Round round;
  round.steps_each = steps_each;
  std::vector<CoolingSchedule> schedules(search.size());
  round.start = [&](int thread, Annealer& annealer) {
    annealer.start(search.best(), search.whole());
    annealer.focus_on(focus);
    schedules[thread] = CoolingSchedule::suiting(annealer.plan()).cooler(heat);
    schedules[thread].leniency = leniency;
  };
  round.conditions = [&](int thread, std::int64_t done) {
    return schedules[thread].at(static_cast<double>(done) / static_cast<double>(steps_each));
  };
  search.run(round);
}

// The search under one presolve.
class Attempt {
 public:
  Attempt(const Problem& problem, const Itinerary& start, const Effort& effort, Control& control,
          Presolve presolve)
      : start_(start), control_(control), data_(problem, start, control, presolve) {
    if (data_.neighbours.finished() && !data_.active.empty() && !data_.fleet.empty())
      search_.emplace(data_, effort, step_limit(data_, effort, control), control);
  }

  // Gives the user a decent plan at once, and tells the scale of costs and the speed of a step.
  // `hint` may break rules.
  void begin(const std::optional<Itinerary>& hint = {});
  void improve();

  [[nodiscard]] std::optional<Itinerary> counterexample() const {
    return search_ ? search_->counterexample() : std::nullopt;
  }
  [[nodiscard]] bool may_lose_orders_to_promises() const {
    return data_.has_tied_locked_stops && has_plan() && search_->best().score.undelivered > 0;
  }
  [[nodiscard]] Score score() const {
    return has_plan() ? Score(search_->best().score) += data_.unavoidable : kNoPlan;
  }
  [[nodiscard]] Itinerary result() const;

 private:
  [[nodiscard]] bool has_plan() const { return search_ && search_->best().score != kNoPlan; }
  [[nodiscard]] double steps_ahead() const {
    return search_->budget().steps_ahead(search_->steps(), search_->speed());
  }

  const Itinerary& start_;
  Control& control_;
  SearchData data_;
  std::optional<ParallelSearch> search_;
  std::optional<GivenPlan> given_;
};

void Attempt::begin(const std::optional<Itinerary>& hint) {
  constexpr std::int64_t kMostSteps = 5'000;
  constexpr double kHeat = 0.02;
  if (!search_) return;
  if (to_solution(data_, start_).trips.empty()) {
    construct_first_plans(*search_, control_);
  } else {
    given_ = adopt_given_plan(data_, start_, control_);
    search_->construct(given_->solution);
  }
  if (hint) search_->construct(to_solution(data_, *hint));
  const std::span<const int> focus = given_ ? given_->affected : std::span<const int>();
  anneal_briefly(*search_, std::min<std::int64_t>(kMostSteps, 20 * std::ssize(data_.active)), kHeat,
                 0, focus);
}

void Attempt::improve() {
  if (!has_plan() || search_->spent() >= 1) return;
  ParallelSearch& search = *search_;
  const auto active = static_cast<double>(data_.active.size());
  if (given_) {
    const double steps =
        std::min(tuning::kAffectedShare * steps_ahead(),
                 tuning::kAffectedSteps * static_cast<double>(given_->affected.size()));
    anneal_briefly(search, static_cast<std::int64_t>(steps) / search.size(), tuning::kWarmStartHeat,
                   1, given_->affected);
  }
  // A given plan should survive the heat.
  CoolingSchedule schedule = CoolingSchedule::suiting(search.annealer(0).plan());
  if (given_) schedule = schedule.cooler(tuning::kWarmStartHeat);
  const double steps = steps_ahead();
  if (const int founders = affordable_founders(search, steps); founders > 0) {
    evolve(search, schedule, founders, steps);
  } else {
    // A short run cannot recover from much heat. The days of visits to tanks settle only in the
    // heat.
    const double heat = std::pow(steps / active / tuning::kFullHeatSteps, tuning::kHeatPower);
    anneal_to_the_end(search, schedule.cooler(data_.has.tanks ? 1 : std::min(1.0, heat)));
  }
  search.report();
}

Itinerary Attempt::result() const {
  if (!has_plan()) return start_;
  const Solution& best = search_->best();
  if (given_) {
    Itinerary steady =
        to_itinerary(data_, keep_only_gains(data_, given_->solution, best, control_), start_);
    if (keeps_dropped_limits(data_, steady)) return steady;
  }
  return to_itinerary(data_, best, start_);
}

}  // namespace

Itinerary optimise(const Problem& problem, const Itinerary& start, const Effort& effort,
                   Control& control) {
  Attempt bold(problem, start, effort, control, Presolve::kBold);
  bold.begin();
  std::optional<Attempt> exact;
  if (bold.may_lose_orders_to_promises()) {
    exact.emplace(problem, start, effort, control, Presolve::kExact).begin();
    if (exact->score().undelivered >= bold.score().undelivered) exact.reset();
  }
  if (!exact) {
    bold.improve();
    if (!bold.counterexample()) return bold.result();
    exact.emplace(problem, start, effort, control, Presolve::kExact).begin(bold.counterexample());
  }
  exact->improve();
  return (exact->score() <= bold.score() ? *exact : bold).result();
}

}  // namespace hpso::search
