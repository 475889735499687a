#include "search/driver/decomposition.h"

#include <algorithm>

#include "search/driver/partition.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

int count_parts(const WorkingSolution& plan, int threads) {
  constexpr int kLeastStops = 60;
  constexpr int kLeastRoutes = 4;
  int routes = 0;
  for (const int carrier : plan.setting().fleet) routes += plan.routes_in_use(carrier);
  return std::clamp(std::min(plan.stop_count() / kLeastStops, routes / kLeastRoutes), 1, threads);
}

// Loads the parts' present or best drafts as one plan. Where threads outnumber the parts, several
// have worked on the same, and the best of them counts.
void reunite(const ParallelSearch& crew, int parts, bool best, WorkingSolution& plan) {
  const auto score_of = [&](int member) {
    const Annealer& annealer = crew.annealer(member);
    if (best) return annealer.best().score;
    const Score score = annealer.plan().score();
    return Score{score.undelivered, score.cost + annealer.plan().fines()};
  };
  Solution whole;
  for (int part = 0; part < parts; ++part) {
    int winner = part;
    for (int member = part + parts; member < crew.size(); member += parts) {
      if (score_of(member) < score_of(winner)) winner = member;
    }
    const Solution& draft =
        best ? crew.annealer(winner).best() : crew.annealer(winner).plan().draft();
    for (const Route& route : draft.routes) {
      if (route.carrier != kNone) whole.adopt(draft, route);
    }
  }
  plan.load(whole, crew.whole());
  plan.commit();
  plan.recount();
}

}  // namespace

void anneal_to_the_end(ParallelSearch& crew, CoolingSchedule heat) {
  const double first_spent = crew.spent();
  if (first_spent >= 1) return;
  WorkingSolution plan(crew.setting());
  plan.set_lenient(true);
  plan.load(crew.best(), crew.whole());
  plan.commit();
  // Overloaded plans never count as the best, so a mended copy is kept for whoever cancels.
  constexpr double kBetweenCopies = 0.02;
  double copied_at = first_spent;
  while (true) {
    heat.leniency = crew.best().score.undelivered == 0 ? 1 : 0;
    const int count = count_parts(plan, crew.size());
    const std::vector<Part> parts = count > 1 ? partition(plan, count, crew.random())
                                              : std::vector<Part>{{plan.draft(), crew.whole()}};
    ParallelSearch::Round round;
    round.steps_each =
        crew.size() == 1 ? 15 * plan.stop_count() + 15'000 : 3 * plan.stop_count() + 3'000;
    round.start = [&](int member, Annealer& annealer) {
      const Part& part = parts[member % count];
      annealer.resume(part.draft, part.allowance, crew.best().score.undelivered == 0);
    };
    round.climate = [&](int /*member*/, std::int64_t done) {
      const double spent = crew.pace().spent(crew.steps() + done * crew.size());
      return heat.at((spent - first_spent) / (1 - first_spent));
    };
    round.whole_plans = count == 1;
    round.may_cut_short = true;
    crew.run(round);
    if (count > 1) {
      reunite(crew, count, true, plan);
      crew.offer(plan.copy());
    }
    if (crew.spent() >= 1) return;
    reunite(crew, count, false, plan);
    if (!plan.overloaded().empty() && crew.spent() >= copied_at + kBetweenCopies) {
      copied_at = crew.spent();
      crew.construct(plan.draft());
    }
  }
}

}  // namespace hpso::search
