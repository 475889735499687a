// Draws well-formed instances, so that solves really run, and checks every plan. Set the
// environment variable HPSO_FUZZ_SHOW to see each instance and its options.
#include <algorithm>
#include <cmath>
#include <string>

#include "fuzz/drawn_instance.h"
#include "fuzz/oracle.h"

namespace hpso::fuzz {
namespace {

v1::SolveOptions draw_options(Choices& choices) {
  v1::SolveOptions options;
  const bool from_the_paper = choices.one_in(8);
  if (from_the_paper) {
    options.set_algorithm(static_cast<v1::Algorithm>(v1::ALGORITHM_HPSO + choices.below(8)));
    options.mutable_sequence()->set_strategy(static_cast<v1::LoadingStrategy>(choices.below(4)));
  }
  options.set_iteration_limit(choices.below(from_the_paper ? 4 : 100));
  options.set_time_limit_seconds(2);
  options.set_seed(choices.below(256));
  options.set_threads(choices.one_in(16) ? 2 : 1);
  return options;
}

client::Reply<v1::Solution> shown_solve(const v1::Instance& instance,
                                        const v1::SolveOptions& options) {
  if (std::getenv("HPSO_FUZZ_SHOW") != nullptr) {
    std::fprintf(stderr, "instance: %s\noptions: %s\n", instance.ShortDebugString().c_str(),
                 options.ShortDebugString().c_str());
  }
  return client::solve(instance, options);
}

void require_no_worse(const v1::CheckReport& result, const v1::CheckReport& start) {
  const bool delivers_more = result.undelivered() < start.undelivered();
  const bool delivers_as_much = result.undelivered() <= start.undelivered() * (1 + 1e-12) + 1e-9;
  require(delivers_more || (delivers_as_much &&
                            result.cost() <= start.cost() + 1e-6 * std::abs(start.cost()) + 1e-4),
          "a valid start is never made worse", result);
}

// Solves what remains at some time, with the first trips of the single vehicles locked or not.
void replan(const v1::Instance& instance, const v1::Solution& plan, v1::SolveOptions options,
            Choices& choices) {
  const auto advanced = client::advance(instance, plan, draw_time(choices, plan));
  if (!was_accepted(advanced)) {
    // Vehicles that get types of their own can take the instance past a limit.
    require(advanced.failure.errors(0).code() == v1::Diagnostic::CODE_LIMIT_EXCEEDED,
            "a valid plan can be advanced", advanced.failure);
    return;
  }
  v1::Instance rest = advanced.result.instance();
  if (choices.one_in(2)) lock_first_trips(advanced.result.plan(), rest);
  const v1::CheckReport start = require_valid(rest, advanced.result.plan());
  *options.mutable_initial_plan() = advanced.result.plan();
  const auto next = shown_solve(rest, options);
  require(was_accepted(next), "what remains can be solved", next.failure);
  require_no_worse(require_valid(rest, next.result), start);
}

std::string stops_of(const v1::Solution& plan) {
  std::string stops;
  for (const v1::Route& route : plan.routes()) {
    for (const v1::Stop& stop : route.stops()) stops += route.vehicle_type() + stop.customer();
    for (const v1::Trip& trip : route.trips()) {
      for (const v1::Stop& stop : trip.stops()) stops += route.vehicle_type() + stop.customer();
    }
  }
  return stops;
}

// Each route's customers alone, and maybe backwards.
v1::Solution sketch_of(const v1::Solution& plan, Choices& choices) {
  v1::Solution sketch;
  for (const v1::Route& route : plan.routes()) {
    v1::Route& bare = *sketch.add_routes();
    bare.set_vehicle_type(route.vehicle_type());
    bare.set_vehicle(route.vehicle());
    for (const v1::Trip& trip : route.trips()) {
      for (const v1::Stop& stop : trip.stops()) bare.add_stops()->set_customer(stop.customer());
    }
    if (choices.one_in(3)) std::reverse(bare.mutable_stops()->begin(), bare.mutable_stops()->end());
  }
  return sketch;
}

void evaluate_plan_and_sketch(const v1::Instance& instance, const v1::Solution& plan,
                              Choices& choices) {
  const auto same = client::evaluate(instance, plan);
  require(was_accepted(same), "a plan can be evaluated", same.failure);
  require(same.result.report().valid() && same.result.plan().cost() == plan.cost(),
          "a valid plan evaluates to itself", same.result);
  const v1::Solution sketch = sketch_of(plan, choices);
  const auto finished = client::evaluate(instance, sketch);
  require(was_accepted(finished), "a sketch can be evaluated", finished.failure);
  require(stops_of(finished.result.plan()) == stops_of(sketch), "a sketch keeps its stops",
          finished.result);
  was_accepted(client::advance(instance, finished.result.plan(),
                               draw_time(choices, finished.result.plan())));
}

void suggest_for_one(const v1::Instance& instance, const v1::Solution& plan, Choices& choices) {
  v1::SuggestionQuery query;
  query.set_customer(instance.customers(choices.below(instance.customers_size())).id());
  query.set_max_results(1);
  was_accepted(client::suggest(instance, plan, query));
}

void solve_drawn(Choices choices) {
  v1::SolveOptions options = draw_options(choices);
  const bool is_auto = options.algorithm() == v1::ALGORITHM_UNSPECIFIED;
  const int sequel = is_auto ? choices.below(4) : 0;
  const v1::Instance instance = draw_instance(choices, !is_auto);
  const auto first = shown_solve(instance, options);
  if (!was_accepted(first)) return;
  const v1::CheckReport report = require_valid(instance, first.result);
  if (sequel == 0 && first.result.routes_size() < 20) {
    evaluate_plan_and_sketch(instance, first.result, choices);
    suggest_for_one(instance, first.result, choices);
  }
  if (sequel == 1) replan(instance, first.result, options, choices);
  if (sequel < 2) return;

  // Start from that plan, on the same instance or on another with the same ids.
  *options.mutable_initial_plan() = first.result;
  options.set_seed(-1);
  const v1::Instance next = sequel == 2 ? instance : draw_instance(choices, false);
  const auto second = shown_solve(next, options);
  if (!was_accepted(second)) return;
  const v1::CheckReport next_report = require_valid(next, second.result);
  if (sequel == 2) require_no_worse(next_report, report);
}

}  // namespace
}  // namespace hpso::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  hpso::fuzz::solve_drawn(hpso::fuzz::Choices({data, size}));
  return 0;
}
