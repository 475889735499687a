#pragma once

#include <map>
#include <memory>
#include <vector>

#include "import/import.h"
#include "import/names.h"
#include "tables/table.h"

namespace hpso::cli {

// The given tables, with a meaning for each column, and without their sums.
class TableSet {
 public:
  // Throws BadInput, or MissingParts. `options` and `notes` must outlive the set. Tables that
  // update the instance `base` need no more than the columns that say what a row is about.
  TableSet(const ImportInput& input, const ImportOptions& options, Notes& notes,
           const v1::Instance* base = nullptr);

  // Null if it was not given.
  [[nodiscard]] Table* find(TableKind kind) const {
    return tables_.contains(kind) ? tables_.at(kind).get() : nullptr;
  }
  // In the order in which their headers choose the instance's units.
  [[nodiscard]] const std::vector<Table*>& all() const { return all_; }
  // Whether one of these tables has the column.
  [[nodiscard]] bool any_has(unsigned tables, Field field) const;

 private:
  void check_choice(const ColumnChoice& choice, Notes& notes) const;
  void soften_due_times();
  void classify_links(Table& table);
  void classify_listing(Table& table);
  void classify_demands(Table& table);
  void need(const Table& table, Field field);
  void need_parts_of_an_instance(bool has_road_matrix);
  void need_table(TableKind kind);

  std::map<TableKind, std::unique_ptr<Table>> tables_;
  std::vector<Table*> all_;
  Names known_sites_;
  std::vector<MissingPart> missing_;
};

// The values of the table's column of ids. The table may be null.
Names ids_in(const Table* table);

}  // namespace hpso::cli
