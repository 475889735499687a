#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::cli {

enum class Format {
  kBinary,
  kJson,
  kText,
  kVrplib,
  kDimacs,  // of split deliveries or of inventory
  kSolomon,
  kCordeau,
  kCsv,
  kGeoJson,
  kHtml,
  kWorkbook,
};

// "pb", "json", ...: as flags spell it.
std::string format_name(Format format);
std::vector<std::string> format_names(const std::vector<Format>& formats);
std::optional<Format> format_named(std::string_view name);

// By the extension, in any letter case.
std::optional<Format> format_of_path(const std::string& path);

}  // namespace hpso::cli
