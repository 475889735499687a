#include "search/driver/memetic.h"

#include <algorithm>

#include "search/driver/crossover.h"
#include "search/driver/population.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

// In what can move on its own: customers or their orders, unless each needs many trips.
double size_of(const ParallelSearch& search) {
  const SearchData& data = search.data();
  const auto is_open = [](const OrderData& order) {
    return order.demand > 0 || order.tank != kNone;
  };
  const auto items =
      data.has.splits ? std::ranges::count_if(data.orders, is_open) : std::ssize(data.active);
  return std::max(static_cast<double>(items), search.annealer(0).plan().stop_count() / 2.0);
}

double founder_factor(const ParallelSearch& search) {
  if (!search.data().has.tanks) return 1;
  return repeated_call_share(search.data(), search.best()) < tuning::kRepeatedCallsOfLongRoutes
             ? tuning::kTankFounderFactor
             : tuning::kTankFounderFactorWithLongRoutes;
}

double draw_rate_factor(const SearchData& data, Random& random) {
  const bool is_worth_uncertain = data.fleet.size() > 1 || data.has.route_limits;
  return is_worth_uncertain ? std::pow(tuning::kRateSpread, random.uniform()) : 1;
}

void add_results(const ParallelSearch& search, Population& population) {
  for (int thread = 0; thread < search.size(); ++thread)
    population.add(search.annealer(thread).best());
}

void establish_population(ParallelSearch& search, CoolingSchedule schedule, int founders,
                          double steps, Population& population) {
  const Solution start = search.best();
  const int rounds = (founders + search.size() - 1) / search.size();
  ParallelSearch::Round round;
  round.steps_each =
      1 + static_cast<std::int64_t>(tuning::kFoundingShare * steps / (rounds * search.size()));
  std::vector<CoolingSchedule> schedules(search.size(), schedule);
  round.start = [&](int thread, Annealer& annealer) {
    annealer.start(start, search.whole());
    annealer.leave_start(static_cast<std::int64_t>(tuning::kStartForgottenStage *
                                                   static_cast<double>(round.steps_each)),
                         search.best().score);
    schedules[thread].leniency = 0.5 + 1.5 * annealer.random().uniform();
    schedules[thread].rate_factor =
        schedule.rate_factor * draw_rate_factor(search.data(), annealer.random());
  };
  round.conditions = [&](int thread, std::int64_t done) {
    return schedules[thread].at(static_cast<double>(done) / static_cast<double>(round.steps_each));
  };
  population.add(start);
  for (int done = 0; done < rounds && search.spent() < 2 * tuning::kFoundingShare; ++done) {
    search.run(round);
    add_results(search, population);
  }
}

void breed(ParallelSearch& search, CoolingSchedule schedule, std::int64_t steps_each,
           Population& population) {
  std::vector<CoolingSchedule> schedules(search.size());
  ParallelSearch::Round round;
  round.steps_each = steps_each;
  round.start = [&](int thread, Annealer& annealer) {
    Random& random = annealer.random();
    const auto [base, donor] = population.draw_parents(random);
    const Child child = cross(search.data(), *base, *donor, random);
    annealer.start(child.solution, search.whole());
    annealer.focus_on(child.focus);
    annealer.leave_start(
        static_cast<std::int64_t>(tuning::kStartForgottenStage * static_cast<double>(steps_each)),
        search.best().score);
    schedules[thread] = schedule.cooler(
        tuning::kChildHeat * std::pow(tuning::kChildHeatSpread, 2 * random.uniform() - 1));
    schedules[thread].leniency = random.chance(tuning::kLenientChildChance) ? 1 : 0;
    schedules[thread].rate_factor *= draw_rate_factor(search.data(), random);
    schedules[thread].fleet_stage = 0;
  };
  round.conditions = [&](int thread, std::int64_t done) {
    return schedules[thread].at(static_cast<double>(done) / static_cast<double>(steps_each));
  };
  search.run(round);
  add_results(search, population);
}

}  // namespace

int affordable_founders(const ParallelSearch& search, double steps) {
  const double size = size_of(search);
  // Larger plans need more steps per item to settle.
  const double steps_each =
      tuning::kFounderSteps * size * std::max(size, 20.0) / 100 * founder_factor(search);
  const double founders = tuning::kFoundingShare * steps / steps_each;
  if (founders < tuning::kFewestFounders) return 0;
  return static_cast<int>(
      std::min<double>(tuning::kMostFounders, std::sqrt(founders * tuning::kFewestFounders)));
}

void evolve(ParallelSearch& search, CoolingSchedule schedule, int founders, double steps) {
  Population population;
  establish_population(search, schedule, founders, steps, population);
  const double variety = population.mean_difference();
  const double established_at = search.spent();
  const double children = tuning::kChildrenPerFounder * std::max(founders, search.size());
  const auto steps_each =
      static_cast<std::int64_t>(std::max(200.0, (1 - tuning::kFoundingShare) * steps / children));
  for (double spent = established_at; spent < 1; spent = search.spent()) {
    const double ahead = (1 - spent) / (1 - established_at);
    population.cull(2 + static_cast<int>(ahead * (founders - 1)),
                    tuning::kVariety * variety * ahead);
    breed(search, schedule, steps_each, population);
  }
}

}  // namespace hpso::search
