#include "search/driver/parallel_search.h"

#include <algorithm>
#include <numeric>

#include "search/data/presolve.h"
#include "search/solution/translate.h"

namespace hpso::search {

ParallelSearch::ParallelSearch(const SearchData& data, const Effort& effort,
                               std::optional<std::int64_t> step_limit, Control& control)
    : data_(data),
      control_(control),
      whole_(Allowance::whole(data)),
      random_(effort.seed),
      budget_(control, step_limit),
      pool_(effort.threads) {
  for (int thread = 0; thread < size(); ++thread) {
    annealers_.push_back(std::make_unique<Annealer>(data, random_.fork(),
                                                    [&control] { return control.should_stop(); }));
  }
  best_.score = kNoPlan;
}

std::int64_t ParallelSearch::share_of(int thread, std::int64_t steps_each) const {
  if (!budget_.step_limit()) return steps_each;
  const std::int64_t left = *budget_.step_limit() - steps_;
  return std::min(steps_each, left / size() + (thread < left % size() ? 1 : 0));
}

std::int64_t ParallelSearch::work(int thread, const Round& round) {
  Annealer& annealer = *annealers_[thread];
  round.start(thread, annealer);
  const std::int64_t steps_per_look = std::clamp(8'000 / (1 + annealer.plan().stop_count()), 1, 32);
  const std::int64_t share = share_of(thread, round.steps_each);
  std::int64_t done = 0;
  while (done < share && !round_is_over_.load(std::memory_order_relaxed)) {
    if (thread == 0) {
      const Score own = round.whole_plans ? annealer.best().score : best_.score;
      report(std::min(best_.score, own), steps_ + done);
    }
    if (control_.should_stop()) break;
    // Going by the end of these steps, the last ones are always strict.
    const std::int64_t end = std::min(share, done + steps_per_look);
    annealer.set_conditions(round.conditions(thread, end));
    const WorkMeter& meter = annealer.plan().work();
    for (const std::int64_t until = meter.spent() + 4 * WorkMeter::kBetweenLooks;
         done < end && meter.spent() < until && !meter.must_stop(); ++done)
      annealer.step();
  }
  if (round.may_cut_short && !budget_.step_limit()) round_is_over_ = true;
  return done;
}

void ParallelSearch::run(const Round& round) {
  // Another search under the same control may have taken steps meanwhile.
  steps_ = std::max(steps_, control_.iterations());
  std::vector<std::int64_t> done(size());
  round_is_over_ = false;
  const double began = control_.elapsed();
  pool_.run([&](int thread) {
    try {
      if (thread < round.threads) done[thread] = work(thread, round);
    } catch (...) {
      round_is_over_ = true;
      throw;
    }
  });
  const std::int64_t steps = std::accumulate(done.begin(), done.end(), std::int64_t{0});
  steps_ += steps;
  speed_ = static_cast<double>(steps + 1) / std::max(control_.elapsed() - began, 1e-6);
  for (int thread = 0; round.whole_plans && thread < std::min(size(), round.threads); ++thread) {
    offer(annealers_[thread]->best());
  }
  report();
}

void ParallelSearch::report() { report(best_.score, steps_); }

void ParallelSearch::report(Score score, std::int64_t steps) {
  control_.report(score == kNoPlan ? score : score += data_.unavoidable, steps);
}

void ParallelSearch::construct(const Solution& solution, int preferred_vehicle) {
  Round round;
  round.threads = 1;
  round.start = [&](int /*thread*/, Annealer& annealer) {
    annealer.start(solution, whole_, preferred_vehicle);
  };
  run(round);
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
