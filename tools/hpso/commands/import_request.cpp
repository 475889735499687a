#include "commands/import_request.h"

#include "commands/console.h"
#include "commands/files.h"
#include "commands/library.h"
#include "import/settings.h"

namespace hpso::cli {
namespace {

// Leads a finding of the library back to the row that its field came from.
Origin row_origin(const Imported& imported) {
  return [&imported](const std::string& path) {
    for (std::size_t end = path.size(); end > 0; --end) {
      if (end < path.size() && path[end] != '.' && path[end] != '[') continue;
      const auto row = imported.rows.find(path.substr(0, end));
      if (row == imported.rows.end()) continue;
      return row->second +
             (end < path.size() && path[end] == '.' ? ": " + path.substr(end + 1) : "");
    }
    return path.empty() ? std::string("the tables") : path;
  };
}

}  // namespace

void add_setting_flags(Flags& flags, Mapping& mapping,
                       const std::function<bool(std::string_view)>& wanted) {
  for (const ImportSetting& setting : import_settings()) {
    if (!wanted(setting.name)) continue;
    const std::string name(setting.name);
    const bool is_switch = setting.type.empty();
    Flag& flag = flags.add_value(
        "--" + name, std::string(setting.type), std::string(setting.help),
        [&mapping, name, is_switch](const std::string& value) {
          mapping.settings.push_back({name, is_switch ? "yes" : value, "--" + name});
        });
    flag.kind = is_switch ? Flag::kSwitch : setting.may_repeat ? Flag::kList : Flag::kValue;
  }
}

void add_column_flag(Flags& flags, Mapping& mapping) {
  flags.add_list("--column", "HEADER=NAME",
                 "Read a column as a known one, or as \"ignore\"; may be repeated",
                 [&mapping](const std::string& text) {
                   const auto [header, meaning] = name_and_value("--column", text, text.rfind('='));
                   mapping.columns.push_back({header, meaning});
                 });
}

void add_table_flags(Flags& flags, ImportRequest& request) {
  flags.add_text("--mapping", "FILE",
                 "Says what the tables, headers and words mean, and holds settings",
                 request.mapping_file);
  add_column_flag(flags, request.flags);
  flags.begin_group("Tables, each a file or a sheet");
  for (const TableName& table : kTableNames) {
    flags.add_value("--" + std::string(table.name), "FILE", std::string(table.content),
                    [&request, kind = table.kind](const std::string& path) {
                      request.paths.tables[kind] = path;
                    });
  }
  flags.add_list("--matrix", "FILE",
                 "Saved answers of OSRM or Valhalla, for distances and durations; may be repeated",
                 [&request](const std::string& path) { request.paths.matrices.push_back(path); });
}

ImportSources find_sources(const ImportRequest& request, Notes& notes) {
  Mapping mapping = request.flags;
  if (!request.mapping_file.empty()) {
    complete_mapping(mapping, read_mapping(read_file(request.mapping_file),
                                           options_of(mapping).style.code_page, notes));
  }
  ImportFiles files = find_import_files(request.paths, notes);
  assign_tables(files.candidates, mapping, notes);
  warn_of_unused_candidates(files.candidates, notes);
  std::vector<std::string> paths = files.matrix_paths;
  paths.push_back(request.mapping_file);
  for (const Candidate& candidate : files.candidates) {
    if (candidate.table) paths.push_back(files.paths.at(candidate.place));
  }
  return {std::move(mapping), std::move(files), std::move(paths)};
}

void validate_imported(const Imported& imported) {
  const v1::Diagnostics diagnostics = call_validate(imported.instance);
  show_warnings(diagnostics.warnings(), row_origin(imported));
  throw_errors(diagnostics, row_origin(imported));
}

}  // namespace hpso::cli
