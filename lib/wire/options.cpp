#include "wire/options.h"

#include <algorithm>

#include "control/processors.h"
#include "wire/fields.h"
#include "wire/sequence_options.h"
#include "wire/sketch.h"

namespace hpso::wire {
namespace {

constexpr int kMostThreadsByDefault = 8;
constexpr Range kTimeLimitRange{std::numeric_limits<double>::denorm_min(), kBoundRange.most,
                                kBoundRange.advice};

Effort read_effort(const v1::SolveOptions& options, const Path& root, Findings& findings) {
  Effort effort;
  if (options.has_iteration_limit()) {
    read_number(static_cast<double>(options.iteration_limit()), kBoundRange,
                root.field("iteration_limit"), findings);
    effort.iteration_limit = options.iteration_limit();
  }
  effort.seed = static_cast<std::uint64_t>(options.seed());
  effort.threads = read_count(options.threads(), limits::kThreads, root.field("threads"), findings);
  if (effort.threads == 0) effort.threads = std::min(usable_processors(), kMostThreadsByDefault);
  return effort;
}

}  // namespace

Request read_options(const v1::SolveOptions& options, const Problem* problem, Findings& findings) {
  const Path root(kOptionsRoot);
  Request request;
  if (options.has_time_limit_seconds()) {
    request.time_limit = read_number(options.time_limit_seconds(), kTimeLimitRange,
                                     root.field("time_limit_seconds"), findings);
  }
  request.effort = read_effort(options, root, findings);

  if (options.algorithm() == v1::ALGORITHM_UNSPECIFIED ||
      options.algorithm() == v1::ALGORITHM_AUTO) {
    if (!codec::encode(options.sequence()).empty()) {
      findings.error(Diagnostic::CODE_UNSUPPORTED, root.field("sequence"),
                     "only the paper's algorithms take these settings, and the algorithm is auto");
    }
    if (options.has_initial_plan() && problem != nullptr) {
      request.initial_plan = read_sketch(options.initial_plan(), *problem);
    }
  } else if (v1::Algorithm_IsValid(options.algorithm())) {
    if (options.has_initial_plan()) {
      findings.error(Diagnostic::CODE_UNSUPPORTED, root.field("initial_plan"),
                     "only the algorithm auto starts from an earlier plan");
    }
    request.sequence = read_sequence_settings(options, problem, root.field("sequence"), findings);
  }
  return request;
}

void write_progress(const Progress& progress, v1::Progress& message) {
  message.set_seconds(progress.seconds);
  message.set_iterations(progress.iterations);
  message.set_cost(progress.best.cost);
  message.set_undelivered(to_units(progress.best.undelivered));
}

void write_summary(const Request& request, const Outcome& outcome, const Control& control,
                   v1::SearchSummary& summary) {
  summary.set_algorithm(request.sequence ? static_cast<v1::Algorithm>(request.sequence->method)
                                         : v1::ALGORITHM_AUTO);
  summary.set_stop_reason(static_cast<v1::SearchSummary::StopReason>(outcome.stop_reason));
  summary.set_iterations(control.iterations());
  summary.set_seed(static_cast<std::int64_t>(request.effort.seed));
  summary.set_threads(request.effort.threads);
  for (const Progress& progress : control.history()) {
    write_progress(progress, *summary.add_history());
  }
}

}  // namespace hpso::wire
