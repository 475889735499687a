#include "import/import.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "commands/commands.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/library.h"
#include "commands/schedule.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using TablePaths = std::map<TableKind, std::string>;

// Flags come before the folder's files.
void add_folder_tables(const std::string& folder, TablePaths& paths, Notes& notes) {
  std::error_code error;
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error))
    files.push_back(entry.path());
  if (error) {
    throw BadInput("cannot read the folder " + printable(folder) + ": " + error.message() +
                   "; single tables follow --orders, --sites and --fleet");
  }
  std::sort(files.begin(), files.end());
  TablePaths found;
  for (const std::filesystem::path& file : files) {
    const std::string extension = fold(file.extension().string());
    const std::string stem = fold(file.stem().string());
    const auto* table = std::ranges::find(kTableNames, stem, &TableName::name);
    const bool is_table = extension == ".csv" || extension == ".tsv";
    if (table != kTableNames.end() && (is_table || extension == ".txt")) {
      if (found.emplace(table->kind, file.string()).second || paths.contains(table->kind)) continue;
      throw BadInput("both " + printable(found[table->kind]) + " and " + printable(file.string()) +
                     " could be the table; choose one with --" + stem);
    }
    const auto is_this = [&](const auto& given) {
      return std::filesystem::equivalent(given.second, file, error);
    };
    if (is_table && !stem.starts_with('.') && std::none_of(paths.begin(), paths.end(), is_this)) {
      notes.warn(printable(file.string()) +
                 ": this file is not used; its name is none of orders, "
                 "sites, fleet, distances, durations and products");
    }
  }
  paths.merge(found);
}

TablePaths table_paths(const Request& request, Notes& notes) {
  TablePaths paths = request.tables;
  if (!request.input.empty()) add_folder_tables(request.input, paths, notes);
  for (const TableName& table : kTableNames) {
    if ((table.kind != kOrdersTable && table.kind != kFleetTable) || paths.contains(table.kind))
      continue;
    const std::string name(table.name);
    notes.error("the " + name + " table is missing: pass --" + name + " FILE, or a folder with " +
                name + ".csv");
  }
  notes.throw_errors();
  return paths;
}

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

// What a planner would check first, and where a misread column shows.
std::string import_summary(const v1::Instance& instance) {
  std::map<std::string, double> totals;
  for (const v1::Customer& customer : instance.customers()) {
    for (const v1::Demand& demand : customer.demands())
      totals[demand.product()] += demand.quantity();
  }
  const std::string& unit = instance.units().quantity();
  std::string text = "Imported " + instance_summary(instance) + "\n";
  for (const v1::Product& product : instance.products()) {
    text += "  product " + printable(product.id()) + ": " +
            with_unit(totals[product.id()], unit, 6) + " ordered\n";
  }
  for (const v1::Depot& depot : instance.depots())
    text += "  depot " + printable(depot.id()) + "\n";
  for (const v1::VehicleType& type : instance.vehicle_types()) {
    std::vector<std::string> sizes;
    for (const v1::Compartment& compartment : type.compartments())
      sizes.push_back(with_unit(compartment.capacity(), unit, 6));
    text += "  " + counted(type.has_count() ? type.count() : 1, "vehicle") + " " +
            printable(type.id()) + ": " + join(sizes, " + ") + "\n";
  }
  return text;
}

}  // namespace

ExitStatus run_import(const Request& request) {
  std::optional<ShownNotes> notes(std::in_place);
  const TablePaths paths = table_paths(request, *notes);
  std::vector<std::string> inputs;
  for (const auto& [kind, path] : paths) inputs.push_back(path);
  const Outputs outputs(request.output, message_formats(), inputs);
  std::map<TableKind, Source> sources;
  for (const auto& [kind, path] : paths) sources[kind] = read_file(path);
  const Imported imported = import_tables(sources, request.importing, *notes);
  notes.reset();

  const v1::Diagnostics diagnostics = call_validate(imported.instance);
  show_warnings(diagnostics.warnings(), row_origin(imported));
  throw_errors(diagnostics, row_origin(imported));
  outputs.write(imported.instance);
  const std::string summary = import_summary(imported.instance);
  outputs.use_standard_output() ? static_cast<void>(std::cerr << summary) : print(summary);
  return kDone;
}

}  // namespace hpso::cli
