// `hpso advance`: what remains of an instance and its plan at some time. And `hpso roll`, which
// adds what the day's tables say.
#include <algorithm>
#include <stdexcept>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/import_request.h"
#include "commands/instance_clock.h"
#include "commands/library.h"
#include "commands/plans.h"
#include "import/promises.h"
#include "roll/roll.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct AdvanceRequest {
  Request common;
  std::string time;
  std::string rest;
  ImportRequest tables;  // advancing alone has only the prices among its settings
};

void add_time_and_outputs(Flags& flags, AdvanceRequest& request) {
  flags
      .add_text("--at", "TIME",
                "11:00, 2026-03-02T11:00, \"day 2 11:00\", or a number of time units", request.time)
      .required = true;
  add_outputs(flags, "the instance of what remains", message_formats(), request.common.output)
      .required = true;
  flags.add_text("--rest", "FILE", "Write the rest of the plan, for `hpso solve --initial`",
                 request.rest);
}

void add_advance_flags(Flags& flags, AdvanceRequest& request) {
  add_instance_and_plan(flags, request.common);
  add_time_and_outputs(flags, request);
  flags.begin_group("The price of changing the plan");
  add_setting_flags(flags, request.tables.flags,
                    [](std::string_view name) { return is_one_of(name, kPriceSettings); });
}

void add_roll_flags(Flags& flags, AdvanceRequest& request) {
  flags.add_text("INSTANCE", "", "Yesterday's", request.common.input).required = true;
  flags.add_text("PLAN", "", "Yesterday's", request.common.plan).required = true;
  flags.add_text("INPUT", "", "Today's workbook, or a folder with tanks.csv, orders.csv and so on",
                 request.tables.paths.input);
  add_time_and_outputs(flags, request);
  add_table_flags(flags, request.tables);
  flags.begin_group("Settings, which a mapping may hold too");
  add_setting_flags(flags, request.tables.flags,
                    [](std::string_view name) { return !is_one_of(name, "depot time-zero"); });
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

// Changes the remainder, and returns the lines that tell how.
using Amendment = std::function<std::string(const Yesterday&, double time, v1::Remainder&)>;

ExitStatus advance_and_amend(const AdvanceRequest& request, std::vector<std::string> inputs,
                             const Amendment& amend) {
  const Request& common = request.common;
  OutputFlags rest_flags;
  rest_flags.format = common.output.format;
  if (!request.rest.empty()) rest_flags.paths = {request.rest};
  std::vector<std::string> paths = common.output.paths;
  paths.insert(paths.end(), rest_flags.paths.begin(), rest_flags.paths.end());
  inputs.insert(inputs.end(), {common.input, common.plan});
  require_safe_outputs(paths, inputs);
  const Outputs instance_outputs(common.output, message_formats(), {});
  const Outputs rest_outputs(rest_flags, message_formats(), {});

  const v1::Instance instance = load_instance(common);
  const v1::Solution plan = load_plan(common, instance);
  show_clock_warnings(instance, common);
  const InstanceClock clock(instance.units());
  const double time = read_advance_time(request.time, clock, instance, plan);
  v1::Remainder remainder = call_advance(instance, plan, time, advance_origin(common));
  const std::string changes = amend({instance, plan}, time, remainder);
  instance_outputs.write(remainder.instance());
  rest_outputs.write(remainder.plan());

  const auto under_way =
      std::ranges::count_if(remainder.instance().vehicle_types(),
                            [](const v1::VehicleType& type) { return type.under_way(); });
  if (!instance_outputs.use_standard_output() && !rest_outputs.use_standard_output()) {
    print("At " + printable(clock.text(time)) + ": " + counted(under_way, "vehicle") +
          " under way. What remains: " + instance_summary(remainder.instance()) + "\n" + changes);
  }
  return kDone;
}

ExitStatus run_advance(const AdvanceRequest& request) {
  const ImportOptions options = options_of(request.tables.flags);
  return advance_and_amend(request, {}, [&](const Yesterday&, double, v1::Remainder& remainder) {
    v1::Instance& instance = *remainder.mutable_instance();
    set_promise_prices(options, instance);
    if (!request.tables.flags.settings.empty())
      throw_errors(call_validate(instance), origin_in("the prices"));
    return instance.has_baseline() ? "  " + promises_text(instance) + "\n" : "";
  });
}

ExitStatus run_roll(const AdvanceRequest& request) {
  std::optional<ShownNotes> notes(std::in_place);
  const ImportSources sources = find_sources(request.tables, *notes);
  const ImportInput input = load_tables(sources.files.candidates, sources.files.road_matrix);
  if (input.tables.empty() && !request.tables.paths.input.empty()) {
    throw BadInput(
        input_name(request.tables.paths.input) +
        ": no file or sheet has a table's name; name one as in --tanks NAME, or pass --mapping");
  }
  return advance_and_amend(request, sources.paths,
                           [&](const Yesterday& yesterday, double time, v1::Remainder& remainder) {
                             Rolled rolled = roll(yesterday, remainder, time, input,
                                                  options_of(sources.mapping), *notes);
                             notes.reset();
                             validate_imported(rolled.imported);
                             remainder.mutable_instance()->Swap(&rolled.imported.instance);
                             remainder.mutable_plan()->Swap(&rolled.start);
                             return rolled.imported.summary;
                           });
}

}  // namespace

Command advance_command() {
  return make_command("advance", "Make the instance of what remains of a plan at some time",
                      add_advance_flags, run_advance);
}

Command roll_command() {
  return make_command("roll",
                      "Advance a plan, and add the readings, orders and delays of today's tables",
                      add_roll_flags, run_roll);
}

}  // namespace hpso::cli
