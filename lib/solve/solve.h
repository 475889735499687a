// From a problem to a checked plan, by the chosen algorithm.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "control/control.h"
#include "model/problem.h"
#include "plan/plan.h"
#include "plan/warm_start.h"
#include "sequence/sequence.h"

namespace hpso {

struct Request {
  std::optional<double> time_limit;  // seconds, for the whole call
  Effort effort;
  std::optional<sequence::Settings> sequence;  // unset: the search over whole plans
  std::optional<Plan> initial_plan;            // not trusted
};

// The values are those of the schema's SearchSummary.StopReason.
enum class StopReason { kFinished = 1, kTimeLimit = 2, kIterationLimit = 3, kCancelled = 4 };

struct Outcome {
  Plan plan;
  StopReason stop_reason = StopReason::kFinished;
  std::vector<WarmStart::Change> initial_plan_changes;
  std::optional<sequence::Summary> sequence;
};

// First applies shortest paths to `open_networks`. Throws std::logic_error rather than return a
// plan that fails its check.
[[nodiscard]] Outcome solve(Problem& problem, std::span<const int> open_networks,
                            const Request& request, Control& control);

}  // namespace hpso
