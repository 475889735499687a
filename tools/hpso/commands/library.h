// The C ABI in terms of messages. A refused input throws BadInput, any other failure
// std::runtime_error. `origin` turns the path of a finding into its place in the user's files.
#pragma once

#include <functional>
#include <string>

#include "hpso.h"
#include "hpso/v1/diagnostics.pb.h"
#include "hpso/v1/export.pb.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/options.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

using Origin = std::function<std::string(const std::string& path)>;
using ProgressListener = std::function<void(const v1::Progress&)>;

// Names `file` and the path.
Origin origin_in(const std::string& file);
std::string describe(const v1::Diagnostic& finding, const Origin& origin);

// An instance as the library gets it. Making this may take a while, so it comes before the solve.
struct PackedInstance {
  explicit PackedInstance(const v1::Instance& instance);

  const v1::Instance& message;
  std::string bytes;
};

// `listener` may be empty.
v1::Solution call_solve(const PackedInstance& instance, const v1::SolveOptions& options,
                        const hpso_cancellation* cancellation, ProgressListener listener,
                        const Origin& origin);
v1::Remainder call_advance(const v1::Instance& instance, const v1::Solution& plan, double time,
                           const Origin& origin);
v1::Evaluation call_evaluate(const v1::Instance& instance, const v1::Solution& sketch,
                             const Origin& origin);
v1::Suggestions call_suggest(const v1::Instance& instance, const v1::Solution& plan,
                             const v1::SuggestionQuery& query, const Origin& origin);
// Errors are returned, not thrown.
v1::Diagnostics call_validate(const v1::Instance& instance);
v1::CheckReport call_check(const v1::Instance& instance, const v1::Solution& plan,
                           const Origin& origin);
// Gives the file.
std::string call_export(const PackedInstance& instance, const v1::Solution& plan,
                        const v1::ExportOptions& options, const Origin& origin);

// Throws BadInput if there are errors.
void throw_errors(const v1::Diagnostics& diagnostics, const Origin& origin);

}  // namespace hpso::cli
