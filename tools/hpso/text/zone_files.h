// The time zone database as it was at the build, for systems that have none.
#pragma once

#include <span>
#include <string_view>

namespace hpso::cli {

struct ZoneFile {
  std::string_view name;   // "Europe/Berlin"
  std::string_view bytes;  // in the TZif format
};

// Defined by embed_zones.cmake.
std::span<const ZoneFile> zone_files();

}  // namespace hpso::cli
