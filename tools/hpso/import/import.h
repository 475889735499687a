// Makes an instance from a planner's tables. docs/import.md describes them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "tables/fields.h"
#include "tables/grid.h"
#include "tables/table_style.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

struct ImportOptions {
  TableStyle style;
  std::string name;
  std::vector<std::string> depots;
  // Each is empty unless the user chose it.
  std::string quantity_unit, distance_unit, time_unit, currency;
  std::string time_zero, time_zone, horizon, speed;
  std::optional<double> vehicle_change_cost, time_change_cost;
  std::string time_tolerance;
  std::optional<int> days;  // on which opening hours recur
  std::optional<double> detour_factor;
  bool shortest_paths = false;
};

// The value of ImportOptions::time_zero that takes the date from the title of the orders.
inline constexpr std::string_view kDateInTitle = "title";

struct ImportInput {
  std::map<TableKind, Sheet> tables;
  std::optional<Source> road_matrix = {};  // the answer of a routing server
};

struct Imported {
  v1::Instance instance;
  std::map<std::string, std::string> rows;  // "customers[3]" came from "orders.csv, row 5"
  std::string summary;                      // of what was understood, in indented lines
};

struct MissingPart {
  TableKind table;
  Field field;  // kUnknown for the whole table
  std::string message;
};

// Every table and column that is needed and was not found.
class MissingParts : public BadInput {
 public:
  explicit MissingParts(std::vector<MissingPart> parts);
  [[nodiscard]] const std::vector<MissingPart>& parts() const { return parts_; }

 private:
  std::vector<MissingPart> parts_;
};

// Throws BadInput, or MissingParts. The library has not yet validated the result.
Imported import_tables(const ImportInput& input, const ImportOptions& options, Notes& notes);

}  // namespace hpso::cli
