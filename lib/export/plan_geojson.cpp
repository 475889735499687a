#include "export/plan_geojson.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "export/json_text.h"

namespace hpso::output {
namespace {

using Position = std::array<double, 2>;
using Line = std::vector<Position>;
using Amounts = std::map<std::string, double>;  // by product

// Sums keep the six decimal places that quantities have.
double tidy_amount(double amount) { return std::round(amount * 1e6) / 1e6; }

void add_amount(Amounts& amounts, const std::string& product, double quantity) {
  amounts[product] = tidy_amount(amounts[product] + quantity);
}

Json amounts_json(const Amounts& amounts) {
  Json json = Json::object();
  for (const auto& [product, amount] : amounts) json.put(product, amount);
  return json;
}

template <class Loads>
Json amounts_of(const Loads& loads) {
  Amounts amounts;
  for (const v1::Load& load : loads) add_amount(amounts, load.product(), load.quantity());
  return amounts_json(amounts);
}

Json line_json(const Line& line) {
  return list_of(line, [](const Position& at) { return Json::pair(at[0], at[1]); });
}

Json geometry(const char* type, const Json& coordinates) {
  return Json::object().put("type", type).put("coordinates", coordinates);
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
  explicit FeatureWriter(const PlanFacts& facts)
      : facts_(facts),
        instance_(facts.instance),
        catalog_(facts.catalog),
        on_earth_(std::ranges::any_of(instance_.locations(), &v1::Location::has_lat_lng)) {}

  std::string write() && {
    const v1::Solution& plan = facts_.plan;
    for (int i = 0; i < plan.routes_size(); ++i) add_route(plan.routes(i), facts_.routes[i]);
    for (const v1::Shortfall& gap : plan.shortfalls()) {
      add_amount(customers_[gap.customer()].shortfalls, gap.product(), gap.quantity());
    }
    for (const TankCourse& tank : facts_.tanks) {
      customers_[tank.customer].tanks.put(tank.product, tank_properties(tank));
    }
    for (const v1::Depot& depot : instance_.depots()) {
      add_site(catalog_.location_of(depot),
               Json::object().put("kind", "depot").put("id", depot.id()));
    }
    for (const v1::Customer& customer : instance_.customers()) add_customer(customer);
    return R"({"type":"FeatureCollection","features":[)" + features_ + "\n]}\n";
  }

 private:
  struct CustomerNotes {
    Json visits = Json::array();
    Json tanks = Json::object();
    Amounts shortfalls;
    bool late = false;
  };

  // One file has one coordinate system: points on a plane count only where nothing is on earth.
  [[nodiscard]] std::optional<Position> position(int location) const {
    const v1::Location& place = instance_.locations(location);
    if (place.has_lat_lng()) {
      return Position{place.lat_lng().longitude(), place.lat_lng().latitude()};
    }
    if (place.has_point() && !on_earth_) return Position{place.point().x(), place.point().y()};
    return std::nullopt;
  }

  [[nodiscard]] Json line(const std::vector<int>& path) const {
    Line positions;
    for (const int location : path) {
      if (const auto at = position(location)) positions.push_back(*at);
    }
    if (positions.size() < 2) return {};
    const auto pieces = on_earth_ ? cut_at_antimeridian(positions) : std::vector<Line>{positions};
    if (pieces.size() > 1) return geometry("MultiLineString", list_of(pieces, line_json));
    return geometry("LineString", line_json(positions));
  }

  [[nodiscard]] Json time(double value) const {
    if (!facts_.timed) return {};
    if (const auto date = facts_.clock.iso8601(value)) return Json(*date);
    if (const auto hour = facts_.clock.exact_text(value)) return Json(*hour);
    return Json(value);
  }

  void put_weight(Json& properties, const CallFacts& call) const {
    if (facts_.uses_weight) properties.put("weight", tidy_amount(call.weight));
    if (call.weight_limit) properties.put("weight_limit", *call.weight_limit);
  }

  void add_route(const v1::Route& route, const RouteFacts& facts) {
    const bool has_trips = !route.trips().empty();
    for (int i = 0; i < std::max(1, route.trips_size()); ++i) {
      Json properties = Json::object();
      properties.put("kind", has_trips ? "trip" : "return")
          .put("vehicle_type", route.vehicle_type())
          .put("vehicle", route.vehicle_name());
      if (has_trips) {
        put_trip(properties, route, i, facts.trips[i]);
      } else {
        properties.put("departure", time(route.start_time())).put("distance", route.distance());
      }
      properties.put_filled("breaks", breaks_on_line(route, facts, i))
          .put_filled("distance_unit", instance_.units().distance());
      put_units(properties);
      add(line(has_trips ? facts.trips[i].path : facts.way_home), properties);
    }
  }

  // A trip's line ends at the next depot, so only the first has a way to its own.
  [[nodiscard]] Json breaks_on_line(const v1::Route& route, const RouteFacts& facts,
                                    int trip) const {
    Json breaks = Json::array();
    const auto add_breaks = [&](const std::vector<int>& indices) {
      for (const int i : indices) {
        breaks.add(Json::object()
                       .put("start", time(route.breaks(i).start()))
                       .put("end", time(route.breaks(i).end())));
      }
    };
    if (trip < route.trips_size()) {
      if (trip == 0) add_breaks(facts.trips[trip].breaks_before);
      for (const StopFacts& stop : facts.trips[trip].stops) add_breaks(stop.breaks_before);
    }
    const bool last = trip + 1 >= route.trips_size();
    add_breaks(last ? facts.last_breaks : facts.trips[trip + 1].breaks_before);
    return breaks;
  }

  void put_trip(Json& properties, const v1::Route& route, int index, const TripFacts& facts) {
    const v1::Trip& trip = route.trips(index);
    const bool loads = !trip.depot().empty();
    properties.put("trip", index + 1)
        .put("depot", loads ? Json(trip.depot()) : Json())
        .put("departure", time(loads ? trip.departure() : route.start_time()))
        .put("distance", trip.distance())
        .put("loaded", amounts_of(facts.cargo))
        .put("customers", list_of(trip.stops(), &v1::Stop::customer));
    put_weight(properties, facts);
    if (facts.locked) properties.put("locked", true);
    const v1::VehicleType& type = catalog_.vehicle_type(route.vehicle_type());
    properties.put_filled("cleanings", list_of(facts.cleanings, [&](const Cleaning& cleaning) {
                            return cleaning_json(type, cleaning);
                          }));
    for (int i = 0; i < trip.stops_size(); ++i) {
      add_visit(Json::object()
                    .put("vehicle", route.vehicle_name())
                    .put("trip", index + 1)
                    .put("stop", i + 1),
                trip.stops(i), facts.stops[i]);
    }
  }

  [[nodiscard]] Json cleaning_json(const v1::VehicleType& type, const Cleaning& cleaning) const {
    Json json = Json::object();
    json.put("compartment", compartment_cell(type, cleaning.compartment))
        .put("from_product", cleaning.changeover.from_product())
        .put("to_product", cleaning.changeover.to_product())
        .put("time", cleaning.changeover.time());
    if (facts_.shows_costs) json.put("cost", cleaning.changeover.cost());
    return json;
  }

  void add_visit(Json visit, const v1::Stop& stop, const StopFacts& facts) {
    CustomerNotes& notes = customers_[stop.customer()];
    visit.put("service_start", time(stop.service_start()))
        .put("delivered", amounts_of(stop.deliveries()));
    if (stop.lateness() > 0) visit.put("lateness", tidy_amount(stop.lateness()));
    notes.late |= stop.lateness() > 0;
    if (facts.weight_limit) put_weight(visit, facts);
    Amounts levels;
    for (const auto& [product, drop] : facts.tank_drops) {
      add_amount(levels, product, drop.level_after);
    }
    notes.visits.add(visit.put_filled("level_after", amounts_json(levels)));
  }

  [[nodiscard]] Json tank_properties(const TankCourse& course) const {
    return Json::object()
        .put("capacity", course.capacity)
        .put("safety_stock", course.safety_stock)
        .put("level", course.levels.front().level)
        .put("lowest_level", tidy_amount(course.history.lowest))
        .put("lowest_time", time(course.history.lowest_time))
        .put("final_level", tidy_amount(course.history.final_level));
  }

  void add_customer(const v1::Customer& customer) {
    const CustomerNotes& notes = customers_[customer.id()];
    Json ordered = Json::object();
    Json least = Json::object();
    Json references = Json::object();
    for (const v1::Demand& demand : customer.demands()) {
      if (!demand.has_tank()) ordered.put(demand.product(), tidy_amount(demand.quantity()));
      if (demand.has_min_quantity()) least.put(demand.product(), demand.min_quantity());
      references.put_filled(demand.product(), demand.reference());
    }
    Json properties = Json::object();
    properties.put("kind", "customer").put("id", customer.id()).put("ordered", ordered);
    if (facts_.is_whole) properties.put("shortfall", amounts_json(notes.shortfalls));
    properties.put("visits", notes.visits)
        .put_filled("min_quantity", least)
        .put_filled("references", references)
        .put_filled("tanks", notes.tanks);
    if (customer.has_due_time()) {
      properties.put("due_time", time(customer.due_time())).put("late", notes.late);
    }
    properties.put_filled("note", customer.note());
    put_units(properties);
    add_site(catalog_.location_of(customer), std::move(properties));
  }

  // A GIS shows only the properties of a feature, so each has its units.
  void put_units(Json& properties) const {
    properties.put_filled("quantity_unit", instance_.units().quantity());
    if (facts_.uses_weight) properties.put_filled("weight_unit", facts_.weight_unit);
    if (facts_.timed) properties.put_filled("time_unit", instance_.units().time());
  }

  void add_site(int location, Json properties) {
    const v1::Location& place = instance_.locations(location);
    const auto at = position(location);
    add(at ? geometry("Point", Json::pair((*at)[0], (*at)[1])) : Json(),
        properties.put_filled("name", place.name()).put_filled("address", place.address()));
  }

  void add(const Json& shape, const Json& properties) {
    features_ += features_.empty() ? "\n" : ",\n";
    features_ += Json::object()
                     .put("type", "Feature")
                     .put("geometry", shape)
                     .put("properties", properties)
                     .text();
  }

  const PlanFacts& facts_;
  const v1::Instance& instance_;
  const Catalog& catalog_;
  bool on_earth_;
  std::map<std::string, CustomerNotes> customers_;
  std::string features_;
};

}  // namespace

std::string plan_geojson(const PlanFacts& facts) { return FeatureWriter(facts).write(); }

}  // namespace hpso::output
