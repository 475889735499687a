#include "search/driver/decomposition.h"

#include <algorithm>
#include <vector>

#include "search/driver/partition.h"

namespace hpso::search {
namespace {

int count_parts(const WorkingSolution& plan, int threads) {
  constexpr int kLeastStops = 60;
  constexpr int kLeastRoutes = 4;
  if (!can_partition(plan.data())) return 1;
  const auto routes = static_cast<int>(std::ranges::count_if(
      plan.solution().routes, [](const Route& route) { return !route.trips.empty(); }));
  return std::clamp(std::min(plan.stop_count() / kLeastStops, routes / kLeastRoutes), 1, threads);
}

// Joins the parts' present or best solutions. Where threads outnumber the parts, several have
// worked on the same, and the best of them counts.
Solution reunite(const ParallelSearch& search, int parts, bool best) {
  const auto score_of = [&](int thread) {
    const Annealer& annealer = search.annealer(thread);
    if (best) return annealer.best().score;
    const Score score = annealer.plan().score();
    return Score{score.undelivered, score.cost + annealer.plan().penalty()};
  };
  Solution whole;
  for (int part = 0; part < parts; ++part) {
    int winner = part;
    for (int thread = part + parts; thread < search.size(); thread += parts) {
      if (score_of(thread) < score_of(winner)) winner = thread;
    }
    const Annealer& annealer = search.annealer(winner);
    const Solution& solution = best ? annealer.best() : annealer.plan().solution();
    for (const Route& route : solution.routes) {
      if (route.vehicle != kNone) whole.adopt(solution, route);
    }
  }
  return whole;
}

}  // namespace

void anneal_to_the_end(ParallelSearch& search, CoolingSchedule schedule) {
  const double first_spent = search.spent();
  if (first_spent >= 1) return;
  WorkingSolution plan(search.data());
  const auto load = [&](const Solution& solution) {
    plan.load(solution, search.whole());
    plan.commit();
    plan.recount();
  };
  load(search.best());
  // An infeasible plan never counts as the best, so a repaired copy is kept for whoever cancels.
  constexpr double kBetweenCopies = 0.04;
  double copied_at = first_spent;

  while (true) {
    const int count = count_parts(plan, search.size());
    const std::vector<Part> parts = count > 1
                                        ? partition(plan, count, search.random())
                                        : std::vector<Part>{{plan.solution(), search.whole()}};
    ParallelSearch::Round round;
    round.steps_each =
        search.size() == 1 ? 15 * plan.stop_count() + 15'000 : 3 * plan.stop_count() + 3'000;
    const Quantity least_undelivered = search.best().score.undelivered;
    round.start = [&](int thread, Annealer& annealer) {
      const Part& part = parts[thread % count];
      // A part cannot tell how much of what stays behind is its own.
      const bool is_known = count == 1 || least_undelivered == 0;
      annealer.resume(part.solution, part.allowance,
                      is_known ? std::optional(least_undelivered) : std::nullopt);
    };
    round.conditions = [&](int /*thread*/, std::int64_t done) {
      const double spent = search.budget().spent(search.steps() + done * search.size());
      return schedule.at((spent - first_spent) / (1 - first_spent));
    };
    round.whole_plans = count == 1;
    round.may_cut_short = true;
    search.run(round);
    if (count > 1) {
      load(reunite(search, count, true));
      search.offer(plan.copy());
    }
    if (search.spent() >= 1) return;
    load(reunite(search, count, false));
    if (!plan.is_feasible() && search.spent() >= copied_at + kBetweenCopies) {
      copied_at = search.spent();
      search.construct(plan.solution());
    }
  }
}

}  // namespace hpso::search
