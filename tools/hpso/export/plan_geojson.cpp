#include "export/plan_geojson.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "export/clock.h"
#include "export/format.h"
#include "export/plan_facts.h"

namespace hpso::output {
namespace {

using Json = nlohmann::ordered_json;
using Position = std::array<double, 2>;
using Line = std::vector<Position>;
using Amounts = std::map<std::string, double>;  // by product

// Sums keep the six decimal places that quantities have.
double tidy_amount(double amount) { return std::round(amount * 1e6) / 1e6; }

void add_amount(Amounts& amounts, const std::string& product, double quantity) {
  amounts[product] = tidy_amount(amounts[product] + quantity);
}

// Properties that would say nothing are left out.
void put_words(Json& properties, const char* name, const std::string& words) {
  if (!words.empty()) properties[name] = words;
}

template <class Loads>
Amounts amounts_of(const Loads& loads) {
  Amounts amounts;
  for (const v1::Load& load : loads) add_amount(amounts, load.product(), load.quantity());
  return amounts;
}

// RFC 7946 wants lines cut at the antimeridian; maps would draw them round the world.
std::vector<Line> cut_at_antimeridian(const Line& line) {
  std::vector<Line> pieces = {{line.front()}};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Position& from = line[i - 1];
    const Position& to = line[i];
    if (std::abs(to[0] - from[0]) > 180) {
      const double edge = std::copysign(180.0, from[0]);
      const double span = to[0] + 2 * edge - from[0];
      const double share = span == 0 ? 0 : (edge - from[0]) / span;
      const double latitude = from[1] + share * (to[1] - from[1]);
      pieces.back().push_back({edge, latitude});
      pieces.push_back({{-edge, latitude}});
    }
    pieces.back().push_back(to);
  }
  return pieces;
}

class FeatureWriter {
 public:
  FeatureWriter(const v1::Instance& instance, const v1::Solution& plan)
      : instance_(&instance),
        plan_(&plan),
        facts_(instance, plan),
        catalog_(facts_.catalog),
        clock_(instance.units()),
        timed_(uses_time(instance)),
        on_earth_(std::ranges::any_of(instance.locations(), &v1::Location::has_lat_lng)) {}

  std::string write() && {
    for (int i = 0; i < plan_->routes_size(); ++i) add_route(plan_->routes(i), facts_.routes[i]);
    for (const v1::Shortfall& gap : plan_->shortfalls()) {
      add_amount(shortfalls_[gap.customer()], gap.product(), gap.quantity());
    }
    for (const TankHistory& tank : facts_.tanks) {
      tanks_[tank.customer->id()][tank.demand->product()] = tank_properties(tank);
    }
    for (const v1::Depot& depot : instance_->depots()) {
      add_site(depot, {{"kind", "depot"}, {"id", depot.id()}});
    }
    for (const v1::Customer& customer : instance_->customers()) add_customer(customer);
    return R"({"type":"FeatureCollection","features":[)" + features_ + "\n]}\n";
  }

 private:
  // One file has one coordinate system: points on a plane count only where nothing is on earth.
  [[nodiscard]] std::optional<Position> position(int location) const {
    const v1::Location& place = instance_->locations(location);
    if (place.has_lat_lng()) {
      return Position{place.lat_lng().longitude(), place.lat_lng().latitude()};
    }
    if (place.has_point() && !on_earth_) return Position{place.point().x(), place.point().y()};
    return std::nullopt;
  }

  [[nodiscard]] Json point(int location) const {
    const auto at = position(location);
    if (!at) return nullptr;
    return {{"type", "Point"}, {"coordinates", *at}};
  }

  [[nodiscard]] Json line(const std::vector<int>& path) const {
    Line positions;
    for (const int location : path) {
      if (const auto at = position(location)) positions.push_back(*at);
    }
    if (positions.size() < 2) return nullptr;
    const auto pieces = on_earth_ ? cut_at_antimeridian(positions) : std::vector<Line>{positions};
    if (pieces.size() > 1) return {{"type", "MultiLineString"}, {"coordinates", pieces}};
    return {{"type", "LineString"}, {"coordinates", positions}};
  }

  [[nodiscard]] Json time(double value) const {
    if (!timed_) return nullptr;
    if (const auto date = clock_.iso8601(value)) return *date;
    if (const auto hour = clock_.exact_text(value)) return *hour;
    return value;
  }

  [[nodiscard]] Json subtotal(double value) const {
    return facts_.states_subtotals ? Json(value) : Json();
  }

  void put_breaks(Json& properties, const v1::Route& route, const std::vector<int>& breaks) const {
    for (const int i : breaks) {
      properties["breaks"].push_back(
          {{"start", time(route.breaks(i).start())}, {"end", time(route.breaks(i).end())}});
    }
  }

  void put_weight(Json& properties, const CallFacts& call) const {
    if (facts_.uses_weight) properties["weight"] = tidy_amount(call.weight);
    if (call.weight_limit) properties["weight_limit"] = *call.weight_limit;
  }

  void add_route(const v1::Route& route, const RouteFacts& facts) {
    for (int i = 0; i < std::max(1, route.trips_size()); ++i) {
      Json properties = {{"kind", route.trips().empty() ? "return" : "trip"},
                         {"vehicle_type", route.vehicle_type()},
                         {"vehicle", vehicle_name(route)}};
      if (route.trips().empty()) {
        properties["departure"] = time(route.start_time());
        properties["distance"] = subtotal(route.distance());
      } else {
        put_trip(properties, route, i, facts.trips[i]);
      }
      const bool last = i + 1 >= route.trips_size();
      put_breaks(properties, route, last ? facts.last_breaks : facts.trips[i + 1].breaks_before);
      put_words(properties, "distance_unit", instance_->units().distance());
      put_units(properties);
      add(line(catalog_.path(route, i)), std::move(properties));
    }
  }

  void put_trip(Json& properties, const v1::Route& route, int index, const TripFacts& facts) {
    const v1::Trip& trip = route.trips(index);
    const bool loads = !trip.depot().empty();
    properties["trip"] = index + 1;
    properties["depot"] = loads ? Json(trip.depot()) : Json();
    properties["departure"] = time(loads ? trip.departure() : route.start_time());
    properties["distance"] = subtotal(trip.distance());
    properties["loaded"] = amounts_of(facts.cargo);
    properties["customers"] = Json::array();
    put_weight(properties, facts);
    if (facts.locked) properties["locked"] = true;
    const v1::VehicleType& type = catalog_.vehicle_type(route.vehicle_type());
    for (const auto& [compartment, changeover] : facts.cleanings) {
      properties["cleanings"].push_back({{"compartment", compartment_name(type, compartment)},
                                         {"from_product", changeover->from_product()},
                                         {"to_product", changeover->to_product()},
                                         {"time", changeover->time()},
                                         {"cost", changeover->cost()}});
    }
    // A trip's line ends at the next depot, so only the first has a way to its own.
    if (index == 0) put_breaks(properties, route, facts.breaks_before);
    for (int i = 0; i < trip.stops_size(); ++i) {
      properties["customers"].push_back(trip.stops(i).customer());
      put_breaks(properties, route, facts.stops[i].breaks_before);
      add_visit({{"vehicle", vehicle_name(route)}, {"trip", index + 1}, {"stop", i + 1}},
                trip.stops(i), facts.stops[i]);
    }
  }

  void add_visit(Json visit, const v1::Stop& stop, const StopFacts& facts) {
    visit["service_start"] = time(stop.service_start());
    visit["delivered"] = amounts_of(stop.deliveries());
    if (facts.lateness > 0) visit["lateness"] = tidy_amount(facts.lateness);
    if (facts.weight_limit) put_weight(visit, facts);
    for (const auto& [product, drop] : facts.tank_drops) {
      visit["level_after"][product] = tidy_amount(drop.level_after);
    }
    visits_[stop.customer()].push_back(std::move(visit));
  }

  [[nodiscard]] Json tank_properties(const TankHistory& history) const {
    const v1::Tank& tank = history.demand->tank();
    return {{"capacity", tank.capacity()},
            {"safety_stock", tank.safety_stock()},
            {"level", tank.level()},
            {"lowest_level", tidy_amount(history.lowest.level)},
            {"lowest_time", time(history.lowest.time)},
            {"final_level", tidy_amount(history.final_level)}};
  }

  void add_customer(const v1::Customer& customer) {
    Json properties = {{"kind", "customer"},
                       {"id", customer.id()},
                       {"ordered", Json::object()},
                       {"shortfall", shortfalls_[customer.id()]},
                       {"visits", visits_[customer.id()]}};
    for (const v1::Demand& demand : customer.demands()) {
      const std::string& product = demand.product();
      if (!demand.has_tank()) properties["ordered"][product] = tidy_amount(demand.quantity());
      if (demand.has_min_quantity()) properties["min_quantity"][product] = demand.min_quantity();
      if (!demand.reference().empty()) properties["references"][product] = demand.reference();
    }
    if (tanks_.contains(customer.id())) properties["tanks"] = tanks_[customer.id()];
    if (customer.has_due_time()) {
      properties["due_time"] = time(customer.due_time());
      properties["late"] = std::ranges::any_of(
          visits_[customer.id()], [](const Json& visit) { return visit.contains("lateness"); });
    }
    put_words(properties, "note", customer.note());
    put_units(properties);
    add_site(customer, std::move(properties));
  }

  // A GIS shows only the properties of a feature, so each has its units.
  void put_units(Json& properties) const {
    put_words(properties, "quantity_unit", instance_->units().quantity());
    if (facts_.uses_weight) put_words(properties, "weight_unit", weight_unit(*instance_));
    if (timed_) put_words(properties, "time_unit", instance_->units().time());
  }

  template <class Site>
  void add_site(const Site& site, Json properties) {
    put_words(properties, "name", catalog_.place_of(site).name());
    put_words(properties, "address", catalog_.place_of(site).address());
    add(point(catalog_.location_of(site)), std::move(properties));
  }

  void add(Json geometry, Json properties) {
    const Json feature = {{"type", "Feature"},
                          {"geometry", std::move(geometry)},
                          {"properties", std::move(properties)}};
    features_ += features_.empty() ? "\n" : ",\n";
    features_ += feature.dump(-1, ' ', false, Json::error_handler_t::replace);
  }

  const v1::Instance* instance_;
  const v1::Solution* plan_;
  PlanFacts facts_;
  const Catalog& catalog_;
  Clock clock_;
  bool timed_;
  bool on_earth_;
  std::map<std::string, std::vector<Json>> visits_;
  std::map<std::string, Amounts> shortfalls_;
  std::map<std::string, Json> tanks_;
  std::string features_;
};

}  // namespace

bool has_coordinates(const v1::Instance& instance) {
  return std::ranges::any_of(instance.locations(), [](const v1::Location& place) {
    return place.has_point() || place.has_lat_lng();
  });
}

std::string plan_geojson(const v1::Instance& instance, const v1::Solution& plan) {
  if (!has_coordinates(instance)) {
    throw std::invalid_argument(
        "GeoJSON needs coordinates, and no location has a point or a lat_lng; the HTML report "
        "can draw the routes from the distances");
  }
  return FeatureWriter(instance, plan).write();
}

}  // namespace hpso::output
