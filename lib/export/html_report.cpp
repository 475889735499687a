// page/data.d.ts describes what the page receives.
#include "export/html_report.h"

#include <algorithm>
#include <array>
#include <set>

#include "display/dates.h"
#include "export/json_text.h"
#include "export/page.h"
#include "export/shortfall_groups.h"
#include "export/summary.h"

namespace hpso::output {
namespace {

Json window_json(const v1::TimeWindow& window) {
  Json json = Json::object().put("start", window.start());
  return window.has_end() ? json.put("end", window.end()) : json;
}

Json windows_json(const wire::Repeated<v1::TimeWindow>& windows) {
  return list_of(windows, window_json);
}

Json load_json(const v1::Load& load) {
  return Json::object()
      .put("compartment", load.compartment())
      .put("product", load.product())
      .put("quantity", load.quantity());
}

Json place_json(const v1::Location& place) {
  Json json = Json::object();
  json.put("id", place.id())
      .put("name", place.name())
      .put("address", place.address())
      .put("accessTime", place.access_time())
      .put("accessCost", place.access_cost())
      .put_filled("bookings", windows_json(place.bookings()))
      .put_filled("departureWindows", windows_json(place.departure_windows()));
  return place.has_berths() ? json.put("berths", place.berths()) : json;
}

template <class Site>
Json site_json(const Site& site) {
  return Json::object()
      .put("id", site.id())
      .put("location", site.location())
      .put("timeWindows", windows_json(site.time_windows()))
      .put("finishInWindow", site.finish_in_window());
}

Json demand_json(const v1::Demand& demand) {
  Json json = Json::object();
  json.put("product", demand.product())
      .put("quantity", demand.quantity())
      .put("reference", demand.reference());
  if (demand.has_min_quantity()) json.put("minQuantity", demand.min_quantity());
  if (demand.has_shortfall_cost()) json.put("shortfallCost", demand.shortfall_cost());
  if (demand.has_tank()) {
    json.put("tank", Json::object()
                         .put("capacity", demand.tank().capacity())
                         .put("safetyStock", demand.tank().safety_stock()));
  }
  return json;
}

Json customer_json(const v1::Customer& customer) {
  Json json = site_json(customer);
  json.put("demands", list_of(customer.demands(), demand_json)).put("note", customer.note());
  return customer.has_due_time() ? json.put("dueTime", customer.due_time()) : json;
}

Json break_rule_json(const v1::BreakRule& rule) {
  Json json = Json::object().put("duration", rule.duration()).put("used", rule.used());
  if (rule.has_window()) json.put("window", window_json(rule.window()));
  if (rule.has_max_driving()) json.put("maxDriving", rule.max_driving());
  if (rule.has_max_work()) json.put("maxWork", rule.max_work());
  if (rule.has_if_longer_than()) json.put("ifLongerThan", rule.if_longer_than());
  return json;
}

Json compartment_json(const v1::Compartment& compartment) {
  return Json::object()
      .put("capacity", compartment.capacity())
      .put("name", compartment.name())
      .put("minLoad", compartment.min_load());
}

Json type_json(const v1::VehicleType& type) {
  Json json = Json::object();
  json.put("id", type.id())
      .put("compartments", list_of(type.compartments(), compartment_json))
      .put("breakRules", list_of(type.break_rules(), break_rule_json))
      .put("underWay", type.under_way())
      .put("openEnd", type.open_end());
  if (type.has_max_payload()) json.put("maxPayload", type.max_payload());
  return type.has_shift() ? json.put("shift", window_json(type.shift())) : json;
}

Json instance_json(const PlanFacts& facts) {
  const v1::Instance& instance = facts.instance;
  std::set<std::string> used_types;
  for (const v1::Route& route : facts.plan.routes()) used_types.insert(route.vehicle_type());
  const auto detour = [](const v1::Network& network) {
    return network.has_detour_factor() ? network.detour_factor() : 1;
  };
  return Json::object()
      .put("name", instance.name())
      .put("units", Json::object()
                        .put("quantity", instance.units().quantity())
                        .put("distance", instance.units().distance())
                        .put("time", instance.units().time())
                        .put("currency", instance.units().currency())
                        .put("weight", facts.weight_unit))
      .put("products", list_of(instance.products(), &v1::Product::id))
      .put("locations", list_of(instance.locations(), place_json))
      .put("detourFactors", list_of(instance.networks(), detour))
      .put("depots", list_of(instance.depots(), site_json<v1::Depot>))
      .put("customers", list_of(instance.customers(), customer_json))
      .put("vehicleTypes", list_of(used_types, [&](const std::string& id) {
             return type_json(facts.catalog.vehicle_type(id));
           }));
}

Json call_json(const CallFacts& call, double arrival, double berth_wait) {
  Json json = Json::object();
  json.put("breaksBefore", list_of(call.breaks_before))
      .put("weight", call.weight)
      .put("arrival", arrival)
      .put("berthWait", berth_wait > time_tolerance(arrival) ? berth_wait : 0);
  return call.weight_limit ? json.put("weightLimit", *call.weight_limit) : json;
}

Json stop_json(const v1::Stop& stop, const StopFacts& facts) {
  return call_json(facts, stop.arrival(), stop.berth_wait())
      .put("customer", stop.customer())
      .put("deliveries", list_of(stop.deliveries(), load_json))
      .put("serviceStart", stop.service_start())
      .put("departure", stop.departure())
      .put("lateness", stop.lateness())
      .put("tankDrops", list_of(facts.tank_drops, [](const auto& entry) {
             return Json::object()
                 .put("product", entry.first)
                 .put("levelAfter", entry.second.level_after);
           }));
}

Json cleaning_json(const Cleaning& cleaning) {
  return Json::object()
      .put("compartment", cleaning.compartment)
      .put("fromProduct", cleaning.changeover.from_product())
      .put("time", cleaning.changeover.time())
      .put("cost", cleaning.changeover.cost());
}

Json trip_json(const v1::Trip& trip, const TripFacts& facts) {
  Json stops = Json::array();
  for (int i = 0; i < trip.stops_size(); ++i) stops.add(stop_json(trip.stops(i), facts.stops[i]));
  return call_json(facts, trip.arrival(), trip.berth_wait())
      .put("depot", trip.depot())
      .put("loadStart", trip.load_start())
      .put("departure", trip.departure())
      .put("distance", trip.distance())
      .put("path", list_of(facts.path))
      .put("locked", facts.locked)
      .put("cargo", list_of(facts.cargo, load_json))
      .put("cleanings", list_of(facts.cleanings, cleaning_json))
      .put("stops", stops);
}

Json route_json(const v1::Route& route, const RouteFacts& facts) {
  Json trips = Json::array();
  for (int i = 0; i < route.trips_size(); ++i) trips.add(trip_json(route.trips(i), facts.trips[i]));
  const auto break_json = [](const v1::Break& rest) {
    return Json::object().put("start", rest.start()).put("end", rest.end());
  };
  return Json::object()
      .put("vehicleType", route.vehicle_type())
      .put("name", route.vehicle_name())
      .put("startTime", route.start_time())
      .put("endTime", route.end_time())
      .put("distance", route.distance())
      .put("cost", route.cost())
      .put("breaks", list_of(route.breaks(), break_json))
      .put("lastBreaks", list_of(facts.last_breaks))
      .put("onBoard", list_of(facts.on_board, load_json))
      .put("returned", list_of(route.returned(), load_json))
      .put("wayHome", list_of(facts.way_home))
      .put("trips", trips);
}

Json shortfall_json(const v1::Shortfall& gap) {
  Json json = Json::object();
  json.put("customer", gap.customer())
      .put("product", gap.product())
      .put("quantity", gap.quantity())
      .put("reason", gap.reason())
      .put("proven", gap.proven());
  return gap.has_runs_low_at() ? json.put("runsLowAt", gap.runs_low_at()) : json;
}

Json group_json(const ShortfallGroup& group) {
  return Json::object()
      .put("required", group.required)
      .put("reason", group.reason)
      .put("members", list_of(group.members))
      .put("figuresDiffer", group.figures_differ);
}

Json promise_json(const v1::BrokenPromise& broken) {
  const auto visit_json = [](const auto& visit) {
    Json json = Json::object().put("vehicle", visit.vehicle());
    return visit.has_time() ? json.put("time", visit.time()) : json;
  };
  return Json::object()
      .put("customer", broken.promise().customer())
      .put("promised", visit_json(broken.promise()))
      .put("planned", visit_json(broken))
      .put("cost", broken.cost());
}

Json tank_json(const TankCourse& tank) {
  const auto point = [](TankCourse::Level at) { return Json::pair(at.time, at.level); };
  const auto drop_json = [](const TankCourse::Drop& drop) {
    return Json::object()
        .put("time", drop.time)
        .put("quantity", drop.quantity)
        .put("levelAfter", drop.level_after);
  };
  return Json::object()
      .put("customer", tank.customer)
      .put("product", tank.product)
      .put("levels", list_of(tank.levels, point))
      .put("drops", list_of(tank.drops, drop_json))
      .put("lowest", Json::pair(tank.history.lowest_time, tank.history.lowest))
      .put("finalLevel", tank.history.final_level)
      .put("lostUsage", tank.history.lost)
      .put("runsLowAt", tank.history.runs_low_at.value_or(kInfinity))
      .put("timeToSpare", tank.time_to_spare);
}

Json silo_json(const v1::SiloLevels& silo, const Catalog& catalog) {
  const auto point = [](const v1::SiloLevels::Point& at) {
    return Json::pair(at.time(), at.level());
  };
  Json json = Json::object();
  json.put("depot", silo.depot())
      .put("product", silo.product())
      .put("levels", list_of(silo.points(), point))
      .put("lost", silo.lost())
      .put("cost", silo.cost());
  for (const v1::Stock& stock : catalog.depot(silo.depot()).stock()) {
    if (stock.product() != silo.product() || !stock.has_capacity()) continue;
    json.put("capacity", stock.capacity());
  }
  return json;
}

Json search_json(const v1::SearchSummary& search) {
  const auto progress_json = [](const v1::Progress& progress) {
    return Json::object()
        .put("seconds", progress.seconds())
        .put("cost", progress.cost())
        .put("undelivered", progress.undelivered());
  };
  return Json::object()
      .put("algorithm", algorithm_name(search.algorithm()))
      .put("stopReason", v1::SearchSummary::StopReason_Name(search.stop_reason()))
      .put("seconds", search.seconds())
      .put("iterations", static_cast<double>(search.iterations()))
      .put("seed", std::to_string(search.seed()))
      .put("threads", search.threads())
      .put("history", list_of(search.history(), progress_json))
      .put("libraryVersion", search.library_version());
}

Json plan_json(const PlanFacts& facts) {
  const v1::Solution& plan = facts.plan;
  Json routes = Json::array();
  for (int i = 0; i < plan.routes_size(); ++i) {
    routes.add(route_json(plan.routes(i), facts.routes[i]));
  }
  const auto cost_json = [](const CostKind& kind) {
    return Json::object().put("name", kind.name).put("cost", kind.cost);
  };
  const auto warning_json = [](const v1::Diagnostic& warning) {
    return Json::object().put("path", warning.path()).put("message", warning.message());
  };
  Json json = Json::object();
  json.put("cost", plan.cost())
      .put("costs", list_of(kinds_of_cost(facts), cost_json))
      .put("distance", plan.distance())
      .put("routes", routes)
      .put("shortfalls", list_of(plan.shortfalls(), shortfall_json))
      .put("shortfallGroups", list_of(group_shortfalls(facts.catalog, plan), group_json))
      .put("brokenPromises", list_of(plan.broken_promises(), promise_json))
      .put("tanks", list_of(facts.tanks, tank_json))
      .put("silos",
           list_of(plan.silos(), [&](const auto& silo) { return silo_json(silo, facts.catalog); }))
      .put("warnings", list_of(plan.warnings(), warning_json));
  return plan.has_search() ? json.put("search", search_json(plan.search())) : json;
}

Json breach_json(const Breach& breach) {
  return Json::object()
      .put("message", breach.message)
      .put("path", breach.path)
      .put("place", breach.place)
      .put("excess", breach.excess)
      .put("route", breach.route)
      .put("trip", breach.trip)
      .put("stop", breach.stop)
      .put("compartment", breach.compartment);
}

Json layout_json(const PlanFacts& facts) {
  static constexpr std::array kSources = {"points", "latLng", "distances"};
  const auto spot_json = [](Layout::Spot spot) { return Json::pair(spot.x, spot.y); };
  return Json::object()
      .put("source", kSources.at(static_cast<std::size_t>(facts.layout.source)))
      .put("spots", list_of(facts.layout.spots, spot_json))
      .put("names", list_of(facts.place_names));
}

// The browser's own zone data is not used, so that the page agrees with the schedule everywhere.
Json clock_json(const PlanFacts& facts) {
  const display::Clock& clock = facts.clock;
  const v1::Solution& plan = facts.plan;
  double from =
      facts.instance.has_horizon() || plan.routes().empty() ? 0 : plan.routes(0).start_time();
  double to = std::max(from, facts.instance.horizon());
  for (const v1::Route& route : plan.routes()) {
    from = std::min(from, route.start_time());
    to = std::max(to, route.end_time());
  }
  Json offsets = Json::array();
  if (clock.has_dates()) {
    // The page also shows windows, which may lie outside the plan.
    const double margin = 400 * display::kSecondsInDay / clock.seconds_per_unit();
    for (const auto& [time, offset] : clock.offset_changes(from - margin, to + margin)) {
      offsets.add(Json::object().put("from", time).put("seconds", offset));
    }
  }
  return Json::object()
      .put("secondsPerUnit", clock.seconds_per_unit())
      .put("zero", clock.zero_seconds())
      .put("hasDates", clock.has_dates())
      .put("zone", clock.zone_name())
      .put("offsets", offsets);
}

}  // namespace

std::string html_report(const PlanFacts& facts) {
  Json data = Json::object();
  data.put("instance", instance_json(facts))
      .put("plan", plan_json(facts))
      .put("breaches", list_of(facts.breaches, breach_json))
      .put("layout", layout_json(facts))
      .put("clock", clock_json(facts))
      .put("timed", facts.timed)
      .put("usesWeight", facts.uses_weight)
      .put("valid", facts.valid)
      .put("isWhole", facts.is_whole)
      .put("showsCosts", facts.shows_costs);

  constexpr std::string_view kMark = "@DATA@";
  const std::string_view shell = page_template();
  std::string page(shell.substr(0, shell.find(kMark)));
  const std::string_view rest = shell.substr(page.size() + kMark.size());
  // Only "<" can end a script element or open a comment in it.
  for (const char& c : data.text()) page += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  return page.append(rest);
}

}  // namespace hpso::output
