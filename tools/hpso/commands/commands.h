// The program's commands. Each returns its exit status, or throws.
#pragma once

#include <array>
#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "commands/outputs.h"
#include "commands/solve_options.h"
#include "formats/document.h"
#include "import/import.h"

namespace hpso::cli {

enum ExitStatus {
  kDone = 0,
  kFallsShort = 1,  // a partial plan, or a failed check
  kBadInput = 2,
  kFailure = 3,
};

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

// What the command line asks for. Each command uses the members that its flags fill.
struct Request {
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  std::string input;
  ReadOptions reading;
  std::string plan;  // for solve: the initial one
  OutputFlags output;
  bool quiet = false;
  std::string options_file;
  std::vector<Setting> settings;
  std::map<TableKind, std::string> tables;
  ImportOptions importing;
};

ExitStatus run_solve(const Request& request);
ExitStatus run_validate(const Request& request);
ExitStatus run_check(const Request& request);
// For `report` and `export`. Without an output it prints the schedule.
ExitStatus run_export(const Request& request);
ExitStatus run_convert(const Request& request);
ExitStatus run_import(const Request& request);

v1::Instance load_instance(const Request& request);
v1::Solution load_plan(const Request& request);
// To standard output.
void print(const std::string& text);
// "9 customers, 2 products, ..."
std::string instance_summary(const v1::Instance& instance);

}  // namespace hpso::cli
