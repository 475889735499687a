#include "commands/schedule.h"

#include <algorithm>
#include <vector>

#include "commands/text_table.h"
#include "export/clock.h"
#include "export/format.h"
#include "export/plan_facts.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using output::plain_number;

// Beyond this, a column per compartment is too wide for a terminal.
constexpr int kMostCompartmentColumns = 8;
constexpr std::size_t kSiteColumn = 3;

std::string amount_text(const std::string& product, double quantity) {
  return product + " " + plain_number(quantity);
}

std::string heading_with_unit(const std::string& heading, const std::string& unit) {
  return unit.empty() ? heading : heading + " (" + unit + ")";
}

// An address or a note may have several lines.
std::string on_one_line(const std::string& text) {
  const std::vector<std::string_view> lines = split(text, "\r\n");
  return join({lines.begin(), lines.end()}, ", ");
}

std::string join_filled(std::vector<std::string> parts, std::string_view separator) {
  std::erase(parts, "");
  return join(parts, separator);
}

// What the tables of all vehicles share.
struct ScheduleContext {
  ScheduleContext(const v1::Instance& given, const v1::Solution& plan)
      : instance(given),
        units(given.units()),
        facts(given, plan),
        clock(units),
        timed(output::uses_time(given)),
        weight_unit(output::weight_unit(given)) {}

  const v1::Instance& instance;
  const v1::Units& units;
  output::PlanFacts facts;
  output::Clock clock;
  bool timed;
  std::string weight_unit;
};

class RouteTable {
 public:
  RouteTable(const ScheduleContext& context, const v1::Route& route)
      : context_(context),
        catalog_(context.facts.catalog),
        clock_(context.clock),
        route_(route),
        type_(catalog_.vehicle_type(route.vehicle_type())),
        columns_(type_.compartments_size() <= kMostCompartmentColumns ? type_.compartments_size()
                                                                      : 0),
        table_(headings()) {}

  std::string text(const output::RouteFacts& facts) && {
    const std::string& home =
        type_.depot().empty() ? context_.instance.depots(0).id() : type_.depot();
    start_ = type_.start_location().empty() ? home : type_.start_location();
    const bool loads_first = route_.trips().empty() || !route_.trips(0).depot().empty();
    if (loads_first && (route_.trips().empty() || start_ != route_.trips(0).depot())) {
      add_event(route_.start_time(), start_, type_.under_way() ? "under way" : "start");
    }
    for (int i = 0; i < route_.trips_size(); ++i) add_trip(i + 1, route_.trips(i), facts.trips[i]);
    add_breaks(facts.last_breaks);
    if (!type_.open_end()) {
      add_event(route_.end_time(), type_.end_location().empty() ? home : type_.end_location(),
                "end");
    }
    return printable(output::vehicle_name(route_)) + ": " + counted(route_.trips_size(), "trip") +
           subtotals_text(facts) + "\n" + table_.text() + "\n";
  }

 private:
  [[nodiscard]] std::string subtotals_text(const output::RouteFacts& facts) const {
    if (!context_.facts.states_subtotals) return "";
    const v1::Units& units = context_.units;
    const std::string access =
        ", of which access " + with_unit(facts.access_cost, units.currency());
    return ", distance " + with_unit(route_.distance(), units.distance()) + ", cost " +
           with_unit(route_.cost(), units.currency()) + (facts.access_cost > 0 ? access : "");
  }

  [[nodiscard]] std::vector<std::string> headings() const {
    std::vector<std::string> row = {
        ">Trip", heading_with_unit(">Distance", context_.units.distance()), "Time", "Site",
        heading_with_unit("Cargo", context_.units.quantity())};
    for (int i = 0; i < columns_; ++i) {
      const v1::Compartment& compartment = type_.compartments(i);
      const bool ranged = compartment.min_load() > 0;
      row.push_back("[" + output::compartment_name(type_, i) + ": " +
                    (ranged ? plain_number(compartment.min_load()) + " to " : "") +
                    plain_number(compartment.capacity()) + "]");
    }
    return row;
  }

  void add_trip(int number, const v1::Trip& trip, const output::TripFacts& facts) {
    add_breaks(facts.breaks_before);
    held_.assign(type_.compartments_size(), {});
    for (const v1::Load& load : facts.cargo) held_.at(load.compartment()) = load;
    const bool loads = !trip.depot().empty();
    std::vector<std::string> row =
        loads ? call_row(trip.load_start(), trip.depot(), "load " + cargo_text(facts.cargo))
              : call_row(route_.start_time(), start_, "on board " + cargo_text(facts.cargo));
    row[0] = std::to_string(number);
    if (context_.facts.states_subtotals) row[1] = plain_number(trip.distance(), 2);
    table_.add_row(row);
    std::vector<std::string> remarks = {facts.locked ? "locked trip" : "",
                                        context_.facts.uses_weight ? weight_text(facts) : ""};
    if (loads) {
      const v1::Depot& depot = catalog_.depot(trip.depot());
      add_remark(place_text(depot));
      add_cleanings(facts);
      remarks.push_back(finish_text(depot, trip.load_start()));
    }
    add_remark(join_filled(remarks, "; "));
    for (int i = 0; i < trip.stops_size(); ++i) add_stop(trip.stops(i), facts.stops[i]);
  }

  void add_cleanings(const output::TripFacts& facts) {
    for (const auto& [compartment, change] : facts.cleanings) {
      const std::string price = join_filled(
          {change->time() > 0 ? clock_.duration_text(change->time()) : "",
           change->cost() > 0 ? "cost " + with_unit(change->cost(), context_.units.currency())
                              : ""},
          ", ");
      add_remark("first clean [" + output::compartment_name(type_, compartment) + "] of " +
                 change->from_product() + ": " + price);
    }
  }

  void add_stop(const v1::Stop& stop, const output::StopFacts& facts) {
    add_breaks(facts.breaks_before);
    for (const v1::Load& drop : stop.deliveries()) {
      v1::Load& held = held_.at(drop.compartment());
      held.set_quantity(held.quantity() - drop.quantity());
    }
    table_.add_row(
        call_row(stop.service_start(), stop.customer(), "drop " + cargo_text(stop.deliveries())));
    const v1::Customer& customer = catalog_.customer(stop.customer());
    add_remark(place_text(customer));
    std::vector<std::string> remarks;
    if (facts.lateness > 0) {
      remarks.push_back("LATE by " + clock_.duration_text(facts.lateness) + ", due " +
                        clock_.text(customer.due_time()));
    }
    remarks.push_back(finish_text(customer, stop.service_start()));
    add_remark(join_filled(remarks, "; "));
    if (facts.weight_limit) add_remark(weight_text(facts));
    for (const v1::Demand& demand : customer.demands()) {
      const bool served = std::ranges::any_of(stop.deliveries(), [&](const v1::Load& drop) {
        return drop.product() == demand.product();
      });
      if (served) add_remark(demand_text(demand, facts));
    }
    if (!customer.note().empty()) add_remark("note: " + on_one_line(customer.note()));
  }

  [[nodiscard]] static std::string demand_text(const v1::Demand& demand,
                                               const output::StopFacts& facts) {
    std::vector<std::string> parts;
    if (!demand.reference().empty()) parts.push_back("order " + demand.reference());
    if (demand.has_min_quantity() && !demand.has_tank()) {
      parts.push_back("wants " + plain_number(demand.min_quantity()) + " to " +
                      plain_number(demand.quantity()));
    }
    if (const auto drop = facts.tank_drops.find(demand.product()); drop != facts.tank_drops.end()) {
      const double after = drop->second.level_after;
      parts.push_back("tank from " + plain_number(after - drop->second.quantity, 2) + " to " +
                      plain_number(after, 2));
    }
    return parts.empty() ? "" : demand.product() + ": " + join(parts, ", ");
  }

  template <class Site>
  [[nodiscard]] std::string place_text(const Site& site) const {
    const v1::Location& place = catalog_.place_of(site);
    return join_filled(
        {place.name() == site.id() ? "" : on_one_line(place.name()), on_one_line(place.address())},
        ", ");
  }

  template <class Site>
  [[nodiscard]] std::string finish_text(const Site& site, double start) const {
    if (!site.finish_in_window()) return "";
    const v1::TimeWindow* current = nullptr;
    for (const v1::TimeWindow& window : site.time_windows()) {
      const bool later = current == nullptr || window.start() > current->start();
      if (window.start() <= start + 1e-5 && later) current = &window;
    }
    return current != nullptr && current->has_end() ? "finish by " + clock_.text(current->end())
                                                    : "";
  }

  [[nodiscard]] std::string weight_text(const output::CallFacts& call) const {
    const std::string& unit = context_.weight_unit;
    return "weight " + with_unit(call.weight, unit, 3) +
           (call.weight_limit ? ", limit " + with_unit(*call.weight_limit, unit, 3) : "");
  }

  void add_breaks(const std::vector<int>& breaks) {
    for (const int index : breaks) {
      const v1::Break& rest = route_.breaks(index);
      add_event(rest.start(), "", "break " + clock_.duration_text(rest.end() - rest.start()));
    }
  }

  void add_event(double time, const std::string& site, const std::string& event) {
    table_.add_row(event_row(time, site, event));
  }

  void add_remark(const std::string& text) { table_.add_remark(kSiteColumn, text); }

  [[nodiscard]] std::vector<std::string> event_row(double time, const std::string& site,
                                                   const std::string& event) const {
    return {"", "", context_.timed ? clock_.text(time) : "", site, event};
  }

  [[nodiscard]] std::vector<std::string> call_row(double time, const std::string& site,
                                                  const std::string& cargo) const {
    std::vector<std::string> row = event_row(time, site, cargo);
    for (int i = 0; i < columns_; ++i) {
      const bool empty = held_[i].quantity() < 5e-7;
      row.push_back(empty ? "-" : amount_text(held_[i].product(), held_[i].quantity()));
    }
    return row;
  }

  // By product where the compartments have columns; else by compartment.
  template <class Cargo>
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

  const ScheduleContext& context_;
  const output::Catalog& catalog_;
  const output::Clock& clock_;
  const v1::Route& route_;
  const v1::VehicleType& type_;
  int columns_;
  TextTable table_;
  std::string start_;
  std::vector<v1::Load> held_;
};

std::string tanks_text(const ScheduleContext& context) {
  if (context.facts.tanks.empty()) return "";
  TextTable table({"Customer", "Name", "Product", ">Capacity", ">Safety stock", ">At start",
                   ">Drops", ">Delivered", ">Lowest", "When", ">At end"});
  for (const output::TankHistory& history : context.facts.tanks) {
    const v1::Tank& tank = history.demand->tank();
    double delivered = 0;
    for (const output::TankHistory::Drop& drop : history.drops) delivered += drop.quantity;
    table.add_row({history.customer->id(), context.facts.catalog.place_of(*history.customer).name(),
                   history.demand->product(), plain_number(tank.capacity(), 2),
                   plain_number(tank.safety_stock(), 2), plain_number(tank.level(), 2),
                   std::to_string(history.drops.size()), plain_number(delivered, 2),
                   plain_number(history.lowest.level, 2), context.clock.text(history.lowest.time),
                   plain_number(history.final_level, 2)});
  }
  return printable(heading_with_unit("Tanks", context.units.quantity()) + " until " +
                   context.clock.text(context.instance.horizon())) +
         ", those nearest to running low first\n" + table.text() + "\n";
}

}  // namespace

std::string with_unit(double value, const std::string& unit, int decimals) {
  return printable(output::labelled_number(value, unit, decimals));
}

std::string schedule_text(const v1::Instance& instance, const v1::Solution& plan) {
  const ScheduleContext context(instance, plan);
  const std::string zone = context.timed ? context.clock.zone_name() : "";
  std::string text = zone.empty() ? "" : "Times are in " + zone + "\n\n";
  for (int i = 0; i < plan.routes_size(); ++i) {
    text += RouteTable(context, plan.routes(i)).text(context.facts.routes[i]);
  }
  return text + tanks_text(context);
}

}  // namespace hpso::cli
