#include <algorithm>
#include <exception>
#include <iostream>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/interrupt.h"
#include "commands/library.h"
#include "commands/plans.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The options file first, so that flags override it.
v1::SolveOptions gather_options(const Request& request) {
  v1::SolveOptions options;
  if (!request.options_file.empty()) {
    ShownNotes notes;
    options = read_solve_options(read_file(request.options_file), notes);
  }
  for (const Setting& setting : request.settings) apply_setting(setting, options);
  if (!options.sequence().customers().empty() && options.algorithm() == v1::ALGORITHM_UNSPECIFIED) {
    options.set_algorithm(v1::ALGORITHM_DECODE);
  }
  return options;
}

// The user's limit is for the whole run. One that is not valid is left for the library to refuse.
void deduct_time_so_far(const Request& request, v1::SolveOptions& options) {
  const double limit = options.time_limit_seconds();
  if (!(limit > 0)) return;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - request.started;
  // Where the time is up already, a moment more may at least give a first plan.
  const double moment = std::min(limit, 0.05);
  const double left = limit - spent.count();
  options.set_time_limit_seconds(left > 0 ? left : moment);
  if (left > 0 || limit == moment) return;
  tell("warning", "reading took " + with_unit(spent.count(), "s") +
                      ", the whole time limit; an instance is read fastest as .pb");
}

// Names the flag or file that a finding's field came from.
Origin solve_origin(const Request& request, const GivenSketch& initial) {
  return [&request, &initial](std::string path) {
    if (path.starts_with("options.")) path.erase(0, path.find('.') + 1);
    const std::string field = path.substr(0, path.find_first_of(".["));
    if (find_field(*v1::SolveOptions::descriptor(), field) == nullptr) {
      return origin_in(input_name(request.input))(path);
    }
    if (field == "initial_plan" && !request.plan.empty()) {
      return initial.origin(request)(path);
    }
    for (const Setting& setting : request.settings) {
      if (path.starts_with(setting.path) || setting.path.starts_with(path + "."))
        return setting.flag;
    }
    return request.options_file.empty() ? path : origin_in(input_name(request.options_file))(path);
  };
}

Outputs solve_outputs(const Request& request) {
  // A plan may replace the initial one if both have the very same name: that is no mistake.
  std::vector<std::string> others = request.output.paths;
  std::erase(others, request.plan);
  if (!request.output.report.empty()) others.push_back(request.output.report);
  require_safe_outputs(others, {request.input, request.plan, request.options_file});
  OutputFlags flags = request.output;
  flags.skip_check = true;
  return {flags, plan_formats(), {request.input, request.options_file}};
}

void add_solve_flags(Flags& flags, Request& request) {
  const auto add_setting = [&](const std::string& flag, const std::string& type,
                               const std::string& path, const std::string& help) {
    flags.add_value(flag, type, help, [&request, flag, path](const std::string& value) {
      request.settings.push_back({flag, path, value});
    });
  };
  add_instance(flags, request);
  add_outputs(flags, "the plan", plan_formats(), request.output);
  flags.add_text("--report", "FILE", "Write the plan as an HTML page", request.output.report);
  add_setting("--time-limit", "SECONDS", "time_limit_seconds",
              "Wall clock, reading included; by default it stops within a minute");
  add_setting("--iterations", "N", "iteration_limit", "Stop after N, for a repeatable plan");
  add_setting("--seed", "N", "seed", "Of the random numbers; by default 0");
  add_setting("--threads", "N", "threads", "By default one per processor, at most 8");
  add_setting("--algorithm", "NAME", "algorithm", join(algorithm_names(), ", "));
  flags.add_text("--initial", "PLAN",
                 "Start from what is valid of this plan, sketch or table of stops", request.plan);
  add_setting("--strategy", "NAME", "sequence.strategy",
              "Loading strategy of the paper's algorithms: best, S1, S2, S3");
  add_setting("--sequence", "ID,ID,...", "sequence.customers",
              "Load and deliver along these customers, without a search");
  flags.add_list("--option", "NAME=VALUE",
                 "Any field of SolveOptions, as in sequence.particles=40; may be repeated",
                 [&request](const std::string& text) {
                   const auto [path, value] = name_and_value("--option", text, text.find('='));
                   request.settings.push_back({"--option " + printable(path), path, value});
                 });
  flags.add_text("--options-file", "FILE", "A SolveOptions message; flags override it",
                 request.options_file);
  flags.add_switch("-q,--quiet", "Show neither progress nor the schedule", request.quiet);
  add_plan_table_flags(flags, request);
}

}  // namespace

ExitStatus run_solve(const Request& request) {
  const Outputs outputs = solve_outputs(request);
  v1::SolveOptions options = gather_options(request);
  const v1::Instance instance = load_instance(request);
  outputs.require_suits(instance);
  const PackedInstance packed(instance);
  const GivenSketch initial =
      request.plan.empty() ? GivenSketch{} : load_sketch(request.plan, request, instance);
  if (!request.plan.empty()) *options.mutable_initial_plan() = initial.sketch;
  const Origin origin = solve_origin(request, initial);

  const v1::Solution plan = [&] {
    ProgressLine progress;
    deduct_time_so_far(request, options);
    return call_solve(packed, options, cancel_on_interrupt(),
                      request.quiet ? ProgressListener() : progress.listener(), origin);
  }();

  // Files first: a closed pipe must not lose the plan, and a full disk must not hide it.
  std::exception_ptr failure;
  try {
    outputs.write(packed, plan);
  } catch (const std::runtime_error&) {
    failure = std::current_exception();
  }
  const auto summary = v1::ExportOptions::FORMAT_SUMMARY;
  if (outputs.use_standard_output()) {
    if (!request.quiet) std::cerr << outputs.text(summary, packed, plan);
  } else {
    const bool brief = request.quiet && !failure;
    print(outputs.text(brief ? summary : v1::ExportOptions::FORMAT_SCHEDULE, packed, plan));
  }
  show_warnings(plan.warnings(), origin);
  if (failure) std::rethrow_exception(failure);
  return plan.status() == v1::Solution::STATUS_COMPLETE ? kDone : kFallsShort;
}

Command solve_command() {
  return make_command("solve", "Plan the deliveries of an instance", add_solve_flags, run_solve);
}

}  // namespace hpso::cli
