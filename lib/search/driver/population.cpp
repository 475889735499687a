#include "search/driver/population.h"

#include <algorithm>
#include <utility>

namespace hpso::search {

void Population::add(const Solution& solution) {
  Member member{solution, {}};
  const auto add_leg = [&member](int from, int to) {
    const auto [low, high] = std::minmax(from, to);
    member.legs.push_back(static_cast<std::uint64_t>(low) << 32U |
                          static_cast<std::uint32_t>(high));
  };
  for (const Route& route : solution.routes) {
    // A vehicle type counts as a place before the route, and each trip as leading to the next.
    int last = -1 - route.vehicle;
    for (const int index : route.trips) {
      const Trip& trip = solution.trips[index];
      const auto [first, final] = std::minmax(trip.stops[1].place, trip.stops[trip.size()].place);
      add_leg(std::exchange(last, final), first);
      for (int position = 0; position <= trip.size(); ++position) {
        add_leg(trip.stops[position].place, trip.stops[position + 1].place);
      }
    }
  }
  std::ranges::sort(member.legs);
  // Ahead of its equals, so that the population can drift over a plateau.
  const auto place = std::ranges::find_if(
      members_, [&](const Member& other) { return !(other.solution.score < solution.score); });
  members_.insert(place, std::move(member));
}

int Population::difference(const Member& a, const Member& b) {
  std::size_t shared = 0;
  for (std::size_t i = 0, j = 0; i < a.legs.size() && j < b.legs.size();) {
    const std::uint64_t left = a.legs[i];
    const std::uint64_t right = b.legs[j];
    shared += left == right ? 1 : 0;
    i += left <= right ? 1 : 0;
    j += right <= left ? 1 : 0;
  }
  return static_cast<int>(std::max(a.legs.size(), b.legs.size()) - shared);
}

void Population::cull(int size, double least_difference) {
  while (std::ssize(members_) > size) {
    std::size_t loser = members_.size() - 1;
    double closest = least_difference;
    for (std::size_t worse = 1; worse < members_.size(); ++worse) {
      for (std::size_t better = 0; better < worse; ++better) {
        const int legs = difference(members_[better], members_[worse]);
        if (legs > closest) continue;
        closest = legs;
        loser = worse;
      }
    }
    members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(loser));
  }
}

double Population::mean_difference() const {
  double sum = 0;
  for (const Member& member : members_) sum += difference(members_.front(), member);
  return sum / std::max(1.0, static_cast<double>(members_.size()) - 1);
}

std::pair<const Solution*, const Solution*> Population::draw_parents(Random& random) const {
  const int size = static_cast<int>(members_.size());
  const int one = random.below(size);
  const int first = std::min(one, random.below(size));
  const int second = size == 1 ? first : (first + 1 + random.below(size - 1)) % size;
  return {&members_[first].solution, &members_[second].solution};
}

}  // namespace hpso::search
