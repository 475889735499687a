#include "sequence/sequence.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>

#include "control/random.h"
#include "sequence/evaluator.h"
#include "sequence/genetic.h"
#include "sequence/neh.h"
#include "sequence/swarm.h"
#include "sequence/tabu.h"
#include "sequence/three_opt.h"

namespace hpso::sequence {
namespace {

constexpr std::int64_t kPaperRounds = 1000;
constexpr std::int64_t kEndlessRounds = std::numeric_limits<std::int64_t>::max();

// The customers that sequences are made of.
struct ReachableCustomers {
  Sequence customers;
  Quantity out_of_reach = 0;  // the demand of the others
};

// In the given order for `decode`. Otherwise the paper's sequence S: by falling distance from the
// depot, with equal distances in the order of the instance.
ReachableCustomers find_reachable_customers(const Problem& problem, const Settings& settings) {
  ReachableCustomers reachable;
  std::vector<Distance> outward(problem.customers.size(), kInfinity);
  for (const Order& order : problem.orders) {
    const VehicleType& vehicle = problem.vehicle_types.front();
    const Network& network = problem.networks[vehicle.network];
    const int depot = problem.depots[vehicle.load_depots.front()].location;
    const int location = problem.customers[order.customer].location;
    const Distance out = network.distance(depot, location);
    if (network.distance(depot, depot) + out + network.distance(location, depot) < kInfinity) {
      outward[order.customer] = out;
    } else {
      reachable.out_of_reach += order.quantity;
    }
  }

  Sequence& customers = reachable.customers;
  if (settings.method == Method::kDecode) {
    customers = settings.customers;
  } else {
    customers.resize(outward.size());
    std::iota(customers.begin(), customers.end(), 0);
    std::stable_sort(customers.begin(), customers.end(),
                     [&](int a, int b) { return outward[a] > outward[b]; });
  }
  std::erase_if(customers, [&](int customer) { return outward[customer] == kInfinity; });
  return reachable;
}

// Puts the methods together from their stages.
class Stages {
 public:
  Stages(const Problem& problem, const ReachableCustomers& reachable, const Settings& settings,
         const Effort& effort, Control& control)
      : settings_(settings),
        round_limit_(effort.iteration_limit),
        random_(effort.seed),
        customers_(reachable.customers),
        incumbent_(control, reachable.out_of_reach),
        evaluator_(problem, settings.strategy, effort.threads, incumbent_) {}

  Result solve() {
    run_method();
    const bool stopped = incumbent_.stopped();
    incumbent_.poll();
    const Sequence& best = incumbent_.best().sequence;
    const Strategy strategy = evaluator_.decoder().best_strategy(best);
    return {evaluator_.decoder().itinerary(best, strategy),
            {strategy, best, std::move(stages_)},
            stopped};
  }

 private:
  void run_method() {
    switch (settings_.method) {
      case Method::kHpso:
        run_neh_pso();
        if (!incumbent_.stopped()) run_three_opt(false);
        break;
      case Method::kNehPso:
        run_neh_pso();
        break;
      case Method::kNeh:
        modified_neh(evaluator_, customers_, 1);
        end_stage("neh");
        break;
      case Method::kModifiedNeh:
        run_modified_neh();
        break;
      case Method::kPso:
        start_at_random();
        run_swarm({}, kEndlessRounds);
        break;
      case Method::kThreeOpt:
        start_at_random();
        run_three_opt(true);
        break;
      case Method::kTabu:
        run_tabu();
        break;
      case Method::kGenetic:
        run_genetic();
        break;
      case Method::kDecode:
        evaluator_.offer(customers_);
        end_stage("decode");
        break;
    }
  }

  // Also makes sure that there is a plan, however soon the solve is stopped.
  void start_at_random() {
    Sequence sequence = customers_;
    random_.shuffle(sequence);
    evaluator_.offer(sequence);
  }

  std::vector<Priced> run_modified_neh() {
    // One branch first: it is done far sooner, so an early stop still has a good sequence.
    std::vector<Priced> branches = modified_neh(evaluator_, customers_, 1);
    if (settings_.max_branches > 1 && !incumbent_.stopped()) {
      branches = modified_neh(evaluator_, customers_, settings_.max_branches);
    }
    end_stage("m-neh");
    return branches;
  }

  void run_neh_pso() {
    const std::vector<Priced> seeds = run_modified_neh();
    if (!incumbent_.stopped()) run_swarm(seeds, settings_.stall_iterations);
  }

  void run_swarm(std::span<const Priced> seeds, std::int64_t stall_limit) {
    Swarm swarm(evaluator_, settings_, customers_, seeds, random_);
    std::int64_t stalled = 0;
    run_rounds("pso", [&] {
      stalled = swarm.fly() ? 0 : stalled + 1;
      if (stalled < stall_limit || incumbent_.stopped()) return;
      swarm.leap();
      stalled = 0;
    });
  }

  // A round is one improvement. HPSO reports only the rounds of its swarm.
  void run_three_opt(bool count_rounds) {
    std::int64_t left = round_limit_.value_or(kEndlessRounds);
    for (; left > 0 && improve_by_three_opt(evaluator_); --left) {
      if (count_rounds) incumbent_.count_round();
    }
    end_stage("3-opt");
  }

  void run_tabu() {
    start_at_random();
    TabuSearch search(evaluator_, settings_, random_);
    run_rounds("tabu", [&] { search.step(); });
  }

  void run_genetic() {
    start_at_random();
    Population population(evaluator_, settings_, customers_, random_);
    run_rounds("genetic", [&] { population.breed(); });
  }

  template <class Round>
  void run_rounds(const char* stage, Round round) {
    std::int64_t left = round_limit_.value_or(kPaperRounds);
    for (; left > 0 && !incumbent_.stopped(); --left) {
      round();
      if (!incumbent_.stopped()) incumbent_.count_round();
    }
    end_stage(stage);
  }

  void end_stage(const char* name) { stages_.push_back({name, incumbent_.best().cost}); }

  const Settings& settings_;
  std::optional<std::int64_t> round_limit_;
  Random random_;
  const Sequence& customers_;
  Incumbent incumbent_;
  Evaluator evaluator_;
  std::vector<Summary::Stage> stages_;
};

}  // namespace

Result solve(const Problem& problem, const Settings& settings, const Effort& effort,
             Control& control) {
  const ReachableCustomers reachable = find_reachable_customers(problem, settings);
  if (reachable.customers.empty()) return {};
  return Stages(problem, reachable, settings, effort, control).solve();
}

}  // namespace hpso::sequence
