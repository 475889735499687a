// The program shares the library's time zones.
#pragma once

#include <string>
#include <string_view>

#include "display/time_zone.h"
#include "text/strings.h"

namespace hpso::cli {

using display::LocalTimeLookup;
using display::TimeZone;

// Why TimeZone::named refuses `name`, with the name that may have been meant.
inline std::string unknown_time_zone(std::string_view name) {
  return quote(name) + " " + display::time_zone_fault(name);
}

}  // namespace hpso::cli
