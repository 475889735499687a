#include "wire/calls.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/limits.h"
#include "plan/check.h"
#include "plan/locks.h"
#include "plan/totals.h"
#include "plan/warm_start.h"
#include "solve/solve.h"
#include "wire/fields.h"
#include "wire/instance.h"
#include "wire/options.h"
#include "wire/remainder.h"
#include "wire/sequence_options.h"
#include "wire/sequence_scope.h"
#include "wire/solution.h"
#include "wire/utf8.h"
#include "wire/warnings.h"

namespace hpso::wire {
namespace {

std::string serialized(const codec::Message auto& message) {
  std::string bytes = codec::encode(message);
  if (bytes.size() > limits::kMessageBytes) {
    throw std::length_error("the result is too large for protobuf");
  }
  return bytes;
}

Reply refusal(Findings& findings) { return {false, serialized(findings.take())}; }

Control::Listener serializing(const ProgressListener& listener) {
  if (!listener) return {};
  return [&listener](const Progress& progress) {
    v1::Progress message;
    write_progress(progress, message);
    return listener(serialized(message));
  };
}

std::optional<Request> read_request(Bytes bytes, const Problem* problem, Findings& findings) {
  v1::SolveOptions options;
  if (!parse(bytes, Path(kOptionsRoot), options, findings)) return std::nullopt;
  return read_options(options, problem, findings);
}

// A valid start shows that the locks can be kept, even where they cannot on their own: a vehicle's
// only way to its end may lead through further stops.
void require_keepable_locks(ReadInstance& read, const std::optional<Plan>& start,
                            Findings& findings) {
  if (std::ranges::none_of(read.problem.vehicle_types, &VehicleType::must_run)) return;
  close_networks(read);  // not to be cut short, since no plan is valid without these routes
  if (start && has_valid_routes(read.problem, *start)) return;
  for (const Violation& fault : locked_routes(read.problem).faults) {
    findings.error(static_cast<Code>(fault.code), Path(fault.path), fault.message);
  }
}

// The plan's totals and shortfalls are worked out anew, so only its routes must be right.
void require_valid_routes(const Problem& problem, const Plan& plan, Findings& findings) {
  const Path root("plan");
  for (const Violation& violation : check(problem, plan).violations) {
    if (!violation.is_about_routes()) continue;
    findings.error(static_cast<Code>(violation.code), root.field(violation.path),
                   violation.message);
  }
}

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

void write_warnings(const Outcome& outcome, Findings& findings, v1::Solution& solution) {
  const Path options(kOptionsRoot);
  const Path initial_plan = options.field("initial_plan");
  for (const WarmStart::Change& change : outcome.initial_plan_changes) {
    findings.warn(Diagnostic::CODE_INITIAL_PLAN_CHANGED,
                  change.path.empty() ? initial_plan : initial_plan.field(change.path),
                  change.message);
  }
  *solution.mutable_warnings() = findings.take().warnings();
}

}  // namespace

const char* version() { return HPSO_VERSION; }

Reply solve_call(Bytes instance, Bytes options, const std::atomic<bool>* cancelled,
                 const ProgressListener& listener) {
  Control control(cancelled, serializing(listener));
  Findings findings;
  std::optional<ReadInstance> read = read_instance(instance, findings);
  const std::optional<Request> request =
      read_request(options, read ? &read->problem : nullptr, findings);
  if (!read || !request) return refusal(findings);
  if (request->sequence) refuse_rules_beyond_sequences(*read->message, read->problem, findings);
  if (!findings.has_errors()) require_keepable_locks(*read, request->initial_plan, findings);
  if (findings.has_errors()) return refusal(findings);
  read->message.reset();

  const Outcome outcome = solve(read->problem, read->open_networks, *request, control);
  v1::Solution solution;
  write_plan(outcome.plan, read->problem, solution);
  warn_of_tiny_trips(outcome.plan, read->problem, findings);
  write_warnings(outcome, findings, solution);
  v1::SearchSummary& summary = *solution.mutable_search();
  write_summary(*request, outcome, control, summary);
  if (outcome.sequence) {
    write_sequence_summary(*outcome.sequence, read->problem, *summary.mutable_sequence());
  }
  summary.set_library_version(version());
  summary.set_seconds(control.elapsed());
  return {true, serialized(solution)};
}

Reply validate_call(Bytes instance) {
  Findings findings;
  std::optional<ReadInstance> read = read_instance(instance, findings);
  if (read) require_keepable_locks(*read, std::nullopt, findings);
  const bool accepted = !findings.has_errors();
  return {accepted, serialized(findings.take())};
}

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
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution solution;
  const bool parsed = parse(plan, Path("plan"), solution, findings);
  time = read_number(time, kMeasureRange, Path("time"), findings);
  if (!read || !parsed || findings.has_errors()) return refusal(findings);

  close_networks(*read);
  const Plan whole = read_plan(solution, read->problem);
  require_valid_routes(read->problem, whole, findings);
  if (findings.has_errors()) return refusal(findings);

  v1::Remainder remainder;
  v1::Instance& remaining = *remainder.mutable_instance() = std::move(*read->message);
  std::vector<Plan::Route> routes = advance_instance(remaining, read->problem, whole, time);
  std::optional<ReadInstance> next = read_remainder(remaining, findings);
  if (!next) return refusal(findings);
  next->problem.networks = std::move(read->problem.networks);  // with their shortest paths
  Plan rest;
  rest.routes = std::move(routes);
  describe(next->problem, rest);
  write_plan(rest, next->problem, *remainder.mutable_plan());
  return {true, serialized(remainder)};
}

std::string failure_message(Failure failure, std::string_view path, std::string_view cause) {
  Findings findings;
  findings.error(static_cast<Code>(failure), Path(path),
                 std::string(cause.substr(0, valid_utf8_length(cause))));
  return serialized(findings.take());
}

}  // namespace hpso::wire
