// The time limit and a cancel hold only if the search looks at the control often, and ends soon
// once it is told to. Both are measured in the search's own units of work, not by a clock.
#include <gtest/gtest.h>

#include <memory>

#include "property/properties.h"
#include "property/search_seeds.h"
#include "search/anneal/annealer.h"
#include "search/solution/translate.h"

namespace hpso::search {
namespace {

constexpr int kDays = 60;

void share_sites_and_add_traffic(Problem& problem) {
  LocationRules rules;
  rules.berths = 1;
  for (int day = 0; day < kDays; ++day) {
    rules.bookings.push_back({24.0 * day + 11, 24.0 * day + 13});
    rules.departure_windows.push_back({24.0 * day + 5, 24.0 * day + 21});
    problem.networks[0].periods.push_back({24.0 * day + 7, 0, 1.4});
    problem.networks[0].periods.push_back({24.0 * day + 9, 0, 1});
  }
  problem.location_rules.assign(problem.networks[0].size, rules);
  Silo& silo = problem.silos.emplace_back();
  silo.production = {{0, 2}};
  silo.capacity = test::units(300);
}

// One vehicle on the road for weeks, under some of the rules that make a step dear.
Problem long_route(std::uint64_t seed) {
  constexpr int kProducts = 4;
  Random random(seed);
  const auto has = [seed](unsigned rule) { return ((seed % 15 + 1) >> rule & 1U) != 0; };
  Problem problem = test::road_problem(kProducts);
  if (has(0)) problem.horizon = 24 * kDays;
  for (int index = 0; index < 40; ++index) {
    const double x = random.below(400) - 200;
    if (has(0) && index % 2 == 0) {
      test::add_tank(problem, x, 40, 30, 0.1);
    } else {
      std::vector<double> amounts(kProducts);
      for (int turn = 0; turn < 2; ++turn) amounts[random.below(kProducts)] = 10 + random.below(60);
      test::add_customer(problem, x, amounts).time_per_unit = 0.01;
    }
    for (int day = 0; has(1) && day < kDays; ++day)
      problem.customers.back().windows.push_back({24.0 * day + 6, 24.0 * day + 18});
  }
  std::vector<double> capacities(has(2) ? 14 : 2);
  for (double& capacity : capacities)
    capacity = (60.0 + random.below(80)) / static_cast<double>(capacities.size());
  VehicleType& type = test::add_vehicle_type(problem, capacities);
  type.speed = 60;
  type.cost_per_time = 30;
  if (has(3)) {
    type.break_rules = {{.duration = 0.75, .max_driving = 4.5},
                        {.duration = 11, .max_driving = 9},
                        {.duration = 0.5, .max_work = 6},
                        {.duration = 11, .max_work = 13}};
  }
  for (int pair = 0; has(2) && pair < kProducts * kProducts; ++pair) {
    problem.changeovers.push_back(
        {pair / kProducts, pair % kProducts, 0.2, 1.0 + random.below(50)});
  }
  if (seed % 3 == 2) share_sites_and_add_traffic(problem);
  return problem;
}

TEST(Work, IsBoundedBetweenTwoLooksAtTheControlAndAfterAStop) {
  constexpr std::int64_t kMostBetweenLooks = 4 * WorkMeter::kBetweenLooks;
  constexpr std::int64_t kMostAfterStop = WorkMeter::kGrace + 4 * kMostBetweenLooks;
  for (const std::uint64_t seed : test::search_seeds(15)) {
    SCOPED_TRACE(seed);
    const Problem problem = long_route(seed);
    const Control control;
    const SearchData data(problem, {}, control, Presolve::kExact);
    const int last_look = 1 + Random(seed).below(kVerifies ? 10 : 120);
    std::vector<std::int64_t> looks = {0};
    std::unique_ptr<Annealer> annealer;
    annealer = std::make_unique<Annealer>(data, Random(seed), [&] {
      looks.push_back(annealer->plan().work().spent());
      return std::ssize(looks) > last_look;
    });
    const WorkMeter& meter = annealer->plan().work();
    annealer->start({});
    const CoolingSchedule schedule = CoolingSchedule::suiting(annealer->plan());
    for (int step = 0; !meter.must_stop(); ++step) {
      annealer->set_conditions(schedule.at(step % 10 == 9 ? 1 : 0.2));
      annealer->step();
    }
    for (std::size_t look = 1; look < looks.size(); ++look)
      ASSERT_LE(looks[look] - looks[look - 1], kMostBetweenLooks);
    EXPECT_LE(meter.spent() - looks.back(), kMostAfterStop);
    if (annealer->best().score != kNoPlan)
      test::checked_score(problem, to_itinerary(data, annealer->best()));
  }
}

}  // namespace
}  // namespace hpso::search
