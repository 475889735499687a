#include "formats/format.h"

#include <algorithm>
#include <array>

#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct FormatName {
  std::string_view name;
  Format format;
};

// A format's first name is its own; the others are further extensions.
constexpr auto kFormatNames = std::to_array<FormatName>({
    {"pb", Format::kBinary},
    {"binpb", Format::kBinary},
    {"json", Format::kJson},
    {"txtpb", Format::kText},
    {"textproto", Format::kText},
    {"pbtxt", Format::kText},
    {"vrplib", Format::kVrplib},
    {"vrp", Format::kVrplib},
    {"dimacs", Format::kDimacs},
    {"solomon", Format::kSolomon},
    {"cordeau", Format::kCordeau},
    {"csv", Format::kCsv},
    {"geojson", Format::kGeoJson},
    {"html", Format::kHtml},
    {"htm", Format::kHtml},
    {"xlsx", Format::kWorkbook},
});

}  // namespace

std::string format_name(Format format) {
  return std::string(std::ranges::find(kFormatNames, format, &FormatName::format)->name);
}

std::vector<std::string> format_names(const std::vector<Format>& formats) {
  std::vector<std::string> names(formats.size());
  std::transform(formats.begin(), formats.end(), names.begin(), format_name);
  return names;
}

std::optional<Format> format_named(std::string_view name) {
  const auto* found = std::ranges::find(kFormatNames, fold(name), &FormatName::name);
  return found == kFormatNames.end() ? std::nullopt : std::optional(found->format);
}

std::optional<Format> format_of_path(const std::string& path) {
  const std::string extension = as_path(path).extension().string();
  return extension.empty() ? std::nullopt : format_named(extension.substr(1));
}

}  // namespace hpso::cli
