#pragma once

#include "plan/itinerary.h"
#include "search/draft.h"
#include "search/setting.h"

namespace hpso::search {

// Fills in only what Workplan::load reads.
Draft to_draft(const Setting& setting, const Itinerary& itinerary);

Itinerary to_itinerary(const Setting& setting, const Draft& draft);

}  // namespace hpso::search
