// A table that remembers which of its cells were read, so that none is dropped silently.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/layout.h"

namespace hpso::cli {

class Table;

// False if it is empty, or if the table has no such column.
class Cell {
 public:
  Cell() = default;
  Cell(Table& table, std::size_t row, std::size_t column)
      : table_(&table), row_(row), column_(column) {}

  explicit operator bool() const { return !peek().empty(); }
  // Counts as using the cell.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::string& peek() const;
  void mark_used() const;

  // These need a cell that exists, though it may be empty.
  [[nodiscard]] Table& table() const { return *table_; }
  [[nodiscard]] const Column& column() const;
  [[nodiscard]] std::string where() const;  // orders.csv, row 5, column C ("PCC")
  // Both return nothing, for a reader's `return`.
  std::nullopt_t error(const std::string& cause) const;
  std::nullopt_t warn(const std::string& text) const;

 private:
  Table* table_ = nullptr;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

class Row {
 public:
  Row(Table& table, std::size_t index) : table_(&table), index_(index) {}

  [[nodiscard]] Cell cell(Field field, int number = 0) const;
  [[nodiscard]] Cell at(std::size_t column) const { return {*table_, index_, column}; }
  // Notes an error if it is empty. Throws BadInput if the table lacks the column.
  [[nodiscard]] Cell required(Field field) const;
  [[nodiscard]] Table& table() const { return *table_; }
  [[nodiscard]] std::string where() const;  // orders.csv, row 5
  void mark_used() const;

 private:
  Table* table_;
  std::size_t index_;
};

class Table {
 public:
  // Throws BadInput. `style` and `notes` must outlive the table.
  Table(const Source& source, TableKind kind, const TableStyle& style, Notes& notes);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] TableKind kind() const { return kind_; }
  [[nodiscard]] Notes& notes() const { return notes_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  // A reader may give columns their meaning, and then calls settle().
  [[nodiscard]] std::vector<Column>& columns() { return layout_.columns; }

  // Picks one column for each field, and learns the file's decimal mark and order of dates.
  void settle();

  [[nodiscard]] std::optional<std::size_t> find(Field field, int number = 0) const;
  // Of all the columns of these fields, in rising order.
  [[nodiscard]] std::vector<int> numbers_of(std::initializer_list<Field> fields) const;
  // Throws BadInput if the table lacks the column.
  void require(Field field) const;
  // Takes the first column that has values for `field`, with a warning, if no header names it.
  void default_to_first_column(Field field);

  [[nodiscard]] std::optional<DecimalMark> decimal_mark(Field field) const;
  [[nodiscard]] std::optional<DateOrder> date_order() const;

  [[nodiscard]] std::string where_header(std::size_t column) const;
  void warn_of_unused_cells();

 private:
  friend class Cell;
  friend class Row;

  [[nodiscard]] std::string where(std::size_t row_number, std::size_t column) const;
  void choose_among_rivals();
  void learn_from(const Column& column, const std::string& text);

  std::string name_;
  TableKind kind_;
  const TableStyle& style_;
  Notes& notes_;
  Layout layout_;
  std::vector<Row> rows_;
  std::vector<std::vector<bool>> used_;

  Evidence<DecimalMark> marks_, coordinate_marks_;
  Evidence<DateOrder> date_orders_;
};

// The ends of the windows in "08:00-12:00; 14:00-17:00", two for each. Empty if it is no such list.
std::vector<std::string> window_ends(std::string_view text);

}  // namespace hpso::cli
