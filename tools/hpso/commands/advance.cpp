// `hpso advance`: what remains of an instance and its plan at some time.
#include <algorithm>
#include <stdexcept>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/instance_clock.h"
#include "commands/library.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct AdvanceRequest {
  Request common;
  std::string time;
  std::string rest;
};

void add_advance_flags(Flags& flags, AdvanceRequest& request) {
  add_instance_and_plan(flags, request.common);
  flags
      .add_text("--at", "TIME",
                "11:00, 2026-03-02T11:00, \"day 2 11:00\", or a number of time units", request.time)
      .required = true;
  add_outputs(flags, "the instance of what remains", message_formats(), request.common.output)
      .required = true;
  flags.add_text("--rest", "FILE", "Write the rest of the plan, for `hpso solve --initial`",
                 request.rest);
}

double read_advance_time(const std::string& text, const InstanceClock& clock,
                         const v1::Instance& instance, const v1::Solution& plan) {
  // Tanks are drawn on from time 0 to the horizon, also while no vehicle is out.
  double from = instance.has_horizon() || plan.routes().empty() ? 0 : plan.routes(0).start_time();
  double to = instance.horizon();
  for (const v1::Route& route : plan.routes()) {
    from = std::min(from, route.start_time());
    to = std::max(to, route.end_time());
  }
  try {
    return clock.read(text, from, to);
  } catch (const std::invalid_argument& error) {
    throw BadInput("--at: " + quote(text) + " " + error.what());
  }
}

Origin advance_origin(const Request& request) {
  return [&request](const std::string& path) -> std::string {
    if (path == "time") return "--at";
    if (path != "plan" && !path.starts_with("plan.")) return instance_or_plan(request)(path);
    return origin_in(input_name(request.plan))(path.substr(std::min<std::size_t>(path.size(), 5)));
  };
}

ExitStatus run_advance(const AdvanceRequest& request) {
  const Request& common = request.common;
  OutputFlags rest_flags;
  rest_flags.format = common.output.format;
  if (!request.rest.empty()) rest_flags.paths = {request.rest};
  std::vector<std::string> paths = common.output.paths;
  paths.insert(paths.end(), rest_flags.paths.begin(), rest_flags.paths.end());
  require_safe_outputs(paths, {common.input, common.plan});
  const Outputs instance_outputs(common.output, message_formats(), {});
  const Outputs rest_outputs(rest_flags, message_formats(), {});

  const v1::Instance instance = load_instance(common);
  const v1::Solution plan = load_plan(common);
  show_clock_warnings(instance, common);
  const InstanceClock clock(instance.units());
  const double time = read_advance_time(request.time, clock, instance, plan);
  const v1::Remainder remainder = call_advance(instance, plan, time, advance_origin(common));
  instance_outputs.write(remainder.instance());
  rest_outputs.write(remainder.plan());

  const auto under_way =
      std::ranges::count_if(remainder.instance().vehicle_types(),
                            [](const v1::VehicleType& type) { return type.under_way(); });
  if (!instance_outputs.use_standard_output() && !rest_outputs.use_standard_output()) {
    print("At " + printable(clock.text(time)) + ": " + counted(under_way, "vehicle") +
          " under way. What remains: " + instance_summary(remainder.instance()) + "\n");
  }
  return kDone;
}

}  // namespace

Command advance_command() {
  return make_command("advance", "Make the instance of what remains of a plan at some time",
                      add_advance_flags, run_advance);
}

}  // namespace hpso::cli
