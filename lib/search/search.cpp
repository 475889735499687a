#include "search/search.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "search/data/presolve.h"
#include "search/driver/given_plan.h"
#include "search/driver/joint_annealing.h"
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
  void seek_complete_plan(const CoolingSchedule& schedule);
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
  constexpr double kHeat = 0.02;
  constexpr std::int64_t kSteps = 1'000;
  if (!search_) return;
  if (to_solution(data_, start_).trips.empty()) {
    search_->construct(solution_by_savings(data_, control_));
  } else {
    given_ = adopt_given_plan(data_, start_, control_);
    search_->construct(given_->solution);
  }
  if (hint) search_->construct(to_solution(data_, *hint));
  const std::span<const int> focus = given_ ? given_->affected : std::span<const int>();
  // Without a plan so far, this is an empty one, and steps may yet bring what is owed.
  Annealer& first = search_->annealer(0);
  first.start(search_->best());
  CoolingSchedule schedule = CoolingSchedule::suiting(first.plan()).cooler(kHeat);
  schedule.leniency = 0;
  anneal_briefly(*search_, Solution(first.best()), schedule,
                 std::min<std::int64_t>(kSteps, 20 * std::ssize(data_.active)), focus);
}

// A complete plan turns up early in an annealing, or as it closes, so several short ones have
// better chances than one long one.
void Attempt::seek_complete_plan(const CoolingSchedule& schedule) {
  constexpr int kParts = 8;
  for (int left = kParts; left > 2 && is_nearly_complete(data_, search_->best().score.undelivered);
       --left) {
    anneal_briefly(*search_, search_->best(), schedule,
                   static_cast<std::int64_t>(steps_ahead() / left), {});
  }
}

void Attempt::improve() {
  if (!has_plan()) return;
  ParallelSearch& search = *search_;
  search.count_other_steps();
  if (search.spent() >= 1) return;
  // A given plan should survive the heat.
  const CoolingSchedule schedule = CoolingSchedule::suiting(search.annealer(0).plan())
                                       .cooler(given_ ? tuning::kWarmStartHeat : 1);
  seek_complete_plan(schedule);
  if (search.spent() >= 1) return;
  const auto active = static_cast<double>(data_.active.size());
  const double steps = steps_ahead();
  if (const int founders = affordable_founders(search, steps); founders > 0) {
    evolve(search, schedule, founders, steps);
  } else {
    // A short run cannot recover from much heat. The days of visits to tanks settle only in the
    // heat.
    const double heat = std::cbrt(steps / active / tuning::kFullHeatSteps);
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
