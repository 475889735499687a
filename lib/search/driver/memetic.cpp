#include "search/driver/memetic.h"

#include <algorithm>

#include "search/driver/crossover.h"
#include "search/driver/population.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

// In what can move on its own: customers or their orders, unless each needs many trips.
double size_of(const ParallelSearch& crew) {
  const SearchData& setting = crew.setting();
  const std::size_t items =
      setting.has_splits ? setting.problem.orders.size() : setting.customers.size();
  return std::max(static_cast<double>(items), crew.annealer(0).plan().stop_count() / 2.0);
}

void add_results(const ParallelSearch& crew, Population& population) {
  for (int member = 0; member < crew.size(); ++member) population.add(crew.annealer(member).best());
}

void found(ParallelSearch& crew, CoolingSchedule heat, int founders, double steps,
           Population& population) {
  const Solution start = crew.best();
  const int rounds = (founders + crew.size() - 1) / crew.size();
  ParallelSearch::Round round;
  round.steps_each =
      1 + static_cast<std::int64_t>(tuning::kFoundingShare * steps / (rounds * crew.size()));
  std::vector<CoolingSchedule> heats(crew.size(), heat);
  round.start = [&](int member, Annealer& annealer) {
    annealer.start(start, crew.whole());
    annealer.leave_start(round.steps_each / 20, crew.best().score);
    heats[member].leniency = 0.5 + 1.5 * annealer.random().uniform();
  };
  round.climate = [&](int member, std::int64_t done) {
    return heats[member].at(static_cast<double>(done) / static_cast<double>(round.steps_each));
  };
  population.add(start);
  for (int done = 0; done < rounds && crew.spent() < 2 * tuning::kFoundingShare; ++done) {
    crew.run(round);
    add_results(crew, population);
  }
}

void breed(ParallelSearch& crew, CoolingSchedule heat, std::int64_t steps_each,
           Population& population) {
  std::vector<CoolingSchedule> heats(crew.size());
  ParallelSearch::Round round;
  round.steps_each = steps_each;
  round.start = [&](int member, Annealer& annealer) {
    Random& random = annealer.random();
    const auto [base, donor] = population.draw_parents(random);
    const Child child = cross(crew.setting(), *base, *donor, random);
    annealer.start(child.draft, crew.whole());
    annealer.focus_on(child.focus);
    annealer.leave_start(tuning::kForget * steps_each / 100, crew.best().score);
    heats[member] =
        heat.cooler(tuning::kChildHeat * std::pow(tuning::kChildSpread, 2 * random.uniform() - 1));
    heats[member].leniency = random.chance(tuning::kLenientChild) ? 1 : 0;
  };
  round.climate = [&](int member, std::int64_t done) {
    return heats[member].at(static_cast<double>(done) / static_cast<double>(steps_each));
  };
  crew.run(round);
  add_results(crew, population);
}

}  // namespace

int affordable_founders(const ParallelSearch& crew, double steps) {
  const double size = size_of(crew);
  // Larger plans need more steps per item to settle.
  const double steps_each = tuning::kFounderSteps * size * std::max(size, 20.0) / 100;
  const double founders = tuning::kFoundingShare * steps / steps_each;
  if (founders < tuning::kFewestFounders) return 0;
  return static_cast<int>(
      std::min<double>(tuning::kMostFounders, std::sqrt(founders * tuning::kFewestFounders)));
}

void evolve(ParallelSearch& crew, CoolingSchedule heat, int founders, double steps) {
  Population population;
  found(crew, heat, founders, steps, population);
  const double variety = population.mean_difference();
  const double founded_at = crew.spent();
  const double children = tuning::kChildrenEach * std::max(founders, crew.size());
  const auto steps_each =
      static_cast<std::int64_t>(std::max(200.0, (1 - tuning::kFoundingShare) * steps / children));
  for (double spent = founded_at; spent < 1; spent = crew.spent()) {
    const double ahead = (1 - spent) / (1 - founded_at);
    population.cull(2 + static_cast<int>(ahead * (founders - 1)),
                    tuning::kVariety * variety * ahead);
    breed(crew, heat, steps_each, population);
  }
}

}  // namespace hpso::search
