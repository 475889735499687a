#include "import/import.h"

#include <filesystem>
#include <iostream>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/import_request.h"
#include "mapping/proposal.h"
#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct ImportArguments : ImportRequest {
  OutputFlags output;
  std::string new_mapping_file;
};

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
[[noreturn]] void report_missing_parts(const MissingParts& missing, const ImportArguments& request,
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

ExitStatus run_import(const ImportArguments& request) {
  if (request.output.paths.empty() && request.new_mapping_file.empty()) {
    throw BadInput("--output is required; see `hpso import --help`");
  }
  std::optional<ShownNotes> notes(std::in_place);
  const auto [mapping, files, inputs] = find_sources(request, *notes);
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

  validate_imported(imported);
  outputs.write(imported.instance);
  const std::string summary =
      "Imported " + instance_summary(imported.instance) + "\n" + imported.summary;
  const bool output_is_taken =
      outputs.use_standard_output() || request.new_mapping_file == kStandardStream;
  output_is_taken ? static_cast<void>(std::cerr << summary) : print(summary);
  return kDone;
}

void add_import_flags(Flags& flags, ImportArguments& request) {
  flags.add_text("INPUT", "", "A workbook, or a folder with orders.csv, fleet.csv and so on",
                 request.paths.input);
  add_outputs(flags, "the instance", message_formats(), request.output);
  flags.add_text("--write-mapping", "FILE", "Write guesses at a mapping, for you to check",
                 request.new_mapping_file);
  add_table_flags(flags, request);
  flags.begin_group("Settings, which a mapping may hold too");
  add_setting_flags(flags, request.flags, [](std::string_view /*name*/) { return true; });
}

}  // namespace

Command import_command() {
  return make_command("import", "Make an instance from a workbook or CSV tables", add_import_flags,
                      run_import);
}

}  // namespace hpso::cli
