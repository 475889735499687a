#include "search/driver/parallel_search.h"

#include <algorithm>
#include <numeric>

namespace hpso::search {

ParallelSearch::ParallelSearch(const SearchData& setting, const Effort& effort,
                               std::optional<std::int64_t> step_limit, Control& control)
    : setting_(setting),
      control_(control),
      whole_(Allowance::whole(setting)),
      random_(effort.seed),
      pace_(control, step_limit),
      team_(effort.threads) {
  for (int member = 0; member < size(); ++member) {
    annealers_.push_back(std::make_unique<Annealer>(setting, random_.fork(), control));
  }
  best_.score = kNoPlan;
}

std::int64_t ParallelSearch::share_of(int member, std::int64_t steps_each) const {
  if (!pace_.step_limit()) return steps_each;
  const std::int64_t left = *pace_.step_limit() - steps_;
  return std::min(steps_each, left / size() + (member < left % size() ? 1 : 0));
}

std::int64_t ParallelSearch::work(int member, const Round& round) {
  Annealer& annealer = *annealers_[member];
  round.start(member, annealer);
  const std::int64_t steps_per_look = std::clamp(8'000 / (1 + annealer.plan().stop_count()), 1, 32);
  const std::int64_t share = share_of(member, round.steps_each);
  std::int64_t done = 0;
  while (done < share && !round_is_over_.load(std::memory_order_relaxed)) {
    if (member == 0) {
      const Score own = round.whole_plans ? annealer.best().score : best_.score;
      control_.report(std::min(best_.score, own), steps_ + done);
    }
    if (control_.should_stop()) break;
    // Going by the end of these steps, the last ones are always strict.
    const std::int64_t end = std::min(share, done + steps_per_look);
    annealer.set_climate(round.climate(member, end));
    for (; done < end; ++done) annealer.step();
  }
  if (round.may_cut_short && !pace_.step_limit()) round_is_over_ = true;
  return done;
}

void ParallelSearch::run(const Round& round) {
  std::vector<std::int64_t> done(size());
  round_is_over_ = false;
  const double began = control_.elapsed();
  team_.run([&](int member) {
    try {
      if (member < round.members) done[member] = work(member, round);
    } catch (...) {
      round_is_over_ = true;
      throw;
    }
  });
  const std::int64_t steps = std::accumulate(done.begin(), done.end(), std::int64_t{0});
  steps_ += steps;
  speed_ = static_cast<double>(steps + 1) / std::max(control_.elapsed() - began, 1e-6);
  for (int member = 0; round.whole_plans && member < std::min(size(), round.members); ++member) {
    offer(annealers_[member]->best());
  }
  control_.report(best_.score, steps_);
}

void ParallelSearch::construct(const Solution& draft) {
  Round round;
  round.members = 1;
  round.start = [&](int /*member*/, Annealer& annealer) { annealer.start(draft, whole_); };
  run(round);
}

void ParallelSearch::offer(const Solution& draft) {
  if (draft.score < best_.score) best_ = draft;
}

}  // namespace hpso::search
