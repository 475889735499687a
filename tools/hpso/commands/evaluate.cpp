// `hpso evaluate`, which finishes and prices a sketch, and `hpso suggest`, which finds a customer's
// place on each vehicle.
#include <algorithm>
#include <iostream>

#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/instance_clock.h"
#include "commands/plans.h"
#include "display/text_table.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

void add_evaluate_flags(Flags& flags, Request& request) {
  add_instance(flags, request);
  flags
      .add_text("SKETCH", "", "Vehicles and their customers in order: a table, or a plan",
                request.plan)
      .required = true;
  add_outputs(flags, "the plan", plan_formats(), request.output);
  flags.add_text("--report", "FILE", "Write the plan as an HTML page", request.output.report);
  flags.add_switch("-q,--quiet", "Do not show the schedule", request.quiet);
  add_plan_table_flags(flags, request);
}

ExitStatus run_evaluate(const Request& request) {
  const Outputs outputs(request.output, plan_formats(), {request.input, request.plan});
  const v1::Instance instance = load_instance(request);
  outputs.require_suits(instance);
  const GivenSketch given = load_sketch(request.plan, request, instance);
  const v1::Evaluation evaluation = evaluate(given, request, instance);
  const v1::Solution& plan = evaluation.plan();
  const PackedInstance packed(instance);
  outputs.write(packed, plan);
  const bool is_brief = request.quiet || outputs.use_standard_output();
  const std::string text = outputs.text(
      is_brief ? v1::ExportOptions::FORMAT_SUMMARY : v1::ExportOptions::FORMAT_SCHEDULE, packed,
      plan);
  outputs.use_standard_output() ? static_cast<void>(std::cerr << text) : print(text);
  show_clock_warnings(instance, request);
  show_warnings(plan.warnings(), given.origin(request));
  if (given.is_table)
    show_warnings(evaluation.report().violations(),
                  [&](const std::string& path) { return given.place(path, plan); });
  return evaluation.report().valid() && evaluation.report().complete() ? kDone : kFallsShort;
}

struct SuggestRequest {
  Request common;
  v1::SuggestionQuery query;
};

void add_suggest_flags(Flags& flags, SuggestRequest& request) {
  add_instance_and_plan(flags, request.common);
  v1::SuggestionQuery& query = request.query;
  const auto require_utf8 = [](const std::string& flag, const std::string& text) {
    if (valid_utf8_length(text) < text.size())
      throw BadInput(flag + ": " + quote(text) + " is not UTF-8");
    return text;
  };
  flags
      .add_value("--customer", "ID", "Whose orders to place; stops that it has are taken out first",
                 [&query, require_utf8](const std::string& id) {
                   query.set_customer(require_utf8("--customer", id));
                 })
      .required = true;
  flags.add_list("--vehicle", "NAME", "Try only this vehicle; may be repeated",
                 [&query, require_utf8](const std::string& name) {
                   query.add_vehicles(require_utf8("--vehicle", name));
                 });
  flags.add_value("--max-results", "N", "List only the best N", [&query](const std::string& text) {
    query.set_max_results(whole_number("--max-results", text));
  });
  add_outputs(flags, "the Suggestions", message_formats(), request.common.output);
}

// "trip 2, after A, before B"
std::string place_in(const v1::Route& route, const std::string& customer) {
  std::vector<std::string> places;
  for (int t = 0; t < route.trips_size(); ++t) {
    const auto& stops = route.trips(t).stops();
    const auto stop = std::ranges::find(stops, customer, &v1::Stop::customer);
    if (stop == stops.end()) continue;
    places.push_back("trip " + std::to_string(t + 1) + (stops.size() == 1 ? ", alone" : "") +
                     (stop != stops.begin() ? ", after " + (stop - 1)->customer() : "") +
                     (stop + 1 != stops.end() ? ", before " + (stop + 1)->customer() : ""));
  }
  return join(places, "; ");
}

std::string suggestions_text(const v1::Suggestions& found, const std::string& customer,
                             const v1::Instance& instance) {
  const InstanceClock clock(instance.units());
  display::TextTable valid({"Vehicle", "Start", ">Extra cost", "Place"});
  display::TextTable misses = valid;
  std::size_t count = 0;
  for (const v1::Suggestion& suggestion : found.suggestions()) {
    display::TextTable& table = suggestion.violations().empty() ? valid : misses;
    count += suggestion.violations().empty() ? 1 : 0;
    table.add_row({suggestion.vehicle(), clock.text(suggestion.service_start()),
                   with_unit(suggestion.extra_cost(), instance.units().currency()),
                   suggestion.routes().empty() ? "" : place_in(suggestion.routes(0), customer)});
    for (int i = 1; i < suggestion.routes_size(); ++i) {
      const std::string place = place_in(suggestion.routes(i), customer);
      if (!place.empty())
        table.add_remark(1, "with " + suggestion.routes(i).vehicle_name() + ": " + place);
    }
    for (const v1::Diagnostic& breach : suggestion.violations())
      table.add_remark(1, breach.message());
  }
  std::string text = count == 0 ? "No place for " + printable(customer) + " keeps every rule\n"
                                : "Places for " + printable(customer) +
                                      " that keep every rule, the cheapest first\n" + valid.text();
  if (std::cmp_less(count, found.suggestions_size())) text += "\nNearest misses\n" + misses.text();
  return text;
}

ExitStatus run_suggest(const SuggestRequest& request) {
  const Request& common = request.common;
  const Outputs outputs(common.output, message_formats(), {common.input, common.plan});
  const v1::Instance instance = load_instance(common);
  const GivenSketch given = load_sketch(common.plan, common, instance);
  const v1::Suggestions found =
      call_suggest(instance, given.sketch, request.query, [&](std::string path) -> std::string {
        if (path.starts_with("query.")) path.erase(0, path.find('.') + 1);
        if (path == "customer") return "--customer";
        if (path == "max_results") return "--max-results";
        return path.starts_with("vehicles") ? "--vehicle" : given.origin(common)(path);
      });
  outputs.write(found);
  show_clock_warnings(instance, common);
  if (!outputs.use_standard_output())
    print(suggestions_text(found, request.query.customer(), instance));
  return !found.suggestions().empty() && found.suggestions(0).violations().empty() ? kDone
                                                                                   : kFallsShort;
}

}  // namespace

Command evaluate_command() {
  return make_command("evaluate", "Work out the loads, times, costs and breaches of given stops",
                      add_evaluate_flags, run_evaluate);
}

Command suggest_command() {
  return make_command("suggest", "List where a customer fits on each vehicle, and at what cost",
                      add_suggest_flags, run_suggest);
}

}  // namespace hpso::cli
