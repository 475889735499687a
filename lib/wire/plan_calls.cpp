// The calls that work on a given plan.
#include <algorithm>
#include <utility>

#include "model/names.h"
#include "model/text.h"
#include "plan/advance.h"
#include "plan/check.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/suggest.h"
#include "plan/totals.h"
#include "wire/calls.h"
#include "wire/fields.h"
#include "wire/instance.h"
#include "wire/remainder.h"
#include "wire/replies.h"
#include "wire/sketch.h"
#include "wire/solution.h"
#include "wire/warnings.h"

namespace hpso::wire {
namespace {

// Vehicles that get types of their own can take an instance past a limit.
std::optional<ReadInstance> read_remainder(const v1::Instance& instance, Findings& findings) {
  const std::string bytes = serialized(instance);
  Findings own;
  std::optional<ReadInstance> read =
      read_instance({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}, own);
  const v1::Diagnostics diagnostics = own.take();
  for (const Diagnostic& error : diagnostics.errors()) {
    findings.error(error.code(), Path(error.path()), "in what remains, " + error.message());
  }
  return read;
}

// A dispatcher may accept a breach, and should hear of those that are still to come.
void warn_of_breaches(const Problem& problem, const Plan& plan, v1::Solution& solution) {
  for (const Violation& violation : route_violations(problem, plan.routes)) {
    Diagnostic& warning = *solution.add_warnings();
    write_violation(violation, problem, warning);
    warning.set_severity(Diagnostic::SEVERITY_WARNING);
  }
}

struct Query {
  int customer = kNone;
  std::vector<Vehicle> vehicles;
  int most_results = kUnlimitedCount;
};

Query read_query(const v1::SuggestionQuery& given, const Problem& problem, const Path& path,
                 Findings& findings) {
  Query query;
  query.customer = IdIndex::of(problem.customers, "customer")
                       .resolve(given.customer(), path.field("customer"), findings);
  const VehicleDirectory directory(problem.vehicle_types);
  for (int index = 0; index < given.vehicles_size(); ++index) {
    const std::vector<Vehicle> named = directory.find(given.vehicles(index));
    query.vehicles.insert(query.vehicles.end(), named.begin(), named.end());
    if (!named.empty()) continue;
    findings.error(Diagnostic::CODE_UNKNOWN_ID, path.field("vehicles", index),
                   "no vehicle has the name " + in_quotes(given.vehicles(index)));
  }
  std::sort(query.vehicles.begin(), query.vehicles.end());
  query.vehicles.erase(std::unique(query.vehicles.begin(), query.vehicles.end()),
                       query.vehicles.end());
  if (given.has_max_results()) {
    query.most_results = static_cast<int>(read_number(given.max_results(), {1, kUnlimitedCount},
                                                      path.field("max_results"), findings));
  }
  return query;
}

void write_suggestion(const Suggestion& suggestion, const Problem& problem,
                      v1::Suggestion& message) {
  for (const Plan::Route& route : suggestion.routes)
    write_route(route, problem, *message.add_routes());
  message.set_vehicle(message.routes(0).vehicle_name());
  message.set_service_start(suggestion.service_start);
  message.set_extra_cost(suggestion.extra_cost);
  for (const Violation& violation : suggestion.violations) {
    write_violation(violation, problem, *message.add_violations());
  }
}

}  // namespace

Reply check_call(Bytes instance, Bytes plan) {
  Findings findings;
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution solution;
  const bool parsed = parse(plan, Path("plan"), solution, findings);
  if (!read || !parsed || findings.has_errors()) return refusal(findings);

  close_networks(*read);
  v1::CheckReport report;
  write_verdict(check(read->problem, read_plan(solution, read->problem)), read->problem, solution,
                report);
  return {true, serialized(report)};
}

Reply advance_call(Bytes instance, Bytes plan, double time) {
  Findings findings;
  const Path root("plan");
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution solution;
  const bool parsed = parse(plan, root, solution, findings);
  time = read_number(time, kMeasureRange, Path("time"), findings);
  if (!read || !parsed || findings.has_errors()) return refusal(findings);

  close_networks(*read);
  const Plan whole = read_plan(solution, read->problem);
  for (const Violation& fault : faults_against_advancing(read->problem, whole)) {
    findings.error(static_cast<Code>(fault.code), root.field(fault.path), fault.message);
  }
  if (findings.has_errors()) return refusal(findings);

  v1::Remainder remainder;
  v1::Instance& remaining = *remainder.mutable_instance() = std::move(*read->message);
  Plan rest;
  rest.routes = advance_instance(remaining, read->problem, whole, time);
  std::optional<ReadInstance> next = read_remainder(remaining, findings);
  if (!next) return refusal(findings);
  next->problem.networks = std::move(read->problem.networks);  // with their shortest paths
  describe(next->problem, rest);
  write_plan(rest, next->problem, *remainder.mutable_plan());
  warn_of_breaches(next->problem, rest, *remainder.mutable_plan());
  warn_of_late_homecomings(rest, next->problem, *remainder.mutable_plan());
  return {true, serialized(remainder)};
}

Reply evaluate_call(Bytes instance, Bytes sketch) {
  Findings findings;
  const Path root("sketch");
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution given;
  if (!parse(sketch, root, given, findings) || !read) return refusal(findings);
  const Problem& problem = read->problem;
  Plan plan = read_whole_sketch(given, problem, root, findings);
  if (findings.has_errors()) return refusal(findings);

  close_networks(*read);
  Holds holds(problem);
  plan.routes = finished_routes(problem, holds, std::move(plan.routes));
  describe(problem, plan);
  v1::Evaluation evaluation;
  v1::Solution& solution = *evaluation.mutable_plan();
  write_plan(plan, problem, solution);
  *solution.mutable_warnings() = findings.take().warnings();
  warn_of_late_homecomings(plan, problem, solution);
  write_verdict(check(problem, plan), problem, solution, *evaluation.mutable_report());
  return {true, serialized(evaluation)};
}

Reply suggest_call(Bytes instance, Bytes plan, Bytes query) {
  Findings findings;
  const Path plan_root("plan");
  const Path query_root("query");
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution given;
  v1::SuggestionQuery asked;
  const bool parsed = parse(plan, plan_root, given, findings);
  if (!parse(query, query_root, asked, findings) || !parsed || !read) return refusal(findings);
  const Problem& problem = read->problem;
  Plan sketch = read_whole_sketch(given, problem, plan_root, findings);
  Query wanted = read_query(asked, problem, query_root, findings);
  if (findings.has_errors()) return refusal(findings);

  close_networks(*read);
  const auto found =
      suggest(problem, std::move(sketch), wanted.customer, std::move(wanted.vehicles));
  if (!found) {
    findings.error(
        Diagnostic::CODE_CONFLICT, query_root.field("customer"),
        in_quotes(asked.customer()) + " has no order left to place, besides those on locked trips");
    return refusal(findings);
  }
  v1::Suggestions suggestions;
  for (const Suggestion& suggestion : *found) {
    if (suggestions.suggestions_size() == wanted.most_results) break;
    write_suggestion(suggestion, problem, *suggestions.add_suggestions());
  }
  return {true, serialized(suggestions)};
}

}  // namespace hpso::wire
