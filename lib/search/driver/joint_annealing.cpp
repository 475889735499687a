#include "search/driver/joint_annealing.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <thread>
#include <vector>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// Some steps that all annealers share. Under a limit on steps the plan must not depend on timing.
// They then work in batches, and see each other's changes only between those.
class JointRound {
 public:
  JointRound(ParallelSearch& search, std::int64_t steps, ParallelSearch::ConditionsAt conditions)
      : search_(search),
        steps_(std::min(steps, search.steps_left())),
        conditions_(std::move(conditions)),
        is_batched_(search.budget().step_limit() && search.size() > 1),
        log_(search.size(), is_batched_),
        batches_begun_(search.size()) {}

  // Leaves the first annealer with the plan that the round has come to.
  void run(const Solution& start, std::span<const int> focus);

 private:
  std::int64_t work_freely(int thread);
  std::int64_t work_in_batches(int thread);
  std::int64_t take_batch(int member, int thread);
  void close_batch();

  ParallelSearch& search_;
  std::int64_t steps_;
  ParallelSearch::ConditionsAt conditions_;
  bool is_batched_;
  ChangeLog log_;
  std::atomic<std::int64_t> next_step_ = 0;  // the first that nobody has, or that of this batch

  std::atomic<std::int64_t> batch_ = 0;
  std::vector<std::atomic<std::int64_t>> batches_begun_;  // per annealer
  std::atomic<int> finished_members_ = 0;
  double batch_steps_ = 1;  // of each annealer
  Annealer::Replays replays_;
};

void JointRound::run(const Solution& start, std::span<const int> focus) {
  const Quantity least_undelivered = search_.best().score.undelivered;
  search_.on_each_thread([&](int thread) {
    Annealer& annealer = search_.annealer(thread);
    annealer.resume(start, least_undelivered, search_.size() > 1 ? &log_ : nullptr, thread);
    annealer.focus_on(focus);
  });
  search_.run(
      [&](int thread) { return is_batched_ ? work_in_batches(thread) : work_freely(thread); });
  search_.annealer(0).catch_up();
  search_.offer(search_.annealer(0).best());
}

std::int64_t JointRound::work_freely(int thread) {
  constexpr std::int64_t kStepsAtOnce = 32;
  std::int64_t done = 0;
  while (!search_.must_stop()) {
    const std::int64_t first = next_step_.fetch_add(kStepsAtOnce);
    if (first >= steps_) break;
    done += search_.take_steps(thread, search_.annealer(thread),
                               {first, std::min(steps_, first + kStepsAtOnce)}, conditions_);
  }
  return done;
}

// A thread takes its own annealer first, and then those of threads that are late. So on a busy
// machine, none waits for one that the system has put aside between two batches.
std::int64_t JointRound::work_in_batches(int thread) {
  std::int64_t done = 0;
  for (std::int64_t batch = batch_; next_step_ < steps_ && !search_.must_stop(); batch = batch_) {
    for (int turn = 0; turn < search_.size(); ++turn) {
      const int member = (thread + turn) % search_.size();
      std::int64_t begun = batch;
      if (!batches_begun_[member].compare_exchange_strong(begun, batch + 1)) continue;
      done += take_batch(member, thread);
      if (++finished_members_ == search_.size()) close_batch();
    }
    while (batch_ == batch && !search_.must_stop()) std::this_thread::yield();
  }
  return done;
}

std::int64_t JointRound::take_batch(int member, int thread) {
  Annealer& annealer = search_.annealer(member);
  const Annealer::Replays replays = annealer.catch_up();
  if (member == 0) replays_ = replays;
  const auto count = static_cast<std::int64_t>(batch_steps_);
  const std::int64_t first = next_step_ + member * count;
  return search_.take_steps(thread, annealer, {first, std::min(steps_, first + count)},
                            conditions_);
}

// Long batches spare the threads much waiting, but more of their changes conflict.
void JointRound::close_batch() {
  constexpr double kResponse = 0.1;
  constexpr double kMostSteps = 200;
  next_step_ += search_.size() * static_cast<std::int64_t>(batch_steps_);
  const double allowed = tuning::kConflictShare * (replays_.made + replays_.conflicts + 0.5);
  batch_steps_ = std::clamp(batch_steps_ * std::exp(kResponse * (allowed - replays_.conflicts)),
                            1.0, kMostSteps);
  log_.release();
  finished_members_ = 0;
  ++batch_;
}

}  // namespace

void anneal_briefly(ParallelSearch& search, const Solution& start, const CoolingSchedule& schedule,
                    std::int64_t steps, std::span<const int> focus) {
  if (search.spent() >= 1 || steps == 0) return;
  JointRound(search, steps, [&](std::int64_t done) {
    return schedule.at(static_cast<double>(done) / static_cast<double>(steps));
  }).run(start, focus);
}

void anneal_to_the_end(ParallelSearch& search, const CoolingSchedule& schedule) {
  // An infeasible plan never counts as the best, so a repaired copy is kept for whoever cancels.
  constexpr double kBetweenCopies = 0.04;
  const double first_spent = search.spent();
  const WorkingSolution& plan = search.annealer(0).plan();
  Solution current = search.best();
  for (double copied_at = first_spent; search.spent() < 1;) {
    const std::int64_t steps = std::int64_t{15} * (plan.stop_count() + 1'000) * search.size();
    JointRound(search, steps, [&](std::int64_t done) {
      const double spent = search.budget().spent(search.steps() + done);
      return schedule.at((spent - first_spent) / (1 - first_spent));
    }).run(current, {});
    current = plan.solution();
    if (plan.is_feasible() || search.must_stop()) continue;
    if (search.spent() < std::min(1.0, copied_at + kBetweenCopies)) continue;
    copied_at = search.spent();
    search.construct(current);
  }
}

}  // namespace hpso::search
