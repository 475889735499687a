#include "search/data/places.h"

#include <numeric>
#include <utility>

#include "search/util/point_tree.h"

namespace hpso::search {

Places::Places(const Network& network) : of_location(network.size), locations(network.size) {
  std::iota(locations.begin(), locations.end(), 0);
  if (std::ssize(network.positions) == network.size) {
    std::vector<PointTree::Point> points;
    for (const Position& at : network.positions) {
      points.push_back({{at.x, at.y, at.z}, static_cast<int>(points.size())});
    }
    const PointTree tree(std::move(points));
    for (int place = 0; place < network.size; ++place) locations[place] = tree.points()[place].id;
  }
  for (int place = 0; place < network.size; ++place) of_location[locations[place]] = place;
}

}  // namespace hpso::search
