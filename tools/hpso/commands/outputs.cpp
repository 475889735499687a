#include "commands/outputs.h"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "commands/files.h"
#include "commands/plan_workbook.h"
#include "formats/document.h"
#include "system/path.h"
#include "text/notes.h"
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

// Nothing for a format that holds the message itself.
std::optional<v1::ExportOptions::Format> export_format(Format format) {
  if (format == Format::kCsv) return v1::ExportOptions::FORMAT_CSV;
  if (format == Format::kGeoJson) return v1::ExportOptions::FORMAT_GEOJSON;
  if (format == Format::kHtml) return v1::ExportOptions::FORMAT_HTML;
  return std::nullopt;
}

}  // namespace

void add_csv_style(Flags& flags, OutputFlags& output) {
  flags.add_choice<v1::ExportOptions::CsvStyle>(
      "--csv-style", "Between the cells of a CSV file",
      {{"commas", v1::ExportOptions::CSV_STYLE_COMMAS},
       {"semicolons", v1::ExportOptions::CSV_STYLE_SEMICOLONS}},
      output.csv_style);
}

void add_restrictions(Flags& flags, OutputFlags& output) {
  flags.add_list("--vehicle", "NAME",
                 "Only this vehicle, and nothing of the others; may be repeated",
                 [&output](const std::string& name) {
                   if (valid_utf8_length(name) < name.size()) {
                     throw BadInput("--vehicle: " + quote(name) + " is not UTF-8");
                   }
                   output.vehicles.push_back(name);
                 });
  flags.add_switch("--no-costs", "Leave out every cost and price", output.without_costs);
}

std::string with_unit(double value, const std::string& unit, int decimals) {
  return printable(display::labelled_number(value, unit, decimals));
}

const std::vector<Format>& message_formats() {
  static const std::vector formats = {Format::kJson, Format::kBinary, Format::kText};
  return formats;
}

const std::vector<Format>& plan_formats() {
  static const std::vector formats = {Format::kJson,    Format::kBinary,  Format::kText,
                                      Format::kCsv,     Format::kGeoJson, Format::kHtml,
                                      Format::kWorkbook};
  return formats;
}

Outputs::Outputs(const OutputFlags& flags, const std::vector<Format>& formats,
                 const std::vector<std::string>& inputs) {
  options_.set_csv_style(flags.csv_style);
  for (const std::string& name : flags.vehicles) options_.add_vehicles(name);
  options_.set_without_costs(flags.without_costs);
  options_.set_skip_check(flags.skip_check);
  std::vector<std::string> paths = flags.paths;
  if (!flags.report.empty()) paths.push_back(flags.report);
  require_safe_outputs(paths, inputs);
  for (const std::string& path : flags.paths) {
    files_.push_back({path, output_format(path, flags.format, formats)});
    const Format format = files_.back().format;
    if ((flags.without_costs || !flags.vehicles.empty()) && !export_format(format) &&
        format != Format::kWorkbook) {
      throw BadInput("cannot write " + quote(path) + ": a ." + format_name(format) +
                     " file holds the whole plan, so --vehicle and --no-costs do not apply");
    }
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
  const auto has_position = [](const v1::Location& it) {
    return it.has_point() || it.has_lat_lng();
  };
  if (std::ranges::any_of(instance.locations(), has_position)) return;
  for (const File& file : files_) {
    if (file.format != Format::kGeoJson) continue;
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
    } catch (const BadInput&) {
      throw;
    } catch (const std::runtime_error& error) {
      failures.emplace_back(error.what());
    }
  }
  if (!failures.empty()) throw std::runtime_error(join(failures, "\n"));
}

void Outputs::write(const google::protobuf::Message& message) const {
  write_each([&](Format format) { return write_message(message, format); });
}

void Outputs::write(const PackedInstance& instance, const v1::Solution& plan) const {
  write_each([&](Format format) {
    if (format == Format::kWorkbook) return plan_workbook(instance.message, plan, options_);
    const auto exported = export_format(format);
    return exported ? text(*exported, instance, plan) : write_message(plan, format);
  });
}

std::string Outputs::text(v1::ExportOptions::Format format, const PackedInstance& instance,
                          const v1::Solution& plan) const {
  v1::ExportOptions options = options_;
  options.set_format(format);
  return call_export(instance, plan, options, [](const std::string& path) {
    return path.starts_with("options.vehicles") ? "--vehicle" : path;
  });
}

}  // namespace hpso::cli
