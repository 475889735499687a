// The time zone database as it was at the build, from the year 2000 on. embed_zones.cmake defines
// these.
#pragma once

#include <cstddef>
#include <string_view>

namespace hpso::display {

// Each name with a space after it: "Africa/Abidjan Africa/Accra ".
std::string_view embedded_zone_names();

// For the name at `index`, what follows the first data block of a TZif file.
std::string_view embedded_zone(std::size_t index);

}  // namespace hpso::display
