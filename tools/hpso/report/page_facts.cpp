#include "report/page_facts.h"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "export/clock.h"
#include "export/format.h"
#include "export/plan_facts.h"
#include "export/shortfall_groups.h"
#include "report/layout.h"

namespace hpso::output {
namespace {

using nlohmann::json;

template <class Items, class Write>
json list_of(const Items& items, Write write) {
  json list = json::array();
  for (const auto& item : items) list.push_back(write(item));
  return list;
}

json layout_json(const Layout& layout) {
  static constexpr std::array kSources = {"points", "latLng", "distances"};
  return {{"source", kSources.at(static_cast<std::size_t>(layout.source))},
          {"spots", list_of(layout.spots, [](auto spot) {
             return std::array{spot.x, spot.y};
           })}};
}

// The browser's own zone data is not used, so that the page agrees with the schedule everywhere.
json clock_json(const v1::Instance& instance, const v1::Solution& plan) {
  const Clock clock(instance.units());
  double from = instance.has_horizon() || plan.routes().empty() ? 0 : plan.routes(0).start_time();
  double to = std::max(from, instance.horizon());
  for (const v1::Route& route : plan.routes()) {
    from = std::min(from, route.start_time());
    to = std::max(to, route.end_time());
  }
  json offsets = json::array();
  if (clock.has_dates()) {
    // The page also shows windows, which may lie outside the plan.
    const double margin = 400 * 86400 / clock.seconds_per_unit();
    for (const auto& [time, offset] : clock.offset_changes(from - margin, to + margin)) {
      offsets.push_back({{"from", time}, {"seconds", offset}});
    }
  }
  return {{"secondsPerUnit", clock.seconds_per_unit()},
          {"zero", clock.zero_seconds()},
          {"hasDates", clock.has_dates()},
          {"zone", clock.zone_name()},
          {"offsets", offsets}};
}

json call_json(const CallFacts& call) {
  json facts = {{"breaksBefore", call.breaks_before}, {"weight", call.weight}};
  if (call.weight_limit) facts["weightLimit"] = *call.weight_limit;
  return facts;
}

json stop_json(const StopFacts& stop) {
  json facts = call_json(stop);
  if (stop.arrival) facts["arrival"] = *stop.arrival;
  facts["lateness"] = stop.lateness;
  facts["tankDrops"] = list_of(stop.tank_drops, [](const auto& entry) -> json {
    return {{"product", entry.first}, {"levelAfter", entry.second.level_after}};
  });
  return facts;
}

json trip_json(const TripFacts& trip) {
  json facts = call_json(trip);
  facts["locked"] = trip.locked;
  facts["cargo"] = list_of(trip.cargo, [](const v1::Load& load) -> json {
    return {{"compartment", load.compartment()},
            {"product", load.product()},
            {"quantity", load.quantity()}};
  });
  facts["cleanings"] = list_of(trip.cleanings, [](const Cleaning& cleaning) -> json {
    return {{"compartment", cleaning.compartment},
            {"fromProduct", cleaning.changeover->from_product()},
            {"time", cleaning.changeover->time()},
            {"cost", cleaning.changeover->cost()}};
  });
  facts["stops"] = list_of(trip.stops, stop_json);
  return facts;
}

json routes_json(const PlanFacts& facts, const v1::Solution& plan) {
  json routes = json::array();
  for (int i = 0; i < plan.routes_size(); ++i) {
    const RouteFacts& route = facts.routes[i];
    json trips = list_of(route.trips, trip_json);
    for (int trip = 0; trip < std::ssize(route.trips); ++trip) {
      trips[trip]["path"] = facts.catalog.path(plan.routes(i), trip);
    }
    routes.push_back(
        {{"trips", trips}, {"lastBreaks", route.last_breaks}, {"accessCost", route.access_cost}});
  }
  return routes;
}

json tank_json(const TankHistory& tank) {
  const auto point = [](TankHistory::Level at) { return std::array{at.time, at.level}; };
  const auto drop_json = [](const TankHistory::Drop& drop) -> json {
    return {{"time", drop.stop->service_start()},
            {"quantity", drop.quantity},
            {"levelAfter", drop.level_after}};
  };
  return {{"customer", tank.customer->id()},       {"product", tank.demand->product()},
          {"levels", list_of(tank.levels, point)}, {"drops", list_of(tank.drops, drop_json)},
          {"lowest", point(tank.lowest)},          {"finalLevel", tank.final_level},
          {"lostUsage", tank.lost_usage},          {"reserveTime", tank.reserve_time},
          {"holdingCost", tank.holding_cost},      {"refillCost", tank.refill_cost}};
}

json group_json(const ShortfallGroup& group) {
  return {{"required", group.required},
          {"reason", group.reason},
          {"members", group.members},
          {"figuresDiffer", group.figures_differ}};
}

}  // namespace

std::string page_facts_json(const v1::Instance& instance, const v1::Solution& plan) {
  const PlanFacts facts(instance, plan);
  const json all = {
      {"layout", layout_json(lay_out(instance))},
      {"clock", clock_json(instance, plan)},
      {"timed", uses_time(instance)},
      {"usesWeight", facts.uses_weight},
      {"statesSubtotals", facts.states_subtotals},
      {"weightUnit", weight_unit(instance)},
      {"routes", routes_json(facts, plan)},
      {"tanks", list_of(facts.tanks, tank_json)},
      {"shortfallGroups", list_of(group_shortfalls(facts.catalog, plan), group_json)}};
  return all.dump(-1, ' ', false, json::error_handler_t::replace);
}

}  // namespace hpso::output
