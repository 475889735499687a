#include "export/layout.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace hpso::output {
namespace {

using Spot = Layout::Spot;
using Row = std::vector<double>;

constexpr double kNoLink = std::numeric_limits<double>::infinity();
constexpr double kRadiansPerDegree = std::numbers::pi / 180;

double apart(Spot a, Spot b) { return std::hypot(a.x - b.x, a.y - b.y); }

// The shortest link either way in any network.
class Links {
 public:
  explicit Links(const v1::Instance& instance) : size_(instance.locations_size()) {
    for (const v1::Network& network : instance.networks()) {
      if (static_cast<std::size_t>(network.distances_size()) == size_ * size_) {
        matrices_.push_back(network.distances().data());
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  // Dijkstra's algorithm, so that a matrix with few links is laid out as well as a full one.
  [[nodiscard]] Row distances_from(std::size_t origin) const {
    Row reach(size_, kNoLink);
    std::vector<bool> settled(size_);
    reach[origin] = 0;
    for (std::size_t at = origin; at < size_;) {
      settled[at] = true;
      std::size_t next = size_;
      for (std::size_t to = 0; to < size_; ++to) {
        if (settled[to]) continue;
        reach[to] = std::min(reach[to], reach[at] + link(at, to));
        if (reach[to] < (next < size_ ? reach[next] : kNoLink)) next = to;
      }
      at = next;
    }
    return reach;
  }

 private:
  [[nodiscard]] double link(std::size_t a, std::size_t b) const {
    double shortest = kNoLink;
    for (const double* matrix : matrices_) {
      for (const double length : {matrix[a * size_ + b], matrix[b * size_ + a]}) {
        if (length >= 0) shortest = std::min(shortest, length);
      }
    }
    return shortest;
  }

  std::size_t size_;
  std::vector<const double*> matrices_;
};

// A location with its distances to all. Fitting to a few of them keeps large matrices quick.
struct Landmark {
  std::size_t location;
  Row distances;
};

// Each is as far as possible from those before it. What cannot be reached counts as remote.
std::vector<Landmark> pick_landmarks(const Links& links, const std::vector<bool>& eligible) {
  constexpr std::size_t kBudget = 100'000'000;  // matrix cells to read
  const std::size_t wanted =
      std::clamp<std::size_t>(kBudget / (links.size() * links.size()), 6, 60);
  std::vector<Landmark> landmarks;
  Row gap(links.size());
  for (std::size_t i = 0; i < gap.size(); ++i) gap[i] = eligible[i] ? kNoLink : -1;
  double longest = 0;
  while (landmarks.size() < wanted) {
    const std::size_t next = std::ranges::max_element(gap) - gap.begin();
    if (gap[next] <= 0) break;
    landmarks.push_back({next, links.distances_from(next)});
    for (std::size_t i = 0; i < gap.size(); ++i) {
      const double distance = landmarks.back().distances[i];
      gap[i] = std::min(gap[i], distance);
      if (distance < kNoLink) longest = std::max(longest, distance);
    }
  }
  for (Landmark& landmark : landmarks) {
    std::ranges::replace(landmark.distances, kNoLink, longest > 0 ? 1.2 * longest : 1);
  }
  return landmarks;
}

// Classical scaling from the landmarks' columns alone (Brandes and Pich, "Eigensolver methods for
// progressive multidimensional scaling of large data", 2006). The widest spread runs along x.
std::vector<Spot> classical_scaling(const std::vector<Landmark>& landmarks, std::size_t size) {
  std::vector<Row> centred;
  Row mean(size);
  for (const Landmark& landmark : landmarks) {
    Row& squares = centred.emplace_back(landmark.distances);
    double sum = 0;
    for (double& value : squares) sum += value *= value;
    for (std::size_t i = 0; i < size; ++i) {
      squares[i] -= sum / static_cast<double>(size);
      mean[i] += squares[i] / static_cast<double>(landmarks.size());
    }
  }
  const auto dot = [](const Row& a, const Row& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
    return sum;
  };
  const auto add = [](Row& to, double factor, const Row& row) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * row[i];
  };
  for (Row& row : centred) add(row, -1, mean);

  std::vector<Spot> spots(size);
  for (const auto axis : {&Spot::x, &Spot::y}) {
    Row direction(size);
    for (std::size_t i = 0; i < size; ++i) direction[i] = std::sin(static_cast<double>(i * i + 1));
    double strength = 0;
    for (int round = 0; round < 100; ++round) {  // power iteration
      Row next(size);
      for (const Row& row : centred) add(next, dot(row, direction), row);
      strength = std::sqrt(dot(next, next));
      if (!std::isnormal(strength)) return spots;
      direction.assign(size, 0);
      add(direction, 1 / strength, next);
    }
    for (Row& row : centred) add(row, -dot(row, direction), direction);
    for (std::size_t i = 0; i < size; ++i) spots[i].*axis = direction[i] * std::pow(strength, 0.25);
  }
  return spots;
}

// The length on the page of one unit of the matrix, judged by the locations that are `placed`.
double page_scale(const std::vector<Spot>& spots, const std::vector<Landmark>& landmarks,
                  const std::vector<bool>& placed) {
  double drawn = 0;
  double real = 0;
  for (const Landmark& landmark : landmarks) {
    for (std::size_t i = 0; i < spots.size(); ++i) {
      if (!placed[i]) continue;
      drawn += apart(spots[i], spots[landmark.location]);
      real += landmark.distances[i];
    }
  }
  return std::isnormal(drawn / real) ? drawn / real : 1;
}

// One step of stress majorisation: the mean of the spots where each landmark would have it, with
// more weight on the near ones.
Spot better_spot(std::size_t location, const std::vector<Spot>& spots,
                 const std::vector<Landmark>& landmarks, double scale) {
  const Spot here = spots[location];
  Spot sum;
  double weights = 0;
  for (const Landmark& landmark : landmarks) {
    if (landmark.location == location) continue;
    const Spot anchor = spots[landmark.location];
    const double wanted = scale * landmark.distances[location];
    if (wanted == 0) return anchor;
    const double stretch = apart(here, anchor) > 0 ? wanted / apart(here, anchor) : 0;
    sum.x += (anchor.x + stretch * (here.x - anchor.x)) / wanted;
    sum.y += (anchor.y + stretch * (here.y - anchor.y)) / wanted;
    weights += 1 / wanted;
  }
  const Spot better = {sum.x / weights, sum.y / weights};
  return std::isfinite(better.x) && std::isfinite(better.y) ? better : here;
}

void relax(std::vector<Spot>& spots, const std::vector<Landmark>& landmarks,
           const std::vector<bool>& fixed, double scale) {
  for (int round = 0; round < 100; ++round) {
    for (std::size_t i = 0; i < spots.size(); ++i) {
      if (!fixed[i]) spots[i] = better_spot(i, spots, landmarks, scale);
    }
  }
}

std::vector<Spot> from_distances(const Links& links) {
  const std::vector<bool> all(links.size(), true);
  const auto landmarks = pick_landmarks(links, all);
  auto spots = classical_scaling(landmarks, links.size());
  const double scale = page_scale(spots, landmarks, all);
  for (Spot& spot : spots) spot = {spot.x / scale, spot.y / scale};
  relax(spots, landmarks, std::vector<bool>(links.size()), 1);
  return spots;
}

// Adds the locations without coordinates to those that have them.
void fill_in(std::vector<Spot>& spots, const std::vector<bool>& known, const Links& links) {
  const auto landmarks = pick_landmarks(links, known);
  const double scale = page_scale(spots, landmarks, known);
  for (std::size_t i = 0; i < spots.size(); ++i) {
    if (known[i]) continue;
    const Landmark& nearest = *std::ranges::min_element(
        landmarks, {}, [i](const Landmark& landmark) { return landmark.distances[i]; });
    const double radius = scale * nearest.distances[i];
    const auto angle = static_cast<double>(i);
    spots[i] = {spots[nearest.location].x + radius * std::cos(angle),
                spots[nearest.location].y + radius * std::sin(angle)};
  }
  relax(spots, landmarks, known, scale);
}

// Equirectangular about the middle of the sites, which may lie on the antimeridian.
std::vector<Spot> from_lat_lng(const v1::Instance& instance) {
  constexpr double kKilometresPerDegree = 111.195;
  Spot heading;
  double south = 90;
  double north = -90;
  for (const v1::Location& place : instance.locations()) {
    if (!place.has_lat_lng()) continue;
    heading.x += std::cos(place.lat_lng().longitude() * kRadiansPerDegree);
    heading.y += std::sin(place.lat_lng().longitude() * kRadiansPerDegree);
    south = std::min(south, place.lat_lng().latitude());
    north = std::max(north, place.lat_lng().latitude());
  }
  const double meridian = std::atan2(heading.y, heading.x) / kRadiansPerDegree;
  const double squeeze = std::cos((south + north) / 2 * kRadiansPerDegree);
  std::vector<Spot> spots;
  for (const v1::Location& place : instance.locations()) {
    const double east = std::remainder(place.lat_lng().longitude() - meridian, 360);
    spots.push_back(
        {east * squeeze * kKilometresPerDegree, place.lat_lng().latitude() * kKilometresPerDegree});
  }
  return spots;
}

}  // namespace

Layout lay_out(const v1::Instance& instance) {
  const auto& places = instance.locations();
  const bool on_earth = std::ranges::any_of(places, &v1::Location::has_lat_lng);
  std::vector<bool> known;
  Layout layout;
  for (const v1::Location& place : places) {
    known.push_back(on_earth ? place.has_lat_lng() : place.has_point());
    layout.spots.push_back({place.point().x(), place.point().y()});
  }
  if (on_earth) layout = {Layout::Source::kLatLng, from_lat_lng(instance)};
  const auto known_count = std::count(known.begin(), known.end(), true);
  if (known_count == places.size()) return layout;
  // Fewer than three fixed points leave the others' side open.
  if (known_count < 3) return {Layout::Source::kDistances, from_distances(Links(instance))};
  fill_in(layout.spots, known, Links(instance));
  return layout;
}

}  // namespace hpso::output
