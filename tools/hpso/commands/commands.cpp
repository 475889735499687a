#include "commands/commands.h"

#include <algorithm>
#include <stdexcept>

#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/instance_clock.h"
#include "commands/library.h"
#include "commands/plans.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

std::string verdict_text(const v1::Instance& instance, const v1::CheckReport& report) {
  if (!report.valid())
    return "Invalid plan: " + counted(report.violations_size(), "violation") + "\n";
  const v1::Units& units = instance.units();
  return (report.complete() ? "Valid, complete plan: cost " : "Valid but partial plan: cost ") +
         with_unit(report.cost(), units.currency()) + ", distance " +
         with_unit(report.distance(), units.distance()) +
         (report.complete() ? ""
                            : ", undelivered " + printable(display::rounded_amount(
                                                     report.undelivered(), units.quantity()))) +
         "\n";
}

// The library shows a plan that breaks rules, but not one that names what the instance lacks.
void require_plan_of(const PackedInstance& instance, const v1::Solution& plan,
                     const Request& request) {
  v1::ExportOptions options;
  options.set_format(v1::ExportOptions::FORMAT_SUMMARY);
  call_export(instance, plan, options, [&](const std::string& path) {
    return input_name(request.plan) + " is not a plan for " + input_name(request.input) + ": " +
           path.substr(path.find('.') + 1);
  });
}

void add_check_flags(Flags& flags, Request& request) {
  add_instance_and_plan(flags, request);
  add_outputs(flags, "the CheckReport", message_formats(), request.output);
}

void add_validate_flags(Flags& flags, Request& request) {
  add_instance(flags, request);
  add_outputs(flags, "the Diagnostics", message_formats(), request.output);
}

void add_convert_flags(Flags& flags, Request& request) {
  flags.add_text("IN", "", "An instance or a plan", request.input).required = true;
  flags
      .add_value("OUT", "", "A .json, .pb or .txtpb file",
                 [&request](const std::string& path) { request.output.paths.push_back(path); })
      .required = true;
  add_format(flags, "--format", "Format of an output without such an extension", message_formats(),
             request.output.format);
  add_reading_flags(flags, request.reading);
}

void add_report_flags(Flags& flags, Request& request) {
  add_instance_and_plan(flags, request);
  flags.add_text("-o,--output", "FILE", "The .html file", request.output.report).required = true;
  add_restrictions(flags, request.output);
}

void add_export_flags(Flags& flags, Request& request) {
  add_instance_and_plan(flags, request);
  add_outputs(flags, "the plan", plan_formats(), request.output);
  add_restrictions(flags, request.output);
}

}  // namespace

v1::Instance load_instance(const Request& request) {
  ShownNotes notes;
  return read_instance(read_file(request.input), request.reading, notes);
}

Origin instance_or_plan(const Request& request) {
  return [&request](const std::string& path) {
    const std::string field = path.substr(0, path.find_first_of(".["));
    const bool in_plan = find_field(*v1::Solution::descriptor(), field) != nullptr;
    return origin_in(input_name(in_plan ? request.plan : request.input))(path);
  };
}

void show_clock_warnings(const v1::Instance& instance, const Request& request) {
  const InstanceClock clock(instance.units());
  const auto show = [&](const std::string& field, const std::string& warning) {
    if (warning.empty()) return;
    tell("warning", origin_in(input_name(request.input))(field) + ": " + warning);
  };
  show("units.time_zero", clock.time_zero_warning());
  show("units.time_zone", clock.time_zone_warning());
}

void print(const std::string& text) { replace_file(std::string(kStandardStream), text); }

std::string instance_summary(const v1::Instance& instance) {
  std::size_t orders = 0;
  std::size_t tanks = 0;
  for (const v1::Customer& customer : instance.customers()) {
    for (const v1::Demand& demand : customer.demands()) ++(demand.has_tank() ? tanks : orders);
  }
  return counted(instance.customers_size(), "customer") + ", " + counted(orders, "order") + ", " +
         (tanks > 0 ? counted(tanks, "tank") + ", " : "") +
         counted(instance.products_size(), "product") + ", " +
         counted(instance.depots_size(), "depot") + ", " +
         counted(instance.vehicle_types_size(), "vehicle type");
}

ExitStatus run_validate(const Request& request) {
  const Outputs outputs(request.output, message_formats(), {request.input});
  const v1::Instance instance = load_instance(request);
  const v1::Diagnostics diagnostics = call_validate(instance);
  outputs.write(diagnostics);
  const Origin origin = origin_in(input_name(request.input));
  show_warnings(diagnostics.warnings(), origin);
  throw_errors(diagnostics, origin);
  if (!outputs.use_standard_output()) print("Valid instance: " + instance_summary(instance) + "\n");
  return kDone;
}

ExitStatus run_check(const Request& request) {
  const Outputs outputs(request.output, message_formats(), {request.input, request.plan});
  const v1::Instance instance = load_instance(request);
  const v1::CheckReport report =
      call_check(instance, load_plan(request, instance), instance_or_plan(request));
  outputs.write(report);
  show_clock_warnings(instance, request);
  std::string text;
  for (const v1::Diagnostic& violation : report.violations()) {
    text += describe(violation, origin_in(input_name(request.plan))) + "\n";
  }
  if (!outputs.use_standard_output()) print(text + verdict_text(instance, report));
  return report.valid() && report.complete() ? kDone : kFallsShort;
}

ExitStatus run_export(const Request& request) {
  const Outputs outputs(request.output, plan_formats(), {request.input, request.plan});
  const v1::Instance instance = load_instance(request);
  const v1::Solution plan = load_plan(request, instance);
  const v1::CheckReport report = call_check(instance, plan, instance_or_plan(request));
  outputs.require_suits(instance);
  const PackedInstance packed(instance);
  if (!report.valid()) require_plan_of(packed, plan, request);
  outputs.write(packed, plan);
  if (request.output.paths.empty() && request.output.report.empty()) {
    print(outputs.text(v1::ExportOptions::FORMAT_SCHEDULE, packed, plan));
  }
  show_clock_warnings(instance, request);
  show_warnings(report.violations(), origin_in(input_name(request.plan)));
  return report.valid() && report.complete() ? kDone : kFallsShort;
}

ExitStatus run_convert(const Request& request) {
  for (const std::string& path : request.output.paths) {
    const Format format = format_of_path(path).value_or(Format::kJson);
    if (std::ranges::count(plan_formats(), format) == std::ranges::count(message_formats(), format))
      continue;
    throw BadInput(format_name(format) + " needs the instance and the plan: " +
                   "hpso export INSTANCE PLAN --output " + printable(path));
  }
  const Outputs outputs(request.output, message_formats(), {request.input});
  ShownNotes notes;
  std::visit([&](const Message& message) { outputs.write(message); },
             read_document(read_file(request.input), request.reading, notes));
  return kDone;
}

std::vector<Command> all_commands() {
  return {
      solve_command(),
      make_command("check", "Check that a plan keeps every rule and is complete", add_check_flags,
                   run_check),
      make_command("validate", "List the errors and warnings of an instance", add_validate_flags,
                   run_validate),
      make_command("convert", "Write an instance or a plan in another format", add_convert_flags,
                   run_convert),
      evaluate_command(),
      suggest_command(),
      compare_command(),
      advance_command(),
      roll_command(),
      import_command(),
      matrix_request_command(),
      make_command("report", "Write a plan as one HTML page", add_report_flags, run_export),
      make_command("export", "Write a plan as a workbook, CSV or GeoJSON, or print it",
                   add_export_flags, run_export),
  };
}

}  // namespace hpso::cli
