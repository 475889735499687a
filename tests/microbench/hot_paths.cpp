// The three costs that set the speed of the search.
#include <benchmark/benchmark.h>

#include <vector>

#include "search/anneal/annealer.h"
#include "search/anneal/cooling_schedule.h"
#include "search/moves/savings.h"
#include "support/delivery_round.h"
#include "support/problem_builder.h"

namespace hpso::search {
namespace {

using test::RoundKind;

// The argument is the number of compartments, all of different sizes.
void stowage_query(benchmark::State& state) {
  std::vector<Compartment> compartments;
  Quantity capacity = 0;
  for (int index = 0; index < state.range(0); ++index) {
    capacity += compartments.emplace_back(Compartment{100 + 23 * index, {}}).capacity;
  }
  const Hold hold(compartments, 4);
  Random random(1);
  std::vector<Lot> lots(std::size_t{3} * 1024);
  for (std::size_t index = 0; index < lots.size(); ++index) {
    lots[index] = {static_cast<int>(index % 3), 1 + random.below(static_cast<int>(capacity / 3))};
  }
  std::size_t next = 0;
  for ([[maybe_unused]] auto round : state) {
    benchmark::DoNotOptimize(hold.room_beside({&lots[next], 3}, 3));
    next = (next + 3) % lots.size();
  }
}
BENCHMARK(stowage_query)->Arg(5)->Arg(8)->Arg(12);

// A plan some way into its search. The argument is the number of customers.
struct UnderWay {
  UnderWay(RoundKind kind, const benchmark::State& state)
      : problem(test::delivery_round(kind, static_cast<int>(state.range(0)))),
        data(problem, {}, control),
        annealer(data, Random(1)) {
    annealer.start(solution_by_savings(data, control));
    annealer.set_conditions(CoolingSchedule::suiting(annealer.plan()).at(0.45));
    for (int step = 0; step < 20'000; ++step) annealer.step();
  }

  Problem problem;
  Control control;
  SearchData data;
  Annealer annealer;
};

// The cheapest position for one customer in one trip.
void insertion_scan(benchmark::State& state, RoundKind kind) {
  const UnderWay search(kind, state);
  WorkingSolution plan(search.data);
  plan.load(search.annealer.plan().solution());
  plan.commit();
  Random random(1);
  const InsertionOptions options{Caps::relaxed()};
  InsertionEvaluator evaluator(plan, options, random);
  for ([[maybe_unused]] auto round : state) {
    const int customer = random.pick(search.data.active);
    const int trip = plan.demands().some_trips_of(search.data.neighbours.of(customer)[10])[0];
    if (trip == kNone) continue;
    const PositionRange all{1, plan.trip(trip).size() + 1};
    benchmark::DoNotOptimize(evaluator.in_trip(trip, {customer}, all, {}, kInfinity));
  }
}
BENCHMARK_CAPTURE(insertion_scan, one_visit, RoundKind::kOneVisit)->Arg(200);
BENCHMARK_CAPTURE(insertion_scan, windows, RoundKind::kWindows)->Arg(200);
BENCHMARK_CAPTURE(insertion_scan, dispatch, RoundKind::kDispatch)->Arg(200);

void search_step(benchmark::State& state, RoundKind kind) {
  UnderWay search(kind, state);
  for ([[maybe_unused]] auto round : state) search.annealer.step();
}
BENCHMARK_CAPTURE(search_step, one_visit, RoundKind::kOneVisit)->Arg(200)->Arg(1'000)->Arg(10'000);
BENCHMARK_CAPTURE(search_step, bulk, RoundKind::kBulk)->Arg(200);
BENCHMARK_CAPTURE(search_step, windows, RoundKind::kWindows)->Arg(200);
BENCHMARK_CAPTURE(search_step, dispatch, RoundKind::kDispatch)->Arg(200)->Arg(600);

}  // namespace
}  // namespace hpso::search

BENCHMARK_MAIN();
