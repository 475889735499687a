#include "wire/calls.h"

#include <algorithm>
#include <utility>

#include "plan/check.h"
#include "plan/locks.h"
#include "plan/warm_start.h"
#include "solve/solve.h"
#include "wire/fields.h"
#include "wire/instance.h"
#include "wire/options.h"
#include "wire/replies.h"
#include "wire/sequence_options.h"
#include "wire/sequence_scope.h"
#include "wire/solution.h"
#include "wire/utf8.h"
#include "wire/warnings.h"

namespace hpso::wire {
namespace {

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
  warn_of_late_homecomings(outcome.plan, read->problem, solution);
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

std::string failure_message(Failure failure, std::string_view path, std::string_view cause) {
  Findings findings;
  findings.error(static_cast<Code>(failure), Path(path),
                 std::string(cause.substr(0, valid_utf8_length(cause))));
  return serialized(findings.take());
}

}  // namespace hpso::wire
