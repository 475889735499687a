#include "commands/schedule.h"

#include <algorithm>
#include <vector>

#include "commands/solve_options.h"
#include "export/catalog.h"
#include "export/format.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Cargo = google::protobuf::RepeatedPtrField<v1::Load>;
using TableRow = std::vector<std::string>;

constexpr int kQuantityDecimals = 6;
// Beyond this, a column per compartment is too wide for a terminal.
constexpr int kMostCompartmentColumns = 8;

// Columns without any content are left out.
std::string aligned(const std::vector<TableRow>& rows, const std::vector<std::size_t>& numeric) {
  std::vector<std::size_t> widths(rows[0].size());
  std::vector<bool> filled(widths.size());
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(printable(row[i])));
      if (&row != rows.data() && !row[i].empty()) filled[i] = true;
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!filled[i]) continue;
      const std::string cell = printable(row[i]);
      const std::string gap(widths[i] - display_width(cell), ' ');
      const bool right = std::find(numeric.begin(), numeric.end(), i) != numeric.end();
      text += "  " + (right ? gap + cell : cell + gap);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string amount_text(const std::string& product, double quantity) {
  return product + " " + output::plain_number(quantity, kQuantityDecimals);
}

bool uses_time(const v1::Instance& instance) {
  const auto timed_site = [](const auto& site) {
    return !site.time_windows().empty() || site.service_time() > 0;
  };
  const auto timed_vehicle = [](const v1::VehicleType& type) {
    return type.has_speed() || type.has_shift() || type.has_max_duration() ||
           type.cost_per_time() > 0;
  };
  const auto any = [](const auto& items, auto test) {
    return std::any_of(items.begin(), items.end(), test);
  };
  return !instance.units().time().empty() || instance.makespan_cost() > 0 ||
         any(instance.customers(), timed_site) || any(instance.depots(), timed_site) ||
         any(instance.vehicle_types(), timed_vehicle);
}

class RouteTable {
 public:
  RouteTable(const v1::VehicleType& type, const output::Clock* clock)
      : type_(type),
        clock_(clock),
        columns_(type.compartments_size() <= kMostCompartmentColumns ? type.compartments_size()
                                                                     : 0) {
    rows_.push_back({"Trip", "Distance", "Time", "Site", "Cargo"});
    for (int i = 0; i < columns_; ++i) {
      rows_[0].push_back("[" + output::compartment_name(type, i) + ": " +
                         output::plain_number(type.compartments(i).capacity()) + "]");
    }
  }

  void add_trip(int number, const v1::Trip& trip) {
    held_.assign(type_.compartments_size(), {});
    for (const v1::Load& load : trip.loads()) held_.at(load.compartment()) = load;
    add_call(trip.load_start(), trip.depot(), "load " + cargo_text(trip.loads()));
    rows_.back()[0] = std::to_string(number);
    rows_.back()[1] = output::plain_number(trip.distance(), 2);
    for (const v1::Stop& stop : trip.stops()) {
      for (const v1::Load& drop : stop.deliveries()) {
        v1::Load& held = held_.at(drop.compartment());
        held.set_quantity(held.quantity() - drop.quantity());
      }
      add_call(stop.service_start(), stop.customer(), "drop " + cargo_text(stop.deliveries()));
    }
  }

  // For the ends of a route.
  void add_place(double time, const std::string& site, const std::string& event) {
    rows_.push_back({"", "", clock_ != nullptr ? clock_->text(time) : "", site, event});
  }

  [[nodiscard]] std::string text() const { return aligned(rows_, {0, 1}); }

 private:
  void add_call(double time, const std::string& site, const std::string& cargo) {
    add_place(time, site, cargo);
    for (int i = 0; i < columns_; ++i) {
      const bool empty = held_[i].quantity() < 5e-7;
      rows_.back().push_back(empty ? "-" : amount_text(held_[i].product(), held_[i].quantity()));
    }
  }

  // By product where the compartments have columns; else by compartment.
  [[nodiscard]] std::string cargo_text(const Cargo& cargo) const {
    std::vector<v1::Load> totals;
    for (const v1::Load& part : cargo) {
      const auto same = std::find_if(totals.begin(), totals.end(), [&](const v1::Load& total) {
        return columns_ > 0 && total.product() == part.product();
      });
      same == totals.end() ? totals.push_back(part)
                           : same->set_quantity(same->quantity() + part.quantity());
    }
    std::vector<std::string> parts;
    for (const v1::Load& total : totals) {
      parts.push_back(amount_text(total.product(), total.quantity()));
      if (columns_ > 0) continue;
      parts.back() += " [" + output::compartment_name(type_, total.compartment()) + "]";
    }
    return join(parts, ", ");
  }

  const v1::VehicleType& type_;
  const output::Clock* clock_;  // null where time plays no part
  int columns_;
  std::vector<v1::Load> held_;
  std::vector<TableRow> rows_;
};

std::string route_text(const v1::Instance& instance, const output::Catalog& catalog,
                       const output::Clock* clock, const v1::Route& route) {
  const v1::VehicleType& type = catalog.vehicle_type(route.vehicle_type());
  const v1::Depot& home = type.depot().empty() ? instance.depots(0) : catalog.depot(type.depot());
  RouteTable table(type, clock);
  const std::string& start = type.start_location().empty() ? home.id() : type.start_location();
  if (!route.trips().empty() && start != route.trips(0).depot()) {
    table.add_place(route.start_time(), start, "start");
  }
  for (int i = 0; i < route.trips_size(); ++i) table.add_trip(i + 1, route.trips(i));
  if (!type.open_end()) {
    table.add_place(route.end_time(), type.end_location().empty() ? home.id() : type.end_location(),
                    "end");
  }
  return printable(output::vehicle_name(route)) + ": " + counted(route.trips_size(), "trip") +
         ", distance " + with_unit(route.distance(), instance.units().distance()) + ", cost " +
         with_unit(route.cost(), instance.units().currency()) + "\n" + table.text() + "\n";
}

std::string shortfalls_text(const v1::Instance& instance, const v1::Solution& plan) {
  if (plan.shortfalls().empty()) return "";
  std::vector<TableRow> rows = {{"Customer", "Product", "Quantity", "Reason"}};
  for (const v1::Shortfall& left : plan.shortfalls()) {
    rows.push_back({left.customer(), left.product(),
                    with_unit(left.quantity(), instance.units().quantity(), kQuantityDecimals),
                    left.reason()});
  }
  return "Not delivered\n" + aligned(rows, {2}) + "\n";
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

std::string with_unit(double value, const std::string& unit, int decimals) {
  return output::plain_number(value, decimals) + (unit.empty() ? "" : " " + printable(unit));
}

std::string schedule_text(const v1::Instance& instance, const v1::Solution& plan) {
  const output::Catalog catalog(instance);
  const output::Clock clock(instance.units());
  const bool timed = uses_time(instance);
  std::string text;
  for (const v1::Route& route : plan.routes()) {
    text += route_text(instance, catalog, timed ? &clock : nullptr, route);
  }
  return text;
}

std::string summary_text(const v1::Instance& instance, const v1::Solution& plan) {
  std::size_t trips = 0;
  std::size_t stops = 0;
  for (const v1::Route& route : plan.routes()) {
    trips += route.trips_size();
    for (const v1::Trip& trip : route.trips()) stops += trip.stops_size();
  }
  const bool complete = plan.status() == v1::Solution::STATUS_COMPLETE;
  return shortfalls_text(instance, plan) + (complete ? "Complete" : "Partial") + " plan: cost " +
         with_unit(plan.cost(), instance.units().currency()) + ", distance " +
         with_unit(plan.distance(), instance.units().distance()) + ", " +
         counted(plan.routes_size(), "vehicle") + ", " + counted(trips, "trip") + ", " +
         counted(stops, "stop") + "\n" + (plan.has_search() ? search_text(plan.search()) : "");
}

}  // namespace hpso::cli
