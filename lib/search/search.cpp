#include "search/search.h"

namespace hpso::search {

Itinerary optimise(const Problem& /*problem*/, const Itinerary& start, const Effort& /*effort*/,
                   Control& /*control*/) {
  return start;
}

}  // namespace hpso::search
