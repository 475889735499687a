#include "export/summary.h"

#include <vector>

#include "display/scanner.h"
#include "display/text_table.h"
#include "display/words.h"
#include "export/shortfall_groups.h"

namespace hpso::output {
namespace {

using display::counted;
using display::join;
using display::printable;

// The required shortfalls, or the optional ones.
class ShortfallList {
 public:
  explicit ShortfallList(const PlanFacts& facts)
      : unit_(facts.instance.units().quantity()),
        plan_(facts.plan),
        catalog_(facts.catalog),
        clock_(facts.clock) {}

  void add(const ShortfallGroup& group) {
    std::vector<std::string> items;
    for (const int member : group.members) items.push_back(item_text(plan_.shortfalls(member)));
    quantity_ += group.quantity;
    if (items.size() == 1) {
      text_ += "  " + printable(items[0] + ": " + group.reason) + "\n";
      return;
    }
    text_ += "  " + std::to_string(items.size()) + " for one reason, " + amount(group.quantity) +
             ": " + printable(group.reason) + "\n" + display::wrapped_list(items, "    ");
  }

  [[nodiscard]] std::string text(const std::string& kind) const {
    if (text_.empty()) return "";
    std::vector<std::string> counts;
    if (orders_ > 0) counts.push_back(counted(orders_, kind + " order"));
    if (tanks_ > 0) counts.push_back(counted(tanks_, kind + " tank"));
    return "Not delivered: " + join(counts, " and ") + ", " + amount(quantity_) + " short\n" +
           text_ + "\n";
  }

 private:
  [[nodiscard]] std::string amount(double quantity) const {
    return printable(display::rounded_amount(quantity, unit_));
  }

  std::string item_text(const v1::Shortfall& left) {
    const v1::Customer& customer = catalog_.customer(left.customer());
    const v1::Demand* demand = find_demand(customer, left.product());
    ++(demand != nullptr && demand->has_tank() ? tanks_ : orders_);
    std::vector<std::string> remarks;
    const std::string& name = catalog_.name_of(customer);
    if (name != customer.id()) remarks.push_back(customer.id());
    if (demand != nullptr && !demand->reference().empty()) {
      remarks.push_back("order " + demand->reference());
    }
    if (left.has_runs_low_at()) remarks.push_back("runs low at " + clock_.text(left.runs_low_at()));
    return name + " " + left.product() + " " + display::rounded_amount(left.quantity(), unit_) +
           (remarks.empty() ? "" : " (" + join(remarks, "; ") + ")");
  }

  const std::string& unit_;
  const v1::Solution& plan_;
  const Catalog& catalog_;
  const display::Clock& clock_;
  std::string text_;
  std::size_t orders_ = 0;
  std::size_t tanks_ = 0;
  double quantity_ = 0;
};

std::string shortfalls_text(const PlanFacts& facts) {
  ShortfallList required(facts);
  ShortfallList optional(facts);
  for (const ShortfallGroup& group : group_shortfalls(facts.catalog, facts.plan)) {
    (group.required ? required : optional).add(group);
  }
  return required.text("required") + optional.text("optional");
}

std::string verdict_text(const PlanFacts& facts) {
  if (!facts.breaches.empty()) {
    return "Invalid plan, " + counted(facts.breaches.size(), "violation");
  }
  if (!facts.is_whole) return "Part of a plan";
  return facts.plan.status() == v1::Solution::STATUS_COMPLETE ? "Complete plan" : "Partial plan";
}

std::string totals_text(const PlanFacts& facts) {
  const v1::Solution& plan = facts.plan;
  const v1::Units& units = facts.instance.units();
  std::size_t trips = 0;
  std::size_t stops = 0;
  std::size_t late = 0;
  for (const v1::Route& route : plan.routes()) {
    trips += route.trips_size();
    for (const v1::Trip& trip : route.trips()) {
      stops += trip.stops_size();
      for (const v1::Stop& stop : trip.stops()) late += stop.lateness() > 0 ? 1 : 0;
    }
  }
  return printable(display::join_filled(
      {facts.shows_costs ? "cost " + display::labelled_number(plan.cost(), units.currency()) : "",
       "distance " + display::labelled_number(plan.distance(), units.distance()),
       counted(plan.routes_size(), "vehicle"), counted(trips, "trip"),
       counted(stops, "stop") + (late > 0 ? " (" + std::to_string(late) + " late)" : "")},
      ", "));
}

std::string strategy_name(v1::LoadingStrategy strategy) {
  if (strategy == v1::LOADING_STRATEGY_UNSPECIFIED) return "best";
  const std::string name = v1::LoadingStrategy_Name(strategy);
  return name.substr(name.rfind('_') + 1);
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
      " after " + display::labelled_number(search.seconds(), "s") + " and " +
      counted(search.iterations(), "iteration") + " (seed " + std::to_string(search.seed()) + ", " +
      counted(search.threads(), "thread") + ")\n";
  if (!search.has_sequence()) return text;
  const v1::SequenceSummary& sequence = search.sequence();
  text += "Strategy: " + strategy_name(sequence.strategy()) + "\nSequence: " +
          printable(join({sequence.customers().begin(), sequence.customers().end()}, ", ")) + "\n";
  std::vector<std::string> stages;
  for (const auto& stage : sequence.stages()) {
    stages.push_back(printable(stage.name()) + " " + display::plain_number(stage.cost(), 2));
  }
  return stages.empty() ? text : text + "Cost after each stage: " + join(stages, "; ") + "\n";
}

}  // namespace

std::string algorithm_name(v1::Algorithm algorithm) {
  if (algorithm == v1::ALGORITHM_THREE_OPT) return "3-opt";
  if (algorithm == v1::ALGORITHM_UNSPECIFIED) return "auto";
  std::string name = v1::Algorithm_Name(algorithm);
  name.erase(0, name.find('_') + 1);
  for (char& c : name) c = c == '_' ? '-' : display::in_lower_case(c);
  return name;
}

std::string summary_text(const PlanFacts& facts) {
  return shortfalls_text(facts) + verdict_text(facts) + ": " + totals_text(facts) + "\n" +
         (facts.plan.has_search() ? search_text(facts.plan.search()) : "");
}

}  // namespace hpso::output
