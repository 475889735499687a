#include "import/import.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "commands/library.h"
#include "commands/schedule.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The name of a table's flag, and of its file in a folder.
struct TableName {
  TableKind kind;
  std::string_view name;
  std::string_view content;
};
inline constexpr auto kTableNames = std::to_array<TableName>({
    {kOrdersTable, "orders", "A row per order, or a column per product"},
    {kSitesTable, "sites", "Coordinates and windows"},
    {kFleetTable, "fleet", "Vehicles and their compartments"},
    {kDistancesTable, "distances", "A square, a triangle, or rows of from, to and distance"},
    {kDurationsTable, "durations", "Travel times in the same forms"},
    {kProductsTable, "products", "Densities, and what may not travel together"},
});

using TablePaths = std::map<TableKind, std::string>;

struct ImportRequest {
  std::string input;
  TablePaths tables;
  OutputFlags output;
  ImportOptions importing;
};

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

TablePaths table_paths(const ImportRequest& request, Notes& notes) {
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

void add_table_style_flags(Flags& flags, TableStyle& style) {
  flags.add_list("--column", "HEADER=NAME",
                 "Read a column as a known one, or as \"ignore\"; may be repeated",
                 [&style](const std::string& text) {
                   style.columns.push_back(name_and_value("--column", text, text.rfind('=')));
                 });
  flags.add_choice<DecimalMark>("--decimal-mark", "For values such as 1.500",
                                {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
                                style.decimal_mark);
  flags.add_choice<DateOrder>("--date-order", "For dates such as 03/04/2026",
                              {{"dmy", DateOrder::kDayFirst}, {"mdy", DateOrder::kMonthFirst}},
                              style.date_order);
  add_encoding(flags, style.code_page);
}

void add_import_flags(Flags& flags, ImportRequest& request) {
  flags.add_text("FOLDER", "", "Holds the tables as orders.csv, fleet.csv and so on",
                 request.input);
  for (const TableName& table : kTableNames) {
    flags.add_value(
        "--" + std::string(table.name), "FILE", std::string(table.content),
        [&request, kind = table.kind](const std::string& path) { request.tables[kind] = path; });
  }
  add_outputs(flags, "the instance", message_formats(), request.output).required = true;
  ImportOptions& options = request.importing;
  const auto add_label = [&](const std::string& flag, const std::string& type,
                             const std::string& help, std::string& target) {
    flags.add_value(flag, type, help,
                    [&target](const std::string& text) { target = printable(text); });
  };
  add_label("--name", "TEXT", "Of the instance", options.name);
  flags.add_list("--depot", "SITE", "A site where vehicles load; may be repeated",
                 [&options](const std::string& site) { options.depots.push_back(site); });
  flags.add_switch("--shortest-paths", "A leg may pass other sites where that is shorter",
                   options.shortest_paths);
  add_table_style_flags(flags, options.style);
  add_label("--quantity-unit", "UNIT", "Of the instance, and of values without one: t, L, ...",
            options.quantity_unit);
  add_label("--distance-unit", "UNIT", "Likewise: km, m, mi, nmi, ...", options.distance_unit);
  add_label("--time-unit", "UNIT", "Likewise: s, min, h, d", options.time_unit);
  add_label("--currency", "NAME", "Of the costs", options.currency);
  add_label("--time-zero", "DATE", "When the plan starts; by default the first date's midnight",
            options.time_zero);
  flags.add_value(
      "--days", "N", "On which opening hours recur; by default up to the last date",
      [&options](const std::string& text) { options.days = whole_number("--days", text); });
}

ExitStatus run_import(const ImportRequest& request) {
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

}  // namespace

Command import_command() {
  return make_command("import", "Make an instance from CSV tables", add_import_flags, run_import);
}

}  // namespace hpso::cli
