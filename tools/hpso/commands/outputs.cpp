#include "commands/outputs.h"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "commands/files.h"
#include "export/plan_geojson.h"
#include "formats/document.h"
#include "report/html_report.h"
#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

Format output_format(const std::string& path, std::optional<Format> chosen,
                     const std::vector<Format>& formats) {
  const std::optional<Format> named = format_of_path(path);
  if (named && chosen && named != chosen) {
    throw BadInput("--format " + format_name(*chosen) + " contradicts the name " + printable(path));
  }
  std::optional<Format> format = named ? named : chosen;
  std::error_code ignored;
  if (!format && (path == kStandardStream || std::filesystem::is_other(as_path(path), ignored))) {
    format = formats[0];
  }
  if (!format || std::find(formats.begin(), formats.end(), *format) == formats.end()) {
    throw BadInput("cannot write " + quote(path) + ": this command writes ." +
                   join(format_names(formats), ", .") +
                   (format ? "" : "; name the file so, or pass --format"));
  }
  return *format;
}

}  // namespace

const std::vector<Format>& message_formats() {
  static const std::vector formats = {Format::kJson, Format::kBinary, Format::kText};
  return formats;
}

const std::vector<Format>& plan_formats() {
  static const std::vector formats = {Format::kJson, Format::kBinary,  Format::kText,
                                      Format::kCsv,  Format::kGeoJson, Format::kHtml};
  return formats;
}

Outputs::Outputs(const OutputFlags& flags, const std::vector<Format>& formats,
                 const std::vector<std::string>& inputs)
    : csv_style_(flags.csv_style) {
  std::vector<std::string> paths = flags.paths;
  if (!flags.report.empty()) paths.push_back(flags.report);
  require_safe_outputs(paths, inputs);
  for (const std::string& path : flags.paths) {
    files_.push_back({path, output_format(path, flags.format, formats)});
  }
  if (flags.report.empty()) return;
  if (format_of_path(flags.report).value_or(Format::kHtml) != Format::kHtml) {
    throw BadInput("a report is HTML, which contradicts the name " + printable(flags.report));
  }
  files_.push_back({flags.report, Format::kHtml});
}

bool Outputs::use_standard_output() const {
  return std::any_of(files_.begin(), files_.end(), [](const File& file) {
    return file.path == kStandardStream || file.path == "/dev/stdout";
  });
}

void Outputs::require_suits(const v1::Instance& instance) const {
  for (const File& file : files_) {
    if (file.format != Format::kGeoJson || output::has_coordinates(instance)) continue;
    throw BadInput("cannot write " + printable(file.path) +
                   ": GeoJSON needs the coordinates of every site");
  }
}

template <class Render>
void Outputs::write_each(const Render& render) const {
  std::vector<std::string> failures;
  for (const File& file : files_) {
    try {
      replace_file(file.path, render(file.format));
    } catch (const std::runtime_error& error) {
      failures.emplace_back(error.what());
    }
  }
  if (!failures.empty()) throw std::runtime_error(join(failures, "\n"));
}

void Outputs::write(const google::protobuf::Message& message) const {
  write_each([&](Format format) { return write_message(message, format); });
}

void Outputs::write(const v1::Instance& instance, const v1::Solution& plan,
                    const v1::CheckReport& check) const {
  write_each([&](Format format) {
    if (format == Format::kCsv) return output::plan_csv(instance, plan, csv_style_);
    if (format == Format::kGeoJson) return output::plan_geojson(instance, plan);
    if (format == Format::kHtml) return output::html_report(instance, plan, check);
    return write_message(plan, format);
  });
}

}  // namespace hpso::cli
