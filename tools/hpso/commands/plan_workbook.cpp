#include "commands/plan_workbook.h"

#include <algorithm>
#include <map>
#include <set>

#include "commands/cost_kinds.h"
#include "commands/instance_clock.h"
#include "commands/library.h"
#include "import/vehicle_index.h"
#include "text/strings.h"
#include "workbook/writer.h"

namespace hpso::cli {
namespace {

using Cells = std::vector<WrittenCell>;

// Drops those of the named columns that are empty in every row.
void drop_empty_columns(WrittenSheet& sheet, const std::set<std::string>& optional) {
  for (std::size_t i = sheet.headers.size(); i-- > 0;) {
    const auto is_empty = [i](const Cells& row) {
      return row[i].kind == WrittenCell::kText && row[i].text.empty();
    };
    if (!optional.contains(sheet.headers[i]) || !std::ranges::all_of(sheet.rows, is_empty))
      continue;
    const auto offset = static_cast<std::ptrdiff_t>(i);
    sheet.headers.erase(sheet.headers.begin() + offset);
    for (Cells& row : sheet.rows) row.erase(row.begin() + offset);
  }
}

// Its name; or its number, after a "#" where that could be taken for a name.
std::string compartment_label(const v1::VehicleType& type, int index) {
  const auto named = [&](const std::string& text) {
    return std::ranges::count_if(type.compartments(), [&](const v1::Compartment& each) {
      return fold(each.name()) == fold(text);
    });
  };
  const std::string name =
      index >= 0 && index < type.compartments_size() ? type.compartments(index).name() : "";
  if (!name.empty() && named(name) == 1) return name;
  const std::string number = std::to_string(index + 1);
  return named(number) > 0 ? "#" + number : number;
}

class PlanSheets {
 public:
  PlanSheets(const v1::Instance& instance, const v1::Solution& plan,
             const v1::ExportOptions& options)
      : instance_(instance), options_(options), clock_(instance.units()), vehicles_(instance) {
    const Origin origin = origin_in("the plan");
    // A plan of an earlier release, or of another program, lacks its costs by kind and its tanks.
    figures_ = plan.has_costs() ? plan : call_evaluate(instance, plan, origin).plan();
    if (!options.skip_check()) report_ = call_check(instance, plan, origin);
    for (const v1::Location& location : instance.locations()) locations_[location.id()] = &location;
    for (const v1::Customer& customer : instance.customers()) customers_[customer.id()] = &customer;
    for (const v1::VehicleType& type : instance.vehicle_types()) types_[type.id()] = &type;
    for (const v1::Route& route : plan.routes()) {
      if (is_wanted(route)) routes_.push_back(&route);
    }
    for (const std::string& name : options.vehicles()) {
      if (vehicles_.find(name).empty()) throw BadInput("--vehicle: " + vehicles_.not_found(name));
    }
  }

  [[nodiscard]] std::vector<WrittenSheet> all() const {
    std::vector<WrittenSheet> sheets = {stops(), loads()};
    if (!report_.violations().empty()) sheets.push_back(breaches());
    if (options_.vehicles().empty()) sheets.insert(sheets.end(), {shortfalls(), tanks()});
    if (!options_.without_costs()) sheets.push_back(costs());
    return sheets;
  }

 private:
  static WrittenCell cell(std::string text) { return WrittenCell::of(std::move(text)); }
  static WrittenCell cell(double number) { return WrittenCell::of(number); }
  static WrittenCell rounded(double number) {
    return WrittenCell::of(number, WrittenCell::kRounded);
  }

  static std::string with_brackets(const std::string& header, const std::string& unit) {
    return unit.empty() ? header : header + " (" + unit + ")";
  }
  [[nodiscard]] std::string in_quantity(const std::string& header) const {
    return with_brackets(header, instance_.units().quantity());
  }

  // A time in an hour that the clocks show twice needs its offset from UTC, and so stays text.
  [[nodiscard]] WrittenCell time(double value) const {
    const std::optional<std::string> text = clock_.exact_text(value);
    if (!text) return rounded(value);
    const double instant = clock_.zero_seconds() + value * clock_.seconds_per_unit();
    if (!clock_.has_dates()) return WrittenCell::of(instant, WrittenCell::kDuration);
    const double local = instant + clock_.utc_offset_at(instant);
    const bool is_plain = split(*text, " ").size() == 2 && *text >= "1901";
    return is_plain ? WrittenCell::of(local, WrittenCell::kMoment) : cell(*text);
  }

  [[nodiscard]] std::string name_of(const v1::Route& route) const {
    return name_of_vehicle(*types_.at(route.vehicle_type()), route.vehicle());
  }

  [[nodiscard]] bool is_wanted(const v1::Route& route) const {
    return options_.vehicles().empty() ||
           std::ranges::any_of(options_.vehicles(), [&](const std::string& name) {
             return std::ranges::any_of(vehicles_.find(name), [&](VehicleRef vehicle) {
               return vehicles_.name(vehicle) == name_of(route);
             });
           });
  }

  [[nodiscard]] std::string site_name(const v1::Customer& customer) const {
    return locations_.at(customer.location().empty() ? customer.id() : customer.location())->name();
  }

  static const v1::Demand& demand_of(const v1::Customer& customer, const std::string& product) {
    const auto found = std::ranges::find(customer.demands(), product, &v1::Demand::product);
    return found == customer.demands().end() ? v1::Demand::default_instance() : *found;
  }

  void add_stop_rows(const v1::Route& route, int t, int s, WrittenSheet& sheet) const {
    const v1::Trip& trip = route.trips(t);
    const v1::Stop& stop = trip.stops(s);
    const v1::Customer& customer = *customers_.at(stop.customer());
    const bool is_shared = vehicles_.find(name_of(route)).size() > 1;
    for (int i = 0; i < std::max(1, stop.deliveries_size()); ++i) {
      const bool delivers = i < stop.deliveries_size();
      const v1::Load& load = delivers ? stop.deliveries(i) : v1::Load::default_instance();
      sheet.rows.push_back(
          {cell(name_of(route)), cell(is_shared ? route.vehicle_type() : ""), cell(t + 1),
           cell(trip.depot()), trip.depot().empty() ? WrittenCell{} : time(trip.load_start()),
           cell(s + 1), cell(customer.id()), cell(site_name(customer)), cell(load.product()),
           delivers ? cell(load.quantity()) : WrittenCell{}, cell(instance_.units().quantity()),
           cell(delivers ? compartment_label(*types_.at(route.vehicle_type()), load.compartment())
                         : ""),
           stop.arrival() == 0 && stop.service_start() > 0 ? WrittenCell{} : time(stop.arrival()),
           time(stop.service_start()), time(stop.departure()),
           cell(demand_of(customer, load.product()).reference()), cell(customer.note())});
    }
  }

  [[nodiscard]] WrittenSheet stops() const {
    WrittenSheet sheet{"Stops",
                       {"Vehicle", "Vehicle type", "Trip", "Depot", "Load start", "Stop",
                        "Customer", "Name", "Product", "Quantity", "Unit", "Compartment", "Arrival",
                        "Service start", "Departure", "Order number", "Note"}};
    for (const v1::Route* route : routes_) {
      for (int t = 0; t < route->trips_size(); ++t) {
        for (int s = 0; s < route->trips(t).stops_size(); ++s) add_stop_rows(*route, t, s, sheet);
      }
    }
    drop_empty_columns(sheet, {"Vehicle type", "Name", "Unit", "Order number", "Note"});
    return sheet;
  }

  [[nodiscard]] WrittenSheet loads() const {
    WrittenSheet sheet{"Loads",
                       {"Vehicle", "Trip", "Depot", "Load start", "Departure", "Compartment",
                        "Product", in_quantity("Quantity"), in_quantity("Capacity"), "Remark"}};
    for (const v1::Route* route : routes_) {
      const v1::VehicleType& type = *types_.at(route->vehicle_type());
      const auto add = [&](const v1::Load& load, Cells row, const std::string& remark) {
        const bool exists =
            load.compartment() >= 0 && load.compartment() < type.compartments_size();
        row.resize(4);
        row.insert(row.begin(), cell(name_of(*route)));
        row.insert(row.end(),
                   {cell(compartment_label(type, load.compartment())), cell(load.product()),
                    cell(load.quantity()),
                    exists ? cell(type.compartments(load.compartment()).capacity()) : WrittenCell{},
                    cell(remark)});
        sheet.rows.push_back(std::move(row));
      };
      for (const v1::Load& load : route->returned()) add(load, {}, "on board, and goes back");
      for (int t = 0; t < route->trips_size(); ++t) {
        const v1::Trip& trip = route->trips(t);
        for (const v1::Load& load : trip.loads()) {
          trip.depot().empty() ? add(load, {cell(t + 1)}, "on board")
                               : add(load,
                                     {cell(t + 1), cell(trip.depot()), time(trip.load_start()),
                                      time(trip.departure())},
                                     "");
        }
      }
    }
    drop_empty_columns(sheet, {"Remark"});
    return sheet;
  }

  [[nodiscard]] WrittenSheet breaches() const {
    WrittenSheet sheet{"Broken rules", {"Vehicle", "Site", "Product", "Excess", "Rule"}};
    for (const v1::Diagnostic& breach : report_.violations()) {
      const auto is_its = [&](const v1::Route* route) {
        return name_of(*route) == breach.vehicle();
      };
      const bool tells_cost =
          breach.code() == v1::Diagnostic::CODE_WRONG_TOTAL && options_.without_costs();
      if (tells_cost || (!options_.vehicles().empty() && std::ranges::none_of(routes_, is_its)))
        continue;
      sheet.rows.push_back({cell(breach.vehicle()), cell(breach.site()), cell(breach.product()),
                            breach.has_excess() ? rounded(breach.excess()) : WrittenCell{},
                            cell(breach.message())});
    }
    return sheet;
  }

  [[nodiscard]] WrittenSheet shortfalls() const {
    WrittenSheet sheet{"Shortfalls",
                       {"Customer", "Name", "Product", "Order number", in_quantity("Missing"),
                        "Runs low at", "Reason"}};
    for (const v1::Shortfall& shortfall : figures_.shortfalls()) {
      const v1::Customer& customer = *customers_.at(shortfall.customer());
      const bool tells_cost =
          shortfall.code() == v1::Shortfall::CODE_NOT_WORTH_COST && options_.without_costs();
      sheet.rows.push_back(
          {cell(customer.id()), cell(site_name(customer)), cell(shortfall.product()),
           cell(demand_of(customer, shortfall.product()).reference()),
           rounded(shortfall.quantity()),
           shortfall.has_runs_low_at() ? time(shortfall.runs_low_at()) : WrittenCell{},
           cell(tells_cost ? "it is optional" : shortfall.reason())});
    }
    drop_empty_columns(sheet, {"Name", "Order number", "Runs low at"});
    return sheet;
  }

  [[nodiscard]] WrittenSheet tanks() const {
    WrittenSheet sheet{"Tanks",
                       {"Customer", "Name", "Product", in_quantity("Capacity"),
                        in_quantity("Safety stock"), in_quantity("First level"),
                        in_quantity("Lowest level"), "Lowest at", in_quantity("Final level")}};
    for (const v1::TankLevels& levels : figures_.tanks()) {
      if (!customers_.contains(levels.customer())) continue;  // checks ignore a plan's tanks
      const v1::Customer& customer = *customers_.at(levels.customer());
      const v1::Tank& tank = demand_of(customer, levels.product()).tank();
      sheet.rows.push_back({cell(customer.id()), cell(site_name(customer)), cell(levels.product()),
                            rounded(tank.capacity()), rounded(tank.safety_stock()),
                            rounded(tank.level()), rounded(levels.lowest_level()),
                            time(levels.lowest_time()), rounded(levels.final_level())});
    }
    drop_empty_columns(sheet, {"Name"});
    return sheet;
  }

  [[nodiscard]] WrittenSheet costs() const {
    const std::string& currency = instance_.units().currency();
    WrittenSheet sheet{"Costs",
                       {"Vehicle", with_brackets("Distance", instance_.units().distance())}};
    std::vector<CostKind> kinds;
    for (const CostKind& kind : kCostKinds) {
      if ((figures_.costs().*kind.of)() == 0) continue;
      kinds.push_back(kind);
      sheet.headers.push_back(with_brackets("Cost: " + fold(kind.name), currency));
    }
    sheet.headers.push_back(with_brackets("Total cost", currency));
    const auto add = [&](const std::string& name, const auto& part) {
      Cells& row = sheet.rows.emplace_back(Cells{cell(name), rounded(part.distance())});
      for (const CostKind& kind : kinds) row.push_back(rounded((part.costs().*kind.of)()));
      row.push_back(rounded(part.cost()));
    };
    for (const v1::Route& route : figures_.routes()) {
      if (is_wanted(route)) add(name_of(route), route);
    }
    if (options_.vehicles().empty()) add("Whole plan", figures_);
    return sheet;
  }

  const v1::Instance& instance_;
  const v1::ExportOptions& options_;
  InstanceClock clock_;
  VehicleIndex vehicles_;
  v1::Solution figures_;
  v1::CheckReport report_;
  std::vector<const v1::Route*> routes_;  // those that are asked for
  std::map<std::string, const v1::Location*> locations_;
  std::map<std::string, const v1::Customer*> customers_;
  std::map<std::string, const v1::VehicleType*> types_;
};

}  // namespace

std::string plan_workbook(const v1::Instance& instance, const v1::Solution& plan,
                          const v1::ExportOptions& options) {
  return write_workbook(PlanSheets(instance, plan, options).all());
}

}  // namespace hpso::cli
