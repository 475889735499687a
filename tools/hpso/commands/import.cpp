#include "import/import.h"

#include <filesystem>
#include <iostream>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/import_inputs.h"
#include "commands/library.h"
#include "import/settings.h"
#include "mapping/proposal.h"
#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct ImportRequest {
  ImportPaths paths;
  OutputFlags output;
  Mapping flags;  // what they say of settings and columns
  std::string mapping_file;
  std::string new_mapping_file;
};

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

Mapping gather_mapping(const ImportRequest& request, Notes& notes) {
  Mapping mapping = request.flags;
  if (request.mapping_file.empty()) return mapping;
  complete_mapping(mapping, read_mapping(read_file(request.mapping_file),
                                         options_of(mapping).style.code_page, notes));
  return mapping;
}

std::vector<std::string> files_in_use(const ImportRequest& request, const ImportFiles& files) {
  std::vector<std::string> paths = {request.mapping_file};
  for (const Candidate& candidate : files.candidates) {
    if (candidate.table) paths.push_back(files.paths.at(candidate.place));
  }
  paths.insert(paths.end(), files.matrix_paths.begin(), files.matrix_paths.end());
  return paths;
}

// One that exists may hold the user's edits.
void write_mapping(const std::string& path, const std::string& text) {
  std::error_code error;
  if (path != kStandardStream && std::filesystem::is_regular_file(as_path(path), error)) {
    const std::string old = read_file(path).bytes;
    if (old == text) return;
    if (!old.empty())
      throw BadInput("--write-mapping: " + printable(path) +
                     " exists; pass it as --mapping, or choose another name");
  }
  replace_file(path, text);
}

// The first attempt at foreign tables tells all that the second one needs.
[[noreturn]] void report_missing_parts(const MissingParts& missing, const ImportRequest& request,
                                       const ImportFiles& files, const Mapping& mapping,
                                       Notes& notes) {
  const Proposal proposal = propose_mapping(files.candidates, mapping);
  const std::string report =
      explain_missing_parts(missing, proposal, mapping, files.road_matrix, notes);
  if (!request.new_mapping_file.empty()) {
    throw BadInput(report + "\ncheck the guesses in " + printable(request.new_mapping_file) +
                   ", and then pass it as --mapping");
  }
  if (files.candidates.empty()) throw BadInput(report);
  std::cerr << proposal.text << "\n";
  throw BadInput(
      report +
      "\nsave the guesses above in a file, which --write-mapping FILE does too; check them, and "
      "pass --mapping FILE. Or name single columns with --column \"HEADER=NAME\"");
}

ExitStatus run_import(const ImportRequest& request) {
  if (request.output.paths.empty() && request.new_mapping_file.empty()) {
    throw BadInput("--output is required; see `hpso import --help`");
  }
  std::optional<ShownNotes> notes(std::in_place);
  const Mapping mapping = gather_mapping(request, *notes);
  ImportFiles files = find_import_files(request.paths, *notes);
  assign_tables(files.candidates, mapping, *notes);
  warn_of_unused_candidates(files.candidates, *notes);
  std::vector<std::string> inputs = files_in_use(request, files);
  if (!request.new_mapping_file.empty()) {
    std::vector<std::string> all_outputs = request.output.paths;
    all_outputs.push_back(request.new_mapping_file);
    require_safe_outputs(all_outputs, inputs);
    write_mapping(request.new_mapping_file, propose_mapping(files.candidates, mapping).text);
  }
  const Outputs outputs(request.output, message_formats(), inputs);
  Imported imported;
  try {
    imported = import_tables(load_tables(files.candidates, files.road_matrix), options_of(mapping),
                             *notes);
  } catch (const MissingParts& missing) {
    report_missing_parts(missing, request, files, mapping, *notes);
  }
  notes.reset();

  const v1::Diagnostics diagnostics = call_validate(imported.instance);
  show_warnings(diagnostics.warnings(), row_origin(imported));
  throw_errors(diagnostics, row_origin(imported));
  outputs.write(imported.instance);
  const std::string summary =
      "Imported " + instance_summary(imported.instance) + "\n" + imported.summary;
  const bool output_is_taken =
      outputs.use_standard_output() || request.new_mapping_file == kStandardStream;
  output_is_taken ? static_cast<void>(std::cerr << summary) : print(summary);
  return kDone;
}

void add_setting_flags(Flags& flags, Mapping& mapping) {
  for (const ImportSetting& setting : import_settings()) {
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

void add_import_flags(Flags& flags, ImportRequest& request) {
  flags.add_text("INPUT", "", "A workbook, or a folder with orders.csv, fleet.csv and so on",
                 request.paths.input);
  add_outputs(flags, "the instance", message_formats(), request.output);
  flags.add_text("--mapping", "FILE",
                 "Says what the tables, headers and words mean, and holds settings",
                 request.mapping_file);
  flags.add_text("--write-mapping", "FILE", "Write guesses at a mapping, for you to check",
                 request.new_mapping_file);
  flags.add_list("--column", "HEADER=NAME",
                 "Read a column as a known one, or as \"ignore\"; may be repeated",
                 [&request](const std::string& text) {
                   const auto [header, meaning] = name_and_value("--column", text, text.rfind('='));
                   request.flags.columns.push_back({header, meaning});
                 });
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
  flags.begin_group("Settings, which a mapping may hold too");
  add_setting_flags(flags, request.flags);
}

}  // namespace

Command import_command() {
  return make_command("import", "Make an instance from a workbook or CSV tables", add_import_flags,
                      run_import);
}

}  // namespace hpso::cli
