#include "search/driver/parallel_search.h"

#include <algorithm>
#include <limits>

#include "search/data/presolve.h"
#include "search/solution/translate.h"

namespace hpso::search {

ParallelSearch::ParallelSearch(const SearchData& data, const Effort& effort,
                               std::optional<std::int64_t> step_limit, Control& control)
    : data_(data), control_(control), budget_(control, step_limit), pool_(effort.threads) {
  Random random(effort.seed);
  for (int thread = 0; thread < size(); ++thread) {
    annealers_.push_back(std::make_unique<Annealer>(data, random.fork(),
                                                    [&control] { return control.should_stop(); }));
  }
  best_.score = kNoPlan;
}

std::int64_t ParallelSearch::steps_left() const {
  return budget_.step_limit().value_or(std::numeric_limits<std::int64_t>::max()) - steps();
}

void ParallelSearch::on_each_thread(const std::function<void(int thread)>& work) {
  pool_.run([&](int thread) {
    try {
      work(thread);
    } catch (...) {
      has_failed_ = true;
      throw;
    }
  });
}

void ParallelSearch::run(const std::function<std::int64_t(int thread)>& work) {
  std::atomic<std::int64_t> done = 0;
  const double began = control_.elapsed();
  on_each_thread([&](int thread) { done += work(thread); });
  steps_ = std::max(steps_ + done, control_.iterations());
  speed_ = static_cast<double>(done + 1) / std::max(control_.elapsed() - began, 1e-6);
  for (const std::unique_ptr<Annealer>& annealer : annealers_) offer(annealer->best());
  report();
}

std::int64_t ParallelSearch::take_steps(int thread, Annealer& annealer, StepRange range,
                                        const ConditionsAt& conditions) {
  const std::int64_t steps_per_look = std::clamp(8'000 / (1 + annealer.plan().stop_count()), 1, 32);
  const WorkMeter& meter = annealer.plan().work();
  std::int64_t step = range.first;
  while (step < range.end) {
    if (thread == 0) report(std::min(best_.score, annealer.best().score), steps_ + step);
    if (must_stop()) break;
    // Going by the end of these steps, the last ones are always strict.
    const std::int64_t end = std::min(range.end, step + steps_per_look);
    annealer.set_conditions(conditions(end));
    for (const std::int64_t until = meter.spent() + 4 * WorkMeter::kBetweenLooks;
         step < end && meter.spent() < until && !meter.must_stop(); ++step)
      annealer.step();
  }
  return step - range.first;
}

void ParallelSearch::report() { report(best_.score, steps_); }

void ParallelSearch::report(Score score, std::int64_t steps) {
  control_.report(score == kNoPlan ? score : score += data_.unavoidable, steps);
}

void ParallelSearch::construct(const Solution& solution) {
  count_other_steps();
  annealer(0).start(solution);
  offer(annealer(0).best());
  report();
}

void ParallelSearch::offer(const Solution& solution) {
  if (!(solution.score < best_.score)) return;
  if (data_.has_dropped_limits) {
    Itinerary itinerary = to_itinerary(data_, solution);
    if (!keeps_dropped_limits(data_, itinerary)) {
      counterexample_ = std::move(itinerary);
      return;
    }
  }
  best_ = solution;
}

}  // namespace hpso::search
