#include "wire/warnings.h"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "model/text.h"
#include "model/workload.h"

namespace hpso::wire {
namespace {

void warn_of_uncarried_products(const Problem& problem, Findings& findings) {
  std::vector<bool> stranded(problem.products.size());
  for (const Order& order : problem.orders) stranded[order.product] = true;
  for (const VehicleType& type : problem.vehicle_types) {
    if (type.count == 0) continue;
    const std::vector<Quantity> loads = largest_loads(problem, type);
    for (std::size_t product = 0; product < loads.size(); ++product) {
      if (loads[product] > 0) stranded[product] = false;
    }
  }
  for (std::size_t product = 0; product < stranded.size(); ++product) {
    if (!stranded[product]) continue;
    findings.warn(Diagnostic::CODE_PRODUCT_NOT_CARRIED, Path("products", static_cast<int>(product)),
                  in_quotes(problem.products[product].id) +
                      " is ordered, but no vehicle has a compartment that can carry it");
  }
}

double quantile(std::vector<double> values, double share) {
  const auto rank = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[rank];
}

// Where most sites lie. Quantiles, unlike means, are not dragged along by the strays.
struct Cluster {
  Position centre;
  double radius = 0;

  explicit Cluster(const std::vector<Position>& positions) {
    std::vector<double> values(positions.size());
    for (const auto axis : {&Position::x, &Position::y, &Position::z}) {
      std::ranges::transform(positions, values.begin(), axis);
      centre.*axis = quantile(values, 0.5);
    }
    std::ranges::transform(positions, values.begin(),
                           [&](const Position& position) { return away(position); });
    radius = quantile(values, 0.85);
  }

  [[nodiscard]] double away(const Position& position) const {
    return straight_line(centre, position);
  }
};

Position position_of(const v1::Location& location) {
  if (location.has_point()) return {location.point().x(), location.point().y()};
  return on_unit_sphere(location.lat_lng().latitude(), location.lat_lng().longitude());
}

void warn_if_remote(const v1::Location& location, const Path& path, const Cluster& cluster,
                    Findings& findings) {
  constexpr double kRemote = 20;     // radii of the cluster
  constexpr double kSuspect = 4;     // the same, where swapping would bring it much nearer
  constexpr double kDayTrip = 0.05;  // of the earth's radius: about 300 km
  const double away = cluster.away(position_of(location));
  bool swapped = false;
  if (location.has_lat_lng()) {
    if (away < kDayTrip) return;
    const v1::LatLng& degrees = location.lat_lng();
    const double if_swapped = cluster.away(on_unit_sphere(degrees.longitude(), degrees.latitude()));
    swapped = away > kSuspect * std::max(cluster.radius, if_swapped);
  }
  if (!swapped && (cluster.radius == 0 || away <= kRemote * cluster.radius)) return;
  findings.warn(Diagnostic::CODE_REMOTE_LOCATION,
                path.field(location.has_point() ? "point" : "lat_lng"),
                in_quotes(location.id()) + " is very far from the other sites; " +
                    (swapped ? "its latitude and longitude seem swapped" : "check its position"));
}

void warn_of_remote_sites(const v1::Instance& instance, const Problem& problem,
                          v1::Location::PositionCase kind, Findings& findings) {
  std::vector<bool> is_site(problem.location_ids.size());
  for (const Depot& depot : problem.depots) is_site[depot.location] = true;
  for (const Customer& customer : problem.customers) is_site[customer.location] = true;
  std::vector<int> sites;
  std::vector<Position> positions;
  for (int index = 0; index < instance.locations_size(); ++index) {
    if (!is_site[index] || instance.locations(index).position_case() != kind) continue;
    sites.push_back(index);
    positions.push_back(position_of(instance.locations(index)));
  }
  if (sites.size() < 3) return;  // of two, neither is the stray
  const Cluster cluster(positions);
  for (const int site : sites) {
    warn_if_remote(instance.locations(site), Path("locations", site), cluster, findings);
  }
}

}  // namespace

void warn_of_likely_mistakes(const v1::Instance& instance, const Problem& problem,
                             Findings& findings) {
  warn_of_uncarried_products(problem, findings);
  warn_of_remote_sites(instance, problem, v1::Location::kPoint, findings);
  warn_of_remote_sites(instance, problem, v1::Location::kLatLng, findings);
}

}  // namespace hpso::wire
