// Locations and networks.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <tuple>
#include <utility>

#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

using Matrix = Repeated<double>;

constexpr Range kCoordinateRange{-limits::kMeasure, limits::kMeasure, kUseLargerUnit};
constexpr Range kLatitudeRange{-90, 90, "are latitude and longitude swapped?", true};
constexpr Range kLongitudeRange{-180, 180, {}, true};
constexpr Range kDecimalsRange{0, limits::kDecimals, {}, true};
constexpr Range kDetourRange{1e-3, 1e3, "it multiplies distances, so 1.3 adds 30%", true};
constexpr Range kPeriodFactorRange{1e-3, 1e3, "it multiplies durations, so 1.3 adds 30%", true};
constexpr Range kLinkRange{0, limits::kMeasure, "a missing link is written as infinity"};

// What the networks without a matrix share.
struct Geometry {
  std::vector<Position> positions;
  double sphere_radius = 0;
};

Position read_position(InstanceReader& reader, const v1::Location& given, const Path& path) {
  if (given.has_point()) {
    const Path at = path.field("point");
    return {reader.number(given.point().x(), kCoordinateRange, at.field("x")),
            reader.number(given.point().y(), kCoordinateRange, at.field("y"))};
  }
  if (!given.has_lat_lng()) return {};
  const Path at = path.field("lat_lng");
  const v1::LatLng& degrees = given.lat_lng();
  const double latitude = reader.number(degrees.latitude(), kLatitudeRange, at.field("latitude"));
  return on_unit_sphere(latitude,
                        reader.number(degrees.longitude(), kLongitudeRange, at.field("longitude")));
}

// The mean radius of the WGS 84 ellipsoid.
double earth_radius(InstanceReader& reader) {
  constexpr std::array<std::pair<std::string_view, double>, 5> kRadii{{{"", 6371.0088},
                                                                       {"km", 6371.0088},
                                                                       {"m", 6371008.8},
                                                                       {"mi", 3958.7613},
                                                                       {"nmi", 3440.0695}}};
  const std::string& unit = reader.instance.units().distance();
  for (const auto& [name, radius] : kRadii) {
    if (name == unit) return radius;
  }
  reader.findings.error(
      Diagnostic::CODE_OUT_OF_RANGE, Path("units").field("distance"),
      "is " + in_quotes(unit) + R"(, but great circles know only "km", "m", "mi" and "nmi")");
  return 1;
}

// Computed distances need a position for every location, all of one kind.
void require_positions(InstanceReader& reader, Geometry& geometry) {
  const auto& locations = reader.instance.locations();
  int first = kNone;
  for (int index = 0; index < locations.size(); ++index) {
    const v1::Location& location = locations[index];
    const Path path("locations", index);
    if (!location.has_point() && !location.has_lat_lng()) {
      reader.findings.error(
          Diagnostic::CODE_MISSING_VALUE, path,
          in_quotes(location.id()) + " needs a point or lat_lng, or every network needs distances");
    } else if (first == kNone) {
      first = index;
    } else if (location.position_case() != locations[first].position_case()) {
      reader.findings.error(Diagnostic::CODE_CONFLICT,
                            path.field(location.has_point() ? "point" : "lat_lng"),
                            Path("locations", first).text() +
                                " has the other kind of position; point and lat_lng do not mix");
    }
  }
  if (first != kNone && locations[first].has_lat_lng()) {
    geometry.sphere_radius = earth_radius(reader);
  }
}

void read_access(InstanceReader& reader) {
  const auto& locations = reader.instance.locations();
  std::vector<Access>& access = reader.problem.access;
  for (int index = 0; index < locations.size(); ++index) {
    const v1::Location& given = locations[index];
    if (given.access_time() == 0 && given.access_cost() == 0) continue;
    const Path path("locations", index);
    access.resize(locations.size());
    access[index] = {reader.number(given.access_time(), kMeasureRange, path.field("access_time")),
                     reader.number(given.access_cost(), kCostRange, path.field("access_cost"))};
  }
}

// Per network, whether periods take durations from it and no vehicle drives on it.
std::vector<bool> networks_of_durations(const InstanceReader& reader) {
  const auto& networks = reader.instance.networks();
  std::vector<bool> only_durations(std::max(1, networks.size()));
  for (const v1::Network& network : networks) {
    for (const v1::TravelPeriod& period : network.periods()) {
      const int named = period.network().empty() ? kNone : reader.networks.find(period.network());
      if (named != kNone) only_durations[named] = !networks[named].durations().empty();
    }
  }
  for (const v1::VehicleType& type : reader.instance.vehicle_types()) {
    const int driven = type.network().empty() ? 0 : reader.networks.find(type.network());
    if (driven != kNone) only_durations[driven] = false;
  }
  return only_durations;
}

Geometry read_locations(InstanceReader& reader) {
  Geometry geometry;
  const v1::Instance& instance = reader.instance;
  for (int index = 0; index < instance.locations_size(); ++index) {
    const v1::Location& given = instance.locations(index);
    reader.problem.location_ids.push_back(given.id());
    geometry.positions.push_back(read_position(reader, given, Path("locations", index)));
    if (given.name().empty()) continue;
    reader.problem.location_names.resize(instance.locations_size());
    reader.problem.location_names[index] = given.name();
  }
  read_access(reader);
  const std::vector<bool> only_durations = networks_of_durations(reader);
  bool is_computed = instance.networks().empty();
  for (int index = 0; index < instance.networks_size(); ++index) {
    const v1::Network& network = instance.networks(index);
    is_computed |=
        network.distances().empty() && (!only_durations[index] || network.shortest_paths());
  }
  if (is_computed) require_positions(reader, geometry);
  return geometry;
}

void warn_of_diagonal(InstanceReader& reader, const Matrix& given, const Path& owner,
                      std::string_view field) {
  const int size = reader.instance.locations_size();
  for (int location = 0; location < size; ++location) {
    const int cell = location * (size + 1);
    if (given[cell] == 0) continue;
    reader.findings.warn(Diagnostic::CODE_NONZERO_DIAGONAL, owner.field(field, cell),
                         "the diagonal is not zero: staying at " +
                             in_quotes(reader.problem.location_ids[location]) + " counts as " +
                             number_text(given[cell]));
    return;
  }
}

// 99999 or 2147483647, say: what other programs write where there is no link.
bool looks_like_a_marker(double value) {
  if (value != std::floor(value)) return false;
  const auto next = static_cast<std::uint64_t>(value) + 1;
  std::uint64_t power_of_ten = 1;
  while (power_of_ten < next) power_of_ten *= 10;
  return power_of_ten == next || (next > 30'000 && std::has_single_bit(next));
}

void warn_of_huge_links(InstanceReader& reader, const Matrix& given, const Path& owner,
                        std::string_view field) {
  const int size = reader.instance.locations_size();
  int largest_cell = 0;
  double largest = 0;
  double second = 0;  // the largest of the other values
  for (int from = 0, cell = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to, ++cell) {
      const double value = given[cell];
      if (value <= second || value == largest || from == to || !kLinkRange.contains(value))
        continue;
      second = std::min(value, largest);
      if (value > largest) std::tie(largest, largest_cell) = std::pair(value, cell);
    }
  }
  const bool stands_out = largest > (looks_like_a_marker(largest) ? 2 : 100) * second;
  if (largest < 9'999 || !stands_out || (second == 0 && !looks_like_a_marker(largest))) return;
  const std::vector<std::string>& ids = reader.problem.location_ids;
  reader.findings.warn(Diagnostic::CODE_HUGE_LINK, owner.field(field, largest_cell),
                       "the leg from " + in_quotes(ids[largest_cell / size]) + " to " +
                           in_quotes(ids[largest_cell % size]) + " is " + number_text(largest) +
                           ", far more than other legs, and a plan may drive it; for no link, "
                           "write infinity");
}

std::vector<double> read_matrix(InstanceReader& reader, const Matrix& given, const Path& owner,
                                std::string_view field) {
  if (given.empty()) return {};
  const std::int64_t size = reader.instance.locations_size();
  const bool fits = given.size() == size * size;
  if (!fits) {
    reader.findings.error(Diagnostic::CODE_WRONG_SIZE, owner.field(field),
                          "has " + std::to_string(given.size()) + " entries, but " +
                              std::to_string(size) + " locations need " +
                              std::to_string(size * size));
  }
  for (int cell = 0; cell < given.size(); ++cell) {
    if (kLinkRange.contains(given[cell]) || given[cell] == kInfinity) continue;
    reader.number(given[cell], kLinkRange, owner.field(field, cell));
    if (reader.findings.full()) break;
  }
  if (!fits) return {};
  warn_of_diagonal(reader, given, owner, field);
  warn_of_huge_links(reader, given, owner, field);
  return {given.data(), given.data() + given.size()};
}

// A link that either matrix lacks is missing from both.
void align_missing_links(Network& network) {
  if (network.durations.empty()) return;
  if (network.distances.empty()) {
    if (std::ranges::find(network.durations, kInfinity) == network.durations.end()) return;
    for (int from = 0; from < network.size; ++from) network.tabulate_row(from);
  }
  for (std::size_t cell = 0; cell < network.durations.size(); ++cell) {
    if (network.distances[cell] != kInfinity && network.durations[cell] != kInfinity) continue;
    network.distances[cell] = kInfinity;
    network.durations[cell] = kInfinity;
  }
}

void read_rounding(InstanceReader& reader, const v1::Network& given, const Path& path,
                   Network& network) {
  const double decimals = reader.number(given.decimals(), kDecimalsRange, path.field("decimals"));
  if (given.rounding() == v1::Network::ROUNDING_UNSPECIFIED) return;
  network.rounding_scale = 1;
  for (int place = 0; place < static_cast<int>(decimals); ++place) network.rounding_scale *= 10;
  // Rounding down must not turn 0.3, computed a hair too small, into 0.2.
  network.rounding_nudge = given.rounding() == v1::Network::ROUNDING_NEAREST ? 0.5 : 1e-9;
}

Network read_network(InstanceReader& reader, const v1::Network& given, const Path& path,
                     const Geometry& geometry) {
  Network network;
  network.size = reader.instance.locations_size();
  network.distances = read_matrix(reader, given.distances(), path, "distances");
  network.durations = read_matrix(reader, given.durations(), path, "durations");
  if (network.distances.empty()) {
    network.positions = geometry.positions;
    network.sphere_radius = geometry.sphere_radius;
  }
  if (given.has_detour_factor()) {
    const Path at = path.field("detour_factor");
    network.detour_factor = reader.number(given.detour_factor(), kDetourRange, at);
    if (!network.distances.empty() && network.detour_factor != 1) {
      reader.warn_of_no_effect(at,
                               "it applies to computed distances, and this network has a matrix");
    }
  }
  read_rounding(reader, given, path, network);
  align_missing_links(network);
  const bool has_detours = !network.distances.empty() || network.rounding_scale != 0;
  if (given.shortest_paths() && has_detours && network.size > limits::kShortestPathLocations) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path.field("shortest_paths"),
                          "works for up to " + std::to_string(limits::kShortestPathLocations) +
                              " locations, and there are " + std::to_string(network.size));
  }
  return network;
}

// A link that came and went would make a later departure the only one that arrives.
void require_same_links(InstanceReader& reader, const Network& own, const Network& named,
                        const Path& path) {
  const std::vector<double>& lengths = named.durations.empty() ? named.distances : named.durations;
  for (std::size_t cell = 0; cell < lengths.size(); ++cell) {
    const auto from = static_cast<int>(cell / own.size);
    const auto to = static_cast<int>(cell % own.size);
    if (lengths[cell] < kInfinity || own.distance(from, to) == kInfinity) continue;
    const std::vector<std::string>& ids = reader.problem.location_ids;
    reader.conflict(path, "has no link from " + in_quotes(ids[from]) + " to " + in_quotes(ids[to]) +
                              ", but a period cannot close one; give it a long duration");
    return;
  }
}

void read_periods(InstanceReader& reader, int index) {
  const auto& given = reader.instance.networks(index).periods();
  const Path path("networks", index);
  if (!reader.keeps_list_limit(given.size(), limits::kTravelPeriods, path.field("periods"))) return;
  std::vector<Network>& networks = reader.problem.networks;
  std::vector<bool> is_compared(networks.size());
  Time latest = -kInfinity;
  for (int entry = 0; entry < given.size(); ++entry) {
    const Path at = path.field("periods", entry);
    const std::optional<Time> start = reader.next_start(given[entry].start(), latest, at);
    TravelPeriod period{start.value_or(0), index};
    if (given[entry].has_factor()) {
      period.factor = reader.number(given[entry].factor(), kPeriodFactorRange, at.field("factor"));
    }
    if (!given[entry].network().empty()) {
      period.network =
          reader.networks.resolve(given[entry].network(), at.field("network"), reader.findings);
    }
    if (!start || period.network == kNone) continue;
    networks[index].periods.push_back(period);
    if (period.network == index || is_compared[period.network]) continue;
    is_compared[period.network] = true;
    const bool adds_links = reader.instance.networks(index).shortest_paths();
    if (adds_links && !reader.instance.networks(period.network).shortest_paths()) {
      reader.conflict(at.field("network"), "needs shortest_paths too, as this network has them");
    }
    require_same_links(reader, networks[index], networks[period.network], at.field("network"));
  }
}

}  // namespace

void read_networks(InstanceReader& reader) {
  const Geometry geometry = read_locations(reader);
  const auto& given = reader.instance.networks();
  for (int index = 0; index < std::max(1, given.size()); ++index) {
    const v1::Network& network = given.empty() ? v1::Network::default_instance() : given[index];
    reader.problem.networks.push_back(
        read_network(reader, network, Path("networks", index), geometry));
  }
  for (int index = 0; index < given.size(); ++index) read_periods(reader, index);
}

}  // namespace hpso::wire
