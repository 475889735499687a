#include "commands/summary.h"

#include <vector>

#include "commands/schedule.h"
#include "commands/solve_options.h"
#include "commands/text_table.h"
#include "export/clock.h"
#include "export/format.h"
#include "export/plan_facts.h"
#include "export/shortfall_groups.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The required shortfalls, or the optional ones.
class ShortfallList {
 public:
  ShortfallList(const v1::Instance& instance, const v1::Solution& plan,
                const output::Catalog& catalog)
      : unit_(instance.units().quantity()),
        plan_(plan),
        catalog_(catalog),
        clock_(instance.units()) {}

  void add(const output::ShortfallGroup& group) {
    std::vector<std::string> items;
    for (const int member : group.members) items.push_back(item_text(plan_.shortfalls(member)));
    quantity_ += group.quantity;
    if (items.size() == 1) {
      text_ += "  " + printable(items[0] + ": " + group.reason) + "\n";
      return;
    }
    text_ += "  " + std::to_string(items.size()) + " for one reason, " +
             with_unit(group.quantity, unit_, 6) + ": " + printable(group.reason) + "\n" +
             wrapped_list(items, "    ");
  }

  [[nodiscard]] std::string text(const std::string& kind) const {
    if (text_.empty()) return "";
    std::vector<std::string> counts;
    if (orders_ > 0) counts.push_back(counted(orders_, kind + " order"));
    if (tanks_ > 0) counts.push_back(counted(tanks_, kind + " tank"));
    return "Not delivered: " + join(counts, " and ") + ", " + with_unit(quantity_, unit_, 6) +
           " short\n" + text_ + "\n";
  }

 private:
  std::string item_text(const v1::Shortfall& left) {
    const v1::Customer& customer = catalog_.customer(left.customer());
    const v1::Demand* demand = output::find_demand(customer, left.product());
    ++(demand != nullptr && demand->has_tank() ? tanks_ : orders_);
    std::vector<std::string> remarks;
    const std::string& name = catalog_.place_of(customer).name();
    if (!name.empty() && name != customer.id()) remarks.push_back(name);
    if (demand != nullptr && !demand->reference().empty()) {
      remarks.push_back("order " + demand->reference());
    }
    if (left.has_runs_low_at()) remarks.push_back("runs low at " + clock_.text(left.runs_low_at()));
    return left.customer() + " " + left.product() + " " + with_unit(left.quantity(), unit_, 6) +
           (remarks.empty() ? "" : " (" + join(remarks, "; ") + ")");
  }

  const std::string& unit_;
  const v1::Solution& plan_;
  const output::Catalog& catalog_;
  output::Clock clock_;
  std::string text_;
  std::size_t orders_ = 0;
  std::size_t tanks_ = 0;
  double quantity_ = 0;
};

std::string shortfalls_text(const v1::Instance& instance, const v1::Solution& plan,
                            const output::Catalog& catalog) {
  ShortfallList required(instance, plan, catalog);
  ShortfallList optional(instance, plan, catalog);
  for (const output::ShortfallGroup& group : output::group_shortfalls(catalog, plan)) {
    (group.required ? required : optional).add(group);
  }
  return required.text("required") + optional.text("optional");
}

std::string totals_text(const v1::Instance& instance, const v1::Solution& plan,
                        const output::PlanFacts& facts) {
  std::size_t trips = 0;
  std::size_t stops = 0;
  std::size_t late = 0;
  for (const output::RouteFacts& route : facts.routes) {
    trips += route.trips.size();
    for (const output::TripFacts& trip : route.trips) {
      stops += trip.stops.size();
      for (const output::StopFacts& stop : trip.stops) late += stop.lateness > 0 ? 1 : 0;
    }
  }
  return "cost " + with_unit(plan.cost(), instance.units().currency()) + ", distance " +
         with_unit(plan.distance(), instance.units().distance()) + ", " +
         counted(plan.routes_size(), "vehicle") + ", " + counted(trips, "trip") + ", " +
         counted(stops, "stop") + (late > 0 ? " (" + std::to_string(late) + " late)" : "") + "\n";
}

std::string ending_text(v1::SearchSummary::StopReason reason) {
  switch (reason) {
    case v1::SearchSummary::STOP_REASON_TIME_LIMIT:
      return "reached the time limit";
    case v1::SearchSummary::STOP_REASON_ITERATION_LIMIT:
      return "reached the iteration limit";
    case v1::SearchSummary::STOP_REASON_CANCELLED:
      return "was interrupted";
    default:
      return "finished";
  }
}

std::string search_text(const v1::SearchSummary& search) {
  std::string text =
      "Search: " + algorithm_name(search.algorithm()) + " " + ending_text(search.stop_reason()) +
      " after " + with_unit(search.seconds(), "s") + " and " +
      counted(search.iterations(), "iteration") + " (seed " + std::to_string(search.seed()) + ", " +
      counted(search.threads(), "thread") + ")\n";
  if (!search.has_sequence()) return text;
  const v1::SequenceSummary& sequence = search.sequence();
  text += "Strategy: " + strategy_name(sequence.strategy()) + "\nSequence: " +
          printable(join({sequence.customers().begin(), sequence.customers().end()}, ", ")) + "\n";
  std::vector<std::string> stages;
  for (const auto& stage : sequence.stages()) {
    stages.push_back(printable(stage.name()) + " " + output::plain_number(stage.cost(), 2));
  }
  return stages.empty() ? text : text + "Cost after each stage: " + join(stages, "; ") + "\n";
}

}  // namespace

std::string summary_text(const v1::Instance& instance, const v1::Solution& plan, int violations) {
  const output::PlanFacts facts(instance, plan);
  std::string verdict =
      plan.status() == v1::Solution::STATUS_COMPLETE ? "Complete plan: " : "Partial plan: ";
  if (violations > 0)
    verdict = "Invalid plan, " + counted(violations, "violation") + ": it states ";
  return shortfalls_text(instance, plan, facts.catalog) + verdict +
         totals_text(instance, plan, facts) + (plan.has_search() ? search_text(plan.search()) : "");
}

}  // namespace hpso::cli
