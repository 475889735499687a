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

#include "export/catalog.h"
#include "export/format.h"

namespace hpso::output {
namespace {

using Json = nlohmann::ordered_json;
using Position = std::array<double, 2>;
using Line = std::vector<Position>;
using Amounts = std::map<std::string, double>;  // by product

// Sums keep the six decimal places that quantities have.
void add_amount(Amounts& amounts, const std::string& product, double quantity) {
  amounts[product] = std::round((amounts[product] + quantity) * 1e6) / 1e6;
}

Amounts amounts_of(const google::protobuf::RepeatedPtrField<v1::Load>& loads) {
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
  explicit FeatureWriter(const v1::Instance& instance)
      : instance_(&instance),
        catalog_(instance),
        clock_(instance.units()),
        on_earth_(std::ranges::any_of(instance.locations(), &v1::Location::has_lat_lng)) {}

  std::string write(const v1::Solution& plan) && {
    catalog_.require_names(plan);
    for (const v1::Route& route : plan.routes()) {
      for (int trip = 0; trip < route.trips_size(); ++trip) add_trip(route, trip);
    }
    for (const v1::Shortfall& gap : plan.shortfalls()) {
      add_amount(shortfalls_[gap.customer()], gap.product(), gap.quantity());
    }
    for (const v1::Depot& depot : instance_->depots()) {
      add(point(catalog_.location_of(depot)), {{"kind", "depot"}, {"id", depot.id()}});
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
    if (const auto date = clock_.rfc3339(value)) return *date;
    return value;
  }

  void add_trip(const v1::Route& route, int index) {
    const v1::Trip& trip = route.trips(index);
    std::vector<std::string> customers;
    for (const v1::Stop& stop : trip.stops()) {
      customers.push_back(stop.customer());
      visits_[stop.customer()].push_back({{"vehicle", vehicle_name(route)},
                                          {"trip", index + 1},
                                          {"stop", customers.size()},
                                          {"service_start", time(stop.service_start())},
                                          {"delivered", amounts_of(stop.deliveries())}});
    }
    add(line(catalog_.path(route, index)), {{"kind", "trip"},
                                            {"vehicle_type", route.vehicle_type()},
                                            {"vehicle", vehicle_name(route)},
                                            {"trip", index + 1},
                                            {"depot", trip.depot()},
                                            {"departure", time(trip.departure())},
                                            {"distance", trip.distance()},
                                            {"loaded", amounts_of(trip.loads())},
                                            {"customers", customers}});
  }

  void add_customer(const v1::Customer& customer) {
    Amounts ordered;
    for (const v1::Demand& demand : customer.demands()) {
      add_amount(ordered, demand.product(), demand.quantity());
    }
    add(point(catalog_.location_of(customer)), {{"kind", "customer"},
                                                {"id", customer.id()},
                                                {"ordered", ordered},
                                                {"shortfall", shortfalls_[customer.id()]},
                                                {"visits", visits_[customer.id()]}});
  }

  void add(Json geometry, Json properties) {
    const Json feature = {{"type", "Feature"},
                          {"geometry", std::move(geometry)},
                          {"properties", std::move(properties)}};
    features_ += features_.empty() ? "\n" : ",\n";
    features_ += feature.dump(-1, ' ', false, Json::error_handler_t::replace);
  }

  const v1::Instance* instance_;
  Catalog catalog_;
  Clock clock_;
  bool on_earth_;
  std::map<std::string, std::vector<Json>> visits_;
  std::map<std::string, Amounts> shortfalls_;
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
  return FeatureWriter(instance).write(plan);
}

}  // namespace hpso::output
