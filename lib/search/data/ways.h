// Distances between one place and the others, in the quickest form that a network allows.
#pragma once

#include "search/data/travel_table.h"

namespace hpso::search {

// `least_from` and `least_to` are never above `from` and `to`, and may be quicker. `least_from` is
// given the `least_to` of the same place.
struct TabulatedWays {
  const Distance* inward;
  const Distance* outward;
  [[nodiscard]] Distance from(int place) const { return inward[place]; }
  [[nodiscard]] Distance to(int place) const { return outward[place]; }
  [[nodiscard]] Distance least_from(int place, Distance /*back*/) const { return inward[place]; }
  [[nodiscard]] Distance least_to(int place) const { return outward[place]; }
};

struct MatrixWays {
  const TravelTable* travel;
  int here;
  [[nodiscard]] Distance from(int place) const { return travel->distance(place, here); }
  [[nodiscard]] Distance to(int place) const { return travel->distance(here, place); }
  [[nodiscard]] Distance least_from(int place, Distance back) const {
    return travel->symmetric() ? back : from(place);
  }
  [[nodiscard]] Distance least_to(int place) const { return to(place); }
};

struct ComputedWays {
  const TravelTable* travel;
  int here;
  [[nodiscard]] Distance from(int place) const { return travel->line(here, place); }
  [[nodiscard]] Distance to(int place) const { return travel->line(here, place); }
  [[nodiscard]] static Distance least_from(int /*place*/, Distance back) { return back; }
  [[nodiscard]] HPSO_ALWAYS_INLINE Distance least_to(int place) const {
    return travel->least_line(here, place);
  }
};

// Calls `action` with the quickest of the three.
template <class Action>
HPSO_ALWAYS_INLINE auto with_ways(const TravelTable& travel, int place, Action action) {
  if (travel.tabulated())
    return action(TabulatedWays{travel.row_to(place), travel.row_from(place)});
  return travel.computed() ? action(ComputedWays{&travel, place})
                           : action(MatrixWays{&travel, place});
}

}  // namespace hpso::search
