#include "commands/plans.h"

#include <memory>

#include "commands/console.h"
#include "commands/files.h"
#include "commands/import_inputs.h"
#include "commands/instance_clock.h"
#include "sketch/sketch.h"
#include "text/strings.h"
#include "workbook/workbook.h"

namespace hpso::cli {
namespace {

// Without a telling name, by a first line that is a header.
bool is_table(const std::string& path, std::string_view bytes) {
  if (looks_like_workbook(bytes)) return true;
  if (const auto format = format_of_path(path)) return format == Format::kCsv;
  const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
  return fold(path).ends_with(".tsv") || bytes.starts_with("\xFF\xFEV") ||
         bytes.starts_with("\xFF\xFEv") ||
         (line.find_first_of(",;\t") != std::string_view::npos &&
          line.find_first_of("{:#/") == std::string_view::npos &&
          printable(replace_all(line, "\t", " ")) == replace_all(line, "\t", " "));
}

GivenSketch read_table_sketch(const Sheet& sheet, const Request& request,
                              const v1::Instance& instance) {
  const Origin in_instance = origin_in(input_name(request.input));
  throw_errors(call_validate(instance), in_instance);
  TableStyle style = options_of(request.table_flags).style;
  if (style.code_page.empty()) style.code_page = request.reading.code_page;
  const InstanceClock clock(instance.units());
  ShownNotes notes;
  const auto table = std::make_shared<const TableSketch>(
      sheet, instance, style,
      [&](const std::string& text, double from, double to) { return clock.read(text, from, to); },
      notes);
  GivenSketch given{
      table->without_times(), true,
      [table, name = sheet.source.name](const std::string& path, const v1::Solution& plan) {
        const std::string row = table->row_of(path, plan);
        return row.empty() ? name : row;
      }};
  given.sketch = table->with_times_that_hold([&](const v1::Solution& sketch) {
    return call_evaluate(instance, sketch, given.origin(request)).plan();
  });
  return given;
}

}  // namespace

Origin GivenSketch::origin(const Request& request) const {
  return [this, &request](const std::string& path) {
    const std::string field = path.substr(0, path.find_first_of(".["));
    if (is_one_of(field, "plan sketch initial_plan"))
      return place(path.substr(std::min(path.size(), field.size() + 1)), sketch);
    const bool in_plan = find_field(*v1::Solution::descriptor(), field) != nullptr;
    return in_plan ? place(path, sketch) : origin_in(input_name(request.input))(path);
  };
}

GivenSketch load_sketch(const std::string& path, const Request& request,
                        const v1::Instance& instance) {
  const SheetPath named(path);
  Source source = read_file(named.file);
  if (is_table(named.file, source.bytes))
    return read_table_sketch(sheet_in(std::move(source), named.sheet, kStopsTable), request,
                             instance);
  ShownNotes notes;
  ReadOptions options;
  options.code_page = request.reading.code_page;
  return {read_plan(source, options, notes), false,
          [name = source.name](const std::string& field, const v1::Solution& /*plan*/) {
            return origin_in(name)(field);
          }};
}

v1::Evaluation evaluate(const GivenSketch& given, const Request& request,
                        const v1::Instance& instance) {
  return call_evaluate(instance, given.sketch, given.origin(request));
}

v1::Solution load_plan(const Request& request, const v1::Instance& instance) {
  GivenSketch given = load_sketch(request.plan, request, instance);
  if (given.is_table) return evaluate(given, request, instance).plan();
  return std::move(given.sketch);
}

}  // namespace hpso::cli
