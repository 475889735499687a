#include "search/driver/memetic.h"

#include <algorithm>
#include <cmath>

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
  const RulesInUse& has = search.data().has;
  if (!has.tanks) return has.chains ? tuning::kFounderFactorWithChains : 1;
  return repeated_call_share(search.data(), search.best()) < tuning::kRepeatedCallsOfLongRoutes
             ? tuning::kTankFounderFactor
             : tuning::kTankFounderFactorWithLongRoutes;
}

double draw_rate_factor(const SearchData& data, Random& random) {
  const bool is_worth_uncertain = data.fleet.size() > 1 || data.has.route_limits;
  return is_worth_uncertain ? std::pow(tuning::kRateSpread, random.uniform()) : 1;
}

// One annealing on each thread. `start` gives an annealer its plan, and returns the schedule.
void anneal_apart(ParallelSearch& search, std::int64_t steps_each, Population& population,
                  const std::function<CoolingSchedule(Annealer&)>& start) {
  const std::int64_t left = search.steps_left();
  search.run([&](int thread) {
    Annealer& annealer = search.annealer(thread);
    const CoolingSchedule schedule = start(annealer);
    const auto steps = static_cast<double>(steps_each);
    const std::int64_t share = left / search.size() + (thread < left % search.size() ? 1 : 0);
    return search.take_steps(thread, annealer, {0, std::min(steps_each, share)}, [&](auto step) {
      return schedule.at(static_cast<double>(step) / steps);
    });
  });
  for (int thread = 0; thread < search.size(); ++thread)
    population.add(search.annealer(thread).best());
}

void establish_population(ParallelSearch& search, const CoolingSchedule& schedule, int founders,
                          double steps, Population& population) {
  const Solution start = search.best();
  const int rounds = (founders + search.size() - 1) / search.size();
  const auto steps_each =
      1 + static_cast<std::int64_t>(tuning::kFoundingShare * steps / (rounds * search.size()));
  population.add(start);
  for (int done = 0; done < rounds && search.spent() < 2 * tuning::kFoundingShare; ++done) {
    anneal_apart(search, steps_each, population, [&](Annealer& annealer) {
      annealer.start(start);
      CoolingSchedule own = schedule;
      // Their children will polish them, so the founders end halfway down a child's temperatures.
      own.cold = std::sqrt(schedule.cooler(tuning::kChildHeat).hot * schedule.cold);
      own.leniency = 0.5 + 1.5 * annealer.random().uniform();
      own.rate_factor = draw_rate_factor(search.data(), annealer.random());
      return own;
    });
  }
}

void breed(ParallelSearch& search, const CoolingSchedule& schedule, std::int64_t steps_each,
           Population& population) {
  anneal_apart(search, steps_each, population, [&](Annealer& annealer) {
    Random& random = annealer.random();
    const auto [base, donor] = population.draw_parents(random);
    const Child child = cross(search.data(), *base, *donor, random);
    annealer.start(child.solution);
    annealer.focus_on(child.focus);
    CoolingSchedule own = schedule.cooler(tuning::kChildHeat);
    own.rate_factor = draw_rate_factor(search.data(), random);
    own.fleet_stage = 0;
    return own;
  });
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
