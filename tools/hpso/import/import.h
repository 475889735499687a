// Makes an instance from a planner's tables. docs/import.md describes them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "tables/columns.h"
#include "tables/table_style.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

struct ImportOptions {
  TableStyle style;
  std::string name;
  std::vector<std::string> depots;
  // Each is empty unless the user chose it.
  std::string quantity_unit, distance_unit, time_unit, currency, time_zero;
  std::optional<int> days;  // on which opening hours recur
  bool shortest_paths = false;
};

struct Imported {
  v1::Instance instance;
  std::map<std::string, std::string> rows;  // "customers[3]" came from "orders.csv, row 5"
};

// Needs the orders and the fleet. Throws BadInput. The library has not yet validated the result.
Imported import_tables(const std::map<TableKind, Source>& sources, const ImportOptions& options,
                       Notes& notes);

}  // namespace hpso::cli
