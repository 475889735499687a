#include "export/schedule.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "display/text_table.h"
#include "display/words.h"

namespace hpso::output {
namespace {

using display::join_filled;
using display::labelled_number;
using display::plain_number;
using display::TextTable;

// Beyond this, a column per compartment is too wide for a terminal.
constexpr int kMostCompartmentColumns = 8;
constexpr std::size_t kSiteColumn = 3;

std::string amount_text(const std::string& product, double quantity) {
  return product + " " + plain_number(quantity);
}

std::string heading_with_unit(const std::string& heading, const std::string& unit) {
  return unit.empty() ? heading : heading + " (" + unit + ")";
}

// A name, an address or a note may have several lines.
std::string on_one_line(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    lines.emplace_back(line.substr(0, line.find_last_not_of(" \t") + 1));
    text.remove_prefix(line.size());
  }
  return join_filled(std::move(lines), ", ");
}

class RouteTable {
 public:
  RouteTable(const PlanFacts& plan, int index)
      : plan_(plan),
        units_(plan.instance.units()),
        catalog_(plan.catalog),
        clock_(plan.clock),
        index_(index),
        route_(plan.plan.routes(index)),
        type_(catalog_.vehicle_type(route_.vehicle_type())),
        columns_(type_.compartments_size() <= kMostCompartmentColumns ? type_.compartments_size()
                                                                      : 0),
        table_(headings()) {}

  std::string text() && {
    const RouteFacts& facts = plan_.routes[index_];
    const bool has_trips = !route_.trips().empty();
    start_ = (has_trips ? facts.trips.front().path : facts.way_home).front();
    const std::string& first_depot = has_trips ? route_.trips(0).depot() : "";
    if (!has_trips ||
        (!first_depot.empty() && start_ != catalog_.location_of(catalog_.depot(first_depot)))) {
      add_event(route_.start_time(), plan_.place_names[start_],
                type_.under_way() ? "under way" : "start");
    }
    add_breaches(kNone, kNone);
    for (int i = 0; i < route_.trips_size(); ++i) add_trip(i, facts.trips[i]);
    add_breaks(facts.last_breaks);
    if (!type_.open_end()) {
      const int end = (has_trips ? facts.trips.back().path : facts.way_home).back();
      add_event(route_.end_time(), plan_.place_names[end], "end");
    }
    add_returns();
    return display::printable(route_.vehicle_name() + ": " +
                              display::counted(route_.trips_size(), "trip") + subtotals_text()) +
           "\n" + table_.text() + "\n";
  }

 private:
  [[nodiscard]] std::string money(double cost) const {
    return labelled_number(cost, units_.currency());
  }

  [[nodiscard]] std::string subtotals_text() const {
    const double access = route_.costs().access();
    return ", distance " + labelled_number(route_.distance(), units_.distance()) +
           (plan_.shows_costs ? ", cost " + money(route_.cost()) : "") +
           (access > 0 ? ", of which access " + money(access) : "");
  }

  [[nodiscard]] std::vector<std::string> headings() const {
    std::vector<std::string> row = {">Trip", heading_with_unit(">Distance", units_.distance()),
                                    "Time", "Site", heading_with_unit("Cargo", units_.quantity())};
    for (int i = 0; i < columns_; ++i) {
      const v1::Compartment& compartment = type_.compartments(i);
      const bool ranged = compartment.min_load() > 0;
      row.push_back("[" + compartment_name(type_, i) + ": " +
                    (ranged ? plain_number(compartment.min_load()) + " to " : "") +
                    plain_number(compartment.capacity()) + "]");
    }
    return row;
  }

  void add_trip(int index, const TripFacts& facts) {
    const v1::Trip& trip = route_.trips(index);
    add_breaks(facts.breaks_before);
    held_.assign(type_.compartments_size(), {});
    for (const v1::Load& load : facts.cargo) held_.at(load.compartment()) = load;
    const v1::Depot* depot = trip.depot().empty() ? nullptr : &catalog_.depot(trip.depot());
    const std::string cargo = cargo_text(facts.cargo, columns_ == 0);
    std::vector<std::string> row =
        depot != nullptr
            ? call_row(trip.load_start(), catalog_.name_of(*depot), "load " + cargo)
            : call_row(route_.start_time(), plan_.place_names[start_], "on board " + cargo);
    row[0] = std::to_string(index + 1);
    row[1] = plain_number(trip.distance(), 2);
    table_.add_row(row);
    std::vector<std::string> remarks = {facts.locked ? "locked trip" : "",
                                        plan_.uses_weight ? weight_text(facts) : ""};
    if (depot != nullptr) {
      add_remark(place_text(*depot));
      add_berth_wait(trip.arrival(), trip.berth_wait());
      add_returns();
      add_cleanings(facts);
      remarks.push_back(finish_text(*depot, trip.load_start()));
    }
    add_remark(join_filled(remarks, "; "));
    add_breaches(index, kNone);
    for (int i = 0; i < trip.stops_size(); ++i) {
      add_stop(trip.stops(i), facts.stops[i]);
      add_breaches(index, i);
    }
  }

  // The first depot takes it back; without one, it stays on board to the end.
  void add_returns() {
    if (std::exchange(has_returned_, true) || route_.returned().empty()) return;
    add_remark("goes back: " + cargo_text(route_.returned(), true));
  }

  void add_berth_wait(double arrival, double wait) {
    if (wait <= time_tolerance(arrival)) return;
    add_remark("arrives " + clock_.text(arrival) + ", waits " + clock_.duration_text(wait) +
               " for a berth");
  }

  void add_breaches(int trip, int stop) {
    for (const Breach& breach : plan_.breaches) {
      if (breach.route != index_ || breach.trip != trip || breach.stop != stop) continue;
      add_remark("BREACH: " + breach.message);
    }
  }

  void add_cleanings(const TripFacts& facts) {
    for (const auto& [compartment, change] : facts.cleanings) {
      const std::string price =
          join_filled({change.time() > 0 ? clock_.duration_text(change.time()) : "",
                       change.cost() > 0 ? "cost " + money(change.cost()) : ""},
                      ", ");
      add_remark("first clean [" + compartment_name(type_, compartment) + "] of " +
                 change.from_product() + ": " + price);
    }
  }

  void add_stop(const v1::Stop& stop, const StopFacts& facts) {
    const v1::Customer& customer = catalog_.customer(stop.customer());
    add_breaks(facts.breaks_before);
    for (const v1::Load& drop : stop.deliveries()) {
      v1::Load& held = held_.at(drop.compartment());
      held.set_quantity(held.quantity() - drop.quantity());
    }
    table_.add_row(call_row(stop.service_start(), catalog_.name_of(customer),
                            "drop " + cargo_text(stop.deliveries(), columns_ == 0)));
    add_remark(place_text(customer));
    add_berth_wait(stop.arrival(), stop.berth_wait());
    std::vector<std::string> remarks;
    if (stop.lateness() > 0) {
      remarks.push_back("LATE by " + clock_.duration_text(stop.lateness()) + ", due " +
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

  [[nodiscard]] static std::string demand_text(const v1::Demand& demand, const StopFacts& facts) {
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
    return parts.empty() ? "" : demand.product() + ": " + display::join(parts, ", ");
  }

  template <class Site>
  [[nodiscard]] std::string place_text(const Site& site) const {
    return join_filled({catalog_.name_of(site) == site.id() ? "" : site.id(),
                        on_one_line(catalog_.place_of(site).address())},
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

  [[nodiscard]] std::string weight_text(const CallFacts& call) const {
    const std::string& unit = plan_.weight_unit;
    return "weight " + labelled_number(call.weight, unit, 3) +
           (call.weight_limit ? ", limit " + labelled_number(*call.weight_limit, unit, 3) : "");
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
    return {"", "", plan_.timed ? clock_.text(time) : "", on_one_line(site), event};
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

  // By product, or else by compartment.
  template <class Cargo>
  [[nodiscard]] std::string cargo_text(const Cargo& cargo, bool by_compartment) const {
    std::vector<v1::Load> totals;
    for (const v1::Load& part : cargo) {
      const auto same = std::find_if(totals.begin(), totals.end(), [&](const v1::Load& total) {
        return !by_compartment && total.product() == part.product();
      });
      same == totals.end() ? totals.push_back(part)
                           : same->set_quantity(same->quantity() + part.quantity());
    }
    std::vector<std::string> parts;
    for (const v1::Load& total : totals) {
      parts.push_back(amount_text(total.product(), total.quantity()));
      if (!by_compartment) continue;
      parts.back() += " [" + compartment_name(type_, total.compartment()) + "]";
    }
    return display::join(parts, ", ");
  }

  const PlanFacts& plan_;
  const v1::Units& units_;
  const Catalog& catalog_;
  const display::Clock& clock_;
  int index_;
  const v1::Route& route_;
  const v1::VehicleType& type_;
  int columns_;
  TextTable table_;
  int start_ = 0;  // its location
  bool has_returned_ = false;
  std::vector<v1::Load> held_;
};

std::string titled(const std::string& title, const TextTable& table) {
  return display::printable(title) + "\n" + table.text() + "\n";
}

std::string breaches_text(const PlanFacts& facts) {
  if (facts.valid) return "";
  if (facts.breaches.empty()) return "This is part of a plan that breaks rules elsewhere\n\n";
  std::string text = "Not valid: do not dispatch\n";
  for (const Breach& breach : facts.breaches) {
    const std::string excess = breach.excess.empty() ? "" : " (off by " + breach.excess + ")";
    text += "  " + display::printable(join_filled({breach.place, breach.message}, ": ") + excess);
    text += '\n';
  }
  return text + '\n';
}

std::string tanks_text(const PlanFacts& facts) {
  if (facts.tanks.empty()) return "";
  TextTable table({"Customer", "Id", "Product", ">Capacity", ">Safety stock", ">At start", ">Drops",
                   ">Delivered", ">Lowest", "When", ">At end"});
  for (const TankCourse& tank : facts.tanks) {
    const std::string& name = facts.catalog.site_name(tank.customer);
    double delivered = 0;
    for (const TankCourse::Drop& drop : tank.drops) delivered += drop.quantity;
    table.add_row({on_one_line(name), name == tank.customer ? "" : tank.customer, tank.product,
                   plain_number(tank.capacity, 2), plain_number(tank.safety_stock, 2),
                   plain_number(tank.levels.front().level, 2), std::to_string(tank.drops.size()),
                   plain_number(delivered, 2), plain_number(tank.history.lowest, 2),
                   facts.clock.text(tank.history.lowest_time),
                   plain_number(tank.history.final_level, 2)});
  }
  return titled(heading_with_unit("Tanks", facts.instance.units().quantity()) + " until " +
                    facts.clock.text(facts.instance.horizon()) +
                    ", those nearest to running low first",
                table);
}

std::string promises_text(const PlanFacts& facts) {
  if (facts.plan.broken_promises().empty()) return "";
  TextTable table({"Customer", "Promised", "Planned",
                   heading_with_unit(">Cost", facts.instance.units().currency())});
  const auto visit_text = [&](const auto& visit) {
    const bool has_time = visit.has_time() && facts.timed;
    return join_filled({visit.vehicle(), has_time ? facts.clock.text(visit.time()) : ""}, " at ");
  };
  for (const v1::BrokenPromise& broken : facts.plan.broken_promises()) {
    table.add_row({on_one_line(facts.catalog.site_name(broken.promise().customer())),
                   visit_text(broken.promise()),
                   broken.vehicle().empty() ? "no stop" : visit_text(broken),
                   facts.shows_costs ? plain_number(broken.cost(), 2) : ""});
  }
  return titled("Broken promises", table);
}

std::string costs_text(const PlanFacts& facts) {
  const std::vector<CostKind> kinds = kinds_of_cost(facts);
  if (kinds.empty()) return "";
  TextTable table({"For", heading_with_unit(">Cost", facts.instance.units().currency())});
  for (const CostKind& kind : kinds) table.add_row({kind.name, plain_number(kind.cost, 2)});
  return titled("Costs", table);
}

}  // namespace

std::string schedule_text(const PlanFacts& facts) {
  const std::string zone = facts.timed ? facts.clock.zone_name() : "";
  std::string text = breaches_text(facts) + (zone.empty() ? "" : "Times are in " + zone + "\n\n");
  for (int i = 0; i < facts.plan.routes_size(); ++i) text += RouteTable(facts, i).text();
  return text + tanks_text(facts) + promises_text(facts) + costs_text(facts);
}

}  // namespace hpso::output
