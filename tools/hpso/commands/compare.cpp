// `hpso compare`: what differs between two plans for one instance.
#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/cost_kinds.h"
#include "commands/files.h"
#include "commands/instance_clock.h"
#include "commands/plans.h"
#include "display/text_table.h"
#include "import/promises.h"
#include "import/vehicle_index.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct CompareRequest {
  Request common;
  std::string second;
  std::string tolerance;
};

struct Visit {
  std::string vehicle;
  double time;
  std::map<std::string, double> amounts;  // by product

  [[nodiscard]] bool delivers_the_same(const Visit& other) const {
    return std::ranges::equal(amounts, other.amounts, [](const auto& a, const auto& b) {
      return a.first == b.first && std::abs(a.second - b.second) < 0.005;
    });
  }
};

struct ComparedPlan {
  std::string name;
  v1::Evaluation evaluation;
  std::map<std::string, std::vector<Visit>> visits = {};  // by customer
};

// A plan from the solver says what people were told, even if the instance has changed since. A
// sketch does not, nor does a plan whose stops were moved about.
bool states_its_times(const v1::Solution& plan) {
  return plan.status() != v1::Solution::STATUS_UNSPECIFIED &&
         std::ranges::all_of(plan.routes(), [](const v1::Route& route) {
           std::vector<double> times = {route.start_time()};
           for (const v1::Trip& trip : route.trips()) {
             for (const v1::Stop& stop : trip.stops()) times.push_back(stop.service_start());
           }
           times.push_back(route.end_time());
           return route.stops().empty() && !route.vehicle_type().empty() &&
                  std::ranges::is_sorted(times);
         });
}

// Its stops that are done, and its vehicles as they were then, are no part of the instance.
bool is_from_before_an_advance(const v1::Solution& plan, const v1::Instance& instance) {
  const auto starts_too_soon = [&](const v1::Route& route) {
    return std::ranges::all_of(instance.vehicle_types(), [&](const v1::VehicleType& type) {
      return route.start_time() < type.shift().start() - 1e-6;
    });
  };
  return instance.has_baseline() && states_its_times(plan) &&
         std::ranges::any_of(plan.routes(), starts_too_soon);
}

ComparedPlan load_compared(const std::string& path, const Request& request,
                           const v1::Instance& instance) {
  const GivenSketch given = load_sketch(path, request, instance);
  if (is_from_before_an_advance(given.sketch, instance)) {
    tell("warning", input_name(path) +
                        " begins before the instance does; for what has changed since, compare the "
                        "file that `hpso roll` or `hpso advance` writes with --rest");
  }
  ComparedPlan compared{input_name(path), evaluate(given, request, instance)};
  const v1::Solution& plan =
      states_its_times(given.sketch) ? given.sketch : compared.evaluation.plan();
  for (const v1::Route& route : plan.routes()) {
    const auto type =
        std::ranges::find(instance.vehicle_types(), route.vehicle_type(), &v1::VehicleType::id);
    const std::string vehicle = type == instance.vehicle_types().end()
                                    ? route.vehicle_name()
                                    : name_of_vehicle(*type, route.vehicle());
    for (const v1::Trip& trip : route.trips()) {
      for (const v1::Stop& stop : trip.stops()) {
        Visit& visit =
            compared.visits[stop.customer()].emplace_back(Visit{vehicle, stop.service_start(), {}});
        for (const v1::Load& load : stop.deliveries())
          visit.amounts[load.product()] += load.quantity();
      }
    }
  }
  return compared;
}

std::string totals_text(const ComparedPlan& first, const ComparedPlan& second,
                        const v1::Units& units) {
  display::TextTable table({"", ">" + first.name, ">" + second.name, ">Change"});
  const auto add = [&](const std::string& label, const std::string& unit, const auto& figure_of,
                       bool always) {
    const double a = figure_of(first.evaluation), b = figure_of(second.evaluation);
    if (a == 0 && b == 0 && !always) return;
    const std::string change = with_unit(std::abs(b - a), "");
    const std::string sign = b > a ? "+" : "-";
    const bool has_share = label == "Total cost" && a > 0;
    table.add_row(
        {label + (unit.empty() ? "" : " (" + unit + ")"), with_unit(a, ""), with_unit(b, ""),
         change == "0"
             ? "0"
             : sign + change +
                   (has_share ? " (" + sign + with_unit(std::abs(b - a) / a * 100, "", 1) + "%)"
                              : "")});
  };
  const auto sum_over_routes = [](const auto& count) {
    return [count](const v1::Evaluation& it) {
      double sum = 0;
      for (const v1::Route& route : it.plan().routes()) sum += count(route);
      return sum;
    };
  };
  add(
      "Total cost", units.currency(), [](const v1::Evaluation& it) { return it.plan().cost(); },
      true);
  for (const CostKind& kind : kCostKinds)
    add(
        "  " + fold(kind.name), "",
        [&](const v1::Evaluation& it) { return (it.plan().costs().*kind.of)(); }, false);
  add(
      "Distance", units.distance(), [](const v1::Evaluation& it) { return it.plan().distance(); },
      true);
  add("Vehicles", "",
      sum_over_routes([](const v1::Route& route) { return route.trips().empty() ? 0 : 1; }), true);
  add("Trips", "", sum_over_routes([](const v1::Route& route) { return route.trips_size(); }),
      true);
  add(
      "Not delivered", units.quantity(),
      [](const v1::Evaluation& it) { return it.report().undelivered(); }, false);
  add(
      "Broken rules", "", [](const v1::Evaluation& it) { return it.report().violations_size(); },
      false);
  return table.text();
}

using VisitPair = std::pair<const Visit*, const Visit*>;  // one may be null

// Those that differ in the fewest ways go together first, and then those that are nearest in time.
std::vector<VisitPair> pair_up(const std::vector<Visit>& before, const std::vector<Visit>& after,
                               double tolerance) {
  std::vector<std::tuple<int, double, std::size_t, std::size_t>> candidates;
  for (std::size_t i = 0; i < before.size(); ++i) {
    for (std::size_t j = 0; j < after.size(); ++j) {
      const double shift = std::abs(before[i].time - after[j].time);
      const int changes = (before[i].vehicle != after[j].vehicle ? 1 : 0) +
                          (shift > tolerance ? 1 : 0) +
                          (before[i].delivers_the_same(after[j]) ? 0 : 1);
      candidates.emplace_back(std::min(changes, 2), shift, i, j);
    }
  }
  std::ranges::sort(candidates);
  std::vector<VisitPair> pairs;
  pairs.reserve(before.size());
  for (const Visit& visit : before) pairs.emplace_back(&visit, nullptr);
  std::vector<bool> is_paired(after.size());
  for (const auto& [changes, shift, i, j] : candidates) {
    if (pairs[i].second != nullptr || is_paired[j]) continue;
    pairs[i].second = &after[j];
    is_paired[j] = true;
  }
  for (std::size_t j = 0; j < after.size(); ++j) {
    if (!is_paired[j]) pairs.emplace_back(nullptr, &after[j]);
  }
  std::ranges::sort(pairs, {}, [](const VisitPair& pair) {
    return (pair.first != nullptr ? pair.first : pair.second)->time;
  });
  return pairs;
}

class StopChanges {
 public:
  StopChanges(const v1::Units& units, double tolerance)
      : clock_(units),
        tolerance_(tolerance),
        table_({"Customer", "Change", "Vehicle", "Start",
                units.quantity().empty() ? "Delivery" : "Delivery (" + units.quantity() + ")"}) {}

  void add(const std::string& customer, const std::vector<Visit>& before,
           const std::vector<Visit>& after) {
    for (const auto& [old, now] : pair_up(before, after, tolerance_)) {
      const Visit& a = old != nullptr ? *old : *now;
      const Visit& b = now != nullptr ? *now : *old;
      std::vector<std::string> changes;
      const auto show = [&](const char* kind, bool differs, const std::string& from,
                            const std::string& to) {
        if (differs) changes.emplace_back(kind);
        return differs ? from + " -> " + to : to;
      };
      const std::string vehicle = show("vehicle", a.vehicle != b.vehicle, a.vehicle, b.vehicle);
      const std::string time = show("time", std::abs(a.time - b.time) > tolerance_,
                                    clock_.text(a.time), clock_.text(b.time));
      const std::string cargo =
          show("amount", !a.delivers_the_same(b), cargo_text(a), cargo_text(b));
      if (old == nullptr || now == nullptr) changes.emplace_back(old == nullptr ? "new" : "gone");
      for (const std::string& change : changes) ++counts_[change];
      ++counts_[changes.empty() ? "same" : "any"];
      if (!changes.empty()) table_.add_row({customer, join(changes, ", "), vehicle, time, cargo});
    }
  }

  std::string text() {
    const auto count = [&](const std::string& kind) { return std::to_string(counts_[kind]); };
    if (counts_["any"] == 0) return "No stop differs, of " + count("same") + "\n";
    return "Stops: " + count("same") + " the same, " + count("vehicle") + " on another vehicle, " +
           count("time") + " at another time, " + count("amount") + " with another amount, " +
           count("new") + " new, " + count("gone") + " gone\n" + table_.text();
  }

 private:
  static std::string cargo_text(const Visit& visit) {
    std::vector<std::string> parts;
    for (const auto& [product, amount] : visit.amounts)
      parts.push_back(product + " " + with_unit(amount, ""));
    return parts.empty() ? "nothing" : join(parts, ", ");
  }

  InstanceClock clock_;
  double tolerance_;
  display::TextTable table_;
  std::map<std::string, int> counts_;
};

ExitStatus run_compare(const CompareRequest& request) {
  const Request& common = request.common;
  require_safe_outputs({}, {common.input, common.plan, request.second});
  const v1::Instance instance = load_instance(common);
  const v1::Units& units = instance.units();
  const double tolerance = request.tolerance.empty()
                               ? unit_factor("min", units.time(), Measure::kTime).value_or(0.005)
                               : read_span("--time-tolerance", request.tolerance, units);
  ComparedPlan first = load_compared(common.plan, common, instance);
  ComparedPlan second = load_compared(request.second, common, instance);
  StopChanges changes(units, tolerance);
  for (const v1::Customer& customer : instance.customers())
    changes.add(customer.id(), first.visits[customer.id()], second.visits[customer.id()]);
  print(totals_text(first, second, units) + "\n" + changes.text());
  show_clock_warnings(instance, common);
  for (const ComparedPlan* plan : {&first, &second}) {
    const v1::CheckReport& report = plan->evaluation.report();
    if (report.valid() && report.complete()) continue;
    tell("warning", plan->name +
                        (report.valid() ? " is partial"
                                        : " breaks " + counted(report.violations_size(), "rule")) +
                        ", so its cost may be too low; `hpso evaluate` tells more");
  }
  return kDone;
}

void add_compare_flags(Flags& flags, CompareRequest& request) {
  add_instance_and_plan(flags, request.common);
  flags.add_text("OTHER", "", "The plan that the first is compared with", request.second).required =
      true;
  flags.add_text("--time-tolerance", "SPAN",
                 "By which a stop may move and stay the same; by default 1min", request.tolerance);
}

}  // namespace

Command compare_command() {
  return make_command("compare", "Show how two plans differ in their costs and stops",
                      add_compare_flags, run_compare);
}

}  // namespace hpso::cli
