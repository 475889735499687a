#include "import/roads.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kAskAgain =
    "; ask the server again, with the request of `hpso matrix-request`";
// A server moves each point onto a road. In metres: what passes without a word, and the most where
// the answer does not say how far it was. Farther off, the point is more likely another site's.
constexpr double kUsualMove = 500;
constexpr double kFarthestMove = 1500;
// Between the move that an answer states and the real one.
constexpr double kMoveTolerance = 100;

using Places = std::vector<std::size_t>;  // in the answer, for each location

v1::LatLng lat_lng_of(const Waypoint& waypoint) {
  v1::LatLng point;
  point.set_latitude(waypoint.latitude);
  point.set_longitude(waypoint.longitude);
  return point;
}

double metres_to(const Site& site, const Waypoint& waypoint) {
  return metres_between(site.location.lat_lng(), lat_lng_of(waypoint));
}

// How much farther it is than the server says that it moved the point.
double misfit(const Site& site, const Waypoint& waypoint) {
  return std::abs(metres_to(site, waypoint) - waypoint.metres_moved.value_or(0));
}

class PlaceFinder {
 public:
  PlaceFinder(const RoadMatrix& roads, const std::vector<const Site*>& sites, InstanceDraft& draft)
      : roads_(roads), sites_(sites), draft_(draft) {}

  // `warn` is for the first of the two lists, which as a rule are the same.
  Places find(const std::vector<Waypoint>& points, std::size_t count, bool warn) {
    const bool placed =
        std::ranges::all_of(sites_, [](const Site* site) { return site->location.has_lat_lng(); });
    if (points.empty() || !placed) return by_order(count, warn);
    Places places;
    std::map<std::size_t, const Site*> taken;
    for (const Site* site : sites_) {
      const std::size_t own = places.size();
      const bool in_order = count == sites_.size();
      std::size_t place = own;
      const auto fit = [&](const Waypoint& point) { return misfit(*site, point); };
      const std::size_t nearest = std::ranges::min_element(points, {}, fit) - points.begin();
      // Neighbours may end up on the same stretch of road.
      const double margin = points[nearest].metres_moved ? 1 : kMoveTolerance;
      if (!in_order || fit(points[own]) > fit(points[nearest]) + margin) place = nearest;
      const std::optional<double> moved = points[place].metres_moved;
      const double allowed = moved ? kMoveTolerance + *moved / 100 : kFarthestMove;
      const std::string what = site->first_mention + ": " + quote(site->location.id());
      const std::string gap = rounded_text(metres_to(*site, points[place]) / 1000, 2) + " km";
      const Site* other = taken.emplace(place, site).first->second;
      const double apart = metres_between(other->location.lat_lng(), site->location.lat_lng());
      if (fit(points[place]) > allowed) {
        draft_.notes.error(what + " is not in " + roads_.file + ", whose nearest point is " + gap +
                           " away" + std::string(kAskAgain));
      } else if (apart > kUsualMove && !moved) {
        draft_.notes.error(what + " and " + quote(other->location.id()) + " have one point in " +
                           roads_.file + ", which cannot be meant for both" +
                           std::string(kAskAgain));
      } else if (warn && metres_to(*site, points[place]) > kUsualMove) {
        draft_.notes.warn(what + " is " + gap + " from its point on a road in " + roads_.file +
                          "; check its coordinates");
      } else if (warn && apart > 1) {
        draft_.notes.warn(what + " shares its point in " + roads_.file + " with " +
                          quote(other->location.id()) + std::string(kAskAgain));
      }
      places.push_back(place);
    }
    return places;
  }

 private:
  // That of the instance's locations, or else that of the sites table with its idle sites.
  Places by_order(std::size_t count, bool warn) {
    const bool of_all_sites = count != sites_.size();
    if (of_all_sites && count != draft_.sites.size()) {
      throw BadInput(roads_.file + ": the answer is for " + counted(count, "location") +
                     ", and the plan has " + std::to_string(sites_.size()) +
                     std::string(kAskAgain));
    }
    Places places;
    for (const Site* site : sites_)
      places.push_back(of_all_sites ? site - draft_.sites.data() : places.size());
    if (warn) {
      draft_.notes.warn(roads_.file +
                        ": there are no coordinates to compare, so its rows are taken to be in the "
                        "order of the " +
                        (of_all_sites ? "sites" : "instance's locations") + ", from " +
                        quote((of_all_sites ? draft_.sites[0] : *sites_[0]).location.id()) + " on");
    }
    return places;
  }

  const RoadMatrix& roads_;
  const std::vector<const Site*>& sites_;
  InstanceDraft& draft_;
};

// Some servers give kilometres in OSRM's format, which is in metres.
void require_metres(const RoadMatrix& roads) {
  if (roads.metres.empty() || roads.source_points.empty() || roads.target_points.empty()) return;
  double by_road = 0, straight = 0;
  for (std::size_t i = 0; i < roads.targets; ++i) {
    if (!std::isfinite(roads.metres[i])) continue;
    by_road += std::abs(roads.metres[i]);
    straight +=
        metres_between(lat_lng_of(roads.source_points[0]), lat_lng_of(roads.target_points[i]));
  }
  if (straight < kUsualMove || by_road > straight / 100) return;
  throw BadInput(roads.file +
                 ": its distances are far shorter than straight lines, so they are not in metres; "
                 "ask such a server without \"format\":\"osrm\"");
}

}  // namespace

double metres_between(const v1::LatLng& a, const v1::LatLng& b) {
  constexpr double kEarthRadius = 6'371'009;
  constexpr double kRadians = std::numbers::pi / 180;
  const auto haversine = [](double degrees) {
    return std::pow(std::sin(degrees * kRadians / 2), 2);
  };
  const double share = haversine(a.latitude() - b.latitude()) +
                       std::cos(a.latitude() * kRadians) * std::cos(b.latitude() * kRadians) *
                           haversine(a.longitude() - b.longitude());
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(share, 0.0, 1.0)));
}

void adopt_road_units(const RoadMatrix& roads, UnitBook& units) {
  if (units.name(Measure::kDistance).empty()) units.ratio(Measure::kDistance, "km");
  if (!roads.seconds.empty()) units.ratio(Measure::kTime, "s");
}

void add_road_matrix(const RoadMatrix& roads, const std::vector<const Site*>& sites,
                     v1::Network& network, InstanceDraft& draft) {
  constexpr std::size_t kMostSites = 15'000;  // a larger matrix fits no protobuf message
  if (sites.size() > kMostSites)
    throw BadInput(roads.file + ": a matrix can link " + counted(kMostSites, "site") + " at most");
  require_metres(roads);
  PlaceFinder finder(roads, sites, draft);
  const Places from = finder.find(roads.source_points, roads.sources, true);
  const Places to = finder.find(roads.target_points, roads.targets, false);
  draft.notes.throw_errors();

  std::size_t unreachable = 0;
  std::string example;
  const auto fill = [&](const std::vector<double>& values, Measure measure, const char* unit,
                        google::protobuf::RepeatedField<double>& table) {
    if (values.empty() || !table.empty()) return false;
    const auto per_unit = unit_factor(draft.units.name(measure), unit, measure);
    if (!per_unit)
      throw BadInput(roads.file + ": its " + unit + " cannot be converted to " +
                     quote(draft.units.name(measure)));
    unreachable = 0;
    for (std::size_t a = 0; a < sites.size(); ++a) {
      for (std::size_t b = 0; b < sites.size(); ++b) {
        double value = a == b ? 0 : values[from[a] * roads.targets + to[b]];
        const auto leg = [&] {
          return quote(sites[a]->location.id()) + " to " + quote(sites[b]->location.id());
        };
        if (std::isnan(value)) {
          throw BadInput(roads.file + ": no answer has the " + unit + " from " + leg() +
                         "; save the answers to all the requests of `hpso matrix-request`");
        }
        if (value < 0) {
          const double back = values[from[b] * roads.targets + to[a]];
          const bool has_way_back = back >= 0 && std::isfinite(back);
          draft.notes.warn(roads.file + ": the server gives " + rounded_text(value) + " " + unit +
                           " from " + leg() + ", so " + (has_way_back ? "the way back" : "0") +
                           " is taken");
          value = has_way_back ? back : 0;
        }
        if (std::isinf(value) && unreachable++ == 0) example = leg();
        table.Add(value / *per_unit);
      }
    }
    return true;
  };
  if (fill(roads.metres, Measure::kDistance, "metres", *network.mutable_distances()))
    draft.result.rows["networks[0].distances"] = roads.file;
  if (fill(roads.seconds, Measure::kTime, "seconds", *network.mutable_durations()))
    draft.result.rows["networks[0].durations"] = roads.file;
  if (network.distances().empty()) {
    draft.notes.warn(roads.file +
                     ": the answer has no distances, so they are straight lines; ask OSRM with "
                     "annotations=distance,duration");
  }
  if (unreachable > 0) {
    draft.notes.warn(roads.file + ": there is no route for " + counted(unreachable, "leg") +
                     ", such as from " + example);
  }
}

}  // namespace hpso::cli
