#include "export/export_call.h"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "export/html_report.h"
#include "export/plan_csv.h"
#include "export/plan_geojson.h"
#include "export/restriction.h"
#include "export/schedule.h"
#include "export/summary.h"
#include "model/names.h"
#include "model/text.h"
#include "plan/totals.h"
#include "wire/instance.h"
#include "wire/options.h"
#include "wire/solution.h"

namespace hpso::wire {
namespace {

using v1::ExportOptions;

void check_options(const ExportOptions& options, const ReadInstance& read, const v1::Solution& plan,
                   Findings& findings) {
  const Path root(kOptionsRoot);
  const VehicleDirectory fleet(read.problem.vehicle_types);
  const auto has_route = [&](const std::string& name) {
    return std::ranges::count(plan.routes(), name, &v1::Route::vehicle_name) > 0;
  };
  for (int i = 0; i < options.vehicles_size(); ++i) {
    const std::string& name = options.vehicles(i);
    if (!fleet.find(name).empty() || has_route(name)) continue;
    const std::string example =
        plan.routes().empty()
            ? ""
            : "; they have names such as " + in_quotes(plan.routes(0).vehicle_name());
    findings.error(Diagnostic::CODE_UNKNOWN_ID, root.field("vehicles", i),
                   "no vehicle is called " + in_quotes(name) + example);
  }
  const auto has_position = [](const v1::Location& it) {
    return it.has_point() || it.has_lat_lng();
  };
  if (options.format() == ExportOptions::FORMAT_GEOJSON &&
      std::ranges::none_of(read.message->locations(), has_position)) {
    findings.error(Diagnostic::CODE_CONFLICT, root.field("format"),
                   "GeoJSON needs coordinates, and no location has a point or a lat_lng; the HTML "
                   "report can draw the routes from the distances");
  }
}

// No search has tried to deliver what an edit took out of the plan, so none is to blame.
void reword_new_shortfalls(const v1::Solution& stated, v1::Solution& described) {
  std::set<std::string> stated_reasons;
  const auto key = [](const v1::Shortfall& gap) {
    return gap.customer() + '\n' + gap.product() + '\n' + gap.reason();
  };
  for (const v1::Shortfall& gap : stated.shortfalls()) stated_reasons.insert(key(gap));
  for (v1::Shortfall& gap : *described.mutable_shortfalls()) {
    if (gap.proven() || stated_reasons.contains(key(gap))) continue;
    gap.set_code(v1::Shortfall::CODE_NOT_PLACED);
    gap.set_reason("no route of the plan brings it");
  }
}

// Checks the plan, and works out all that follows from its routes. It may be from an earlier
// release or edited by hand, so what it states of that may be missing or stale.
v1::CheckReport work_out(ReadInstance& read, v1::Solution& solution, Findings& findings) {
  close_networks(read);
  Plan plan = read_plan(solution, read.problem);
  v1::CheckReport report;
  write_verdict(check(read.problem, plan), read.problem, solution, report);
  for (const Diagnostic& fault : report.violations()) {
    if (fault.code() != Diagnostic::CODE_UNKNOWN_ID &&
        fault.code() != Diagnostic::CODE_NOT_FINITE) {
      continue;
    }
    findings.error(fault.code(), Path("plan").field(fault.path()), fault.message());
  }
  if (findings.has_errors()) return report;

  describe(read.problem, plan);
  v1::Solution described;
  write_plan(plan, read.problem, described);
  reword_new_shortfalls(solution, described);
  if (solution.has_search()) described.set_search(solution.search());
  *described.mutable_warnings() = solution.warnings();
  solution = std::move(described);
  return report;
}

// They are worked out anew, so it does not matter if they name what is gone.
void forget_derived_lists(v1::Solution& solution) {
  solution.clear_broken_promises();
  solution.clear_silos();
  for (v1::Route& route : *solution.mutable_routes()) route.clear_returned();
}

void name_vehicles(const Problem& problem, v1::Solution& solution) {
  const Plan plan = read_plan(solution, problem);
  for (int i = 0; i < solution.routes_size(); ++i) {
    const Plan::Route& route = plan.routes[i];
    solution.mutable_routes(i)->set_vehicle_name(
        problem.vehicle_types[route.vehicle_type].name_of(route.vehicle));
  }
}

std::string write_file(output::PlanFacts& facts, const ExportOptions& options) {
  if (options.format() <= ExportOptions::FORMAT_HTML)
    facts.layout = output::lay_out(facts.instance);
  if (!options.vehicles().empty()) output::keep_only_vehicles(options.vehicles(), facts);
  if (options.without_costs()) output::remove_costs(facts);
  switch (options.format()) {
    case ExportOptions::FORMAT_SCHEDULE:
      return output::schedule_text(facts) + output::summary_text(facts);
    case ExportOptions::FORMAT_SUMMARY:
      return output::summary_text(facts);
    case ExportOptions::FORMAT_CSV:
      return output::plan_csv(facts, options.csv_style() == ExportOptions::CSV_STYLE_SEMICOLONS
                                         ? output::CsvStyle::kSemicolons
                                         : output::CsvStyle::kCommas);
    case ExportOptions::FORMAT_GEOJSON:
      return output::plan_geojson(facts);
    default:
      return output::html_report(facts);
  }
}

}  // namespace

Reply export_call(Bytes instance, Bytes plan, Bytes options) {
  Findings findings;
  const auto refusal = [&findings] { return Reply{false, codec::encode(findings.take())}; };
  std::optional<ReadInstance> read = read_instance(instance, findings);
  v1::Solution solution;
  ExportOptions wanted;
  const bool has_plan = parse(plan, Path("plan"), solution, findings);
  const bool has_options = parse(options, Path(kOptionsRoot), wanted, findings);
  if (!read || !has_plan || !has_options || findings.has_errors()) return refusal();
  if (!wanted.skip_check()) forget_derived_lists(solution);
  output::Catalog(*read->message).require_names(solution, findings);
  if (findings.has_errors()) return refusal();

  name_vehicles(read->problem, solution);
  check_options(wanted, *read, solution, findings);
  v1::CheckReport report;
  if (!findings.has_errors() && !wanted.skip_check()) report = work_out(*read, solution, findings);
  if (findings.has_errors()) return refusal();
  const auto facts = std::make_unique<output::PlanFacts>(read->problem, std::move(*read->message),
                                                         std::move(solution), report);
  return {true, write_file(*facts, wanted)};
}

}  // namespace hpso::wire
