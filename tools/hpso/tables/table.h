// A table that remembers how each of its cells was read, so that none is dropped silently.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tables/layout.h"

namespace hpso::cli {

class Table;

// A number that was read from a cell.
struct Reading {
  double value;    // in the instance's units
  double written;  // in `unit`
  Unit unit;
};

// What the readers made of a column. The keys are indices of rows.
struct ColumnRecord {
  std::multimap<std::size_t, Reading> readings;
  std::set<std::size_t> blanks;  // where a reader found no value, and took its default
};

// False if it is empty, or if the table has no such column.
class Cell {
 public:
  Cell() = default;
  Cell(Table& table, std::size_t row, std::size_t column)
      : table_(&table), row_(row), column_(column) {}

  explicit operator bool() const { return !peek().empty(); }
  // Counts as using the cell, or its being blank.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::string& peek() const;
  void mark_used() const;
  // Its text in lower case, or the word that the user says it stands for. Does not count as a use.
  [[nodiscard]] std::string word() const;
  // `part` is its text, or a piece of that.
  [[nodiscard]] WrittenNumber number(std::string_view part) const;
  [[nodiscard]] WrittenNumber number() const { return number(peek()); }

  // These need a cell that exists, though it may be empty.
  [[nodiscard]] Table& table() const { return *table_; }
  [[nodiscard]] const Column& column() const;
  [[nodiscard]] CellTraits traits() const;
  [[nodiscard]] bool used() const;
  [[nodiscard]] std::string where() const;  // orders.csv, row 5, column C ("PCC")
  void record(const Reading& reading) const;
  void record_blank() const;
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
  // Those of a field that may have several columns, unless they are empty.
  [[nodiscard]] std::vector<Cell> cells(Field field) const;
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
  Table(const Sheet& sheet, TableKind kind, const TableStyle& style, Notes& notes);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] TableKind kind() const { return kind_; }
  [[nodiscard]] Notes& notes() const { return notes_; }
  [[nodiscard]] char delimiter() const { return layout_.delimiter; }
  [[nodiscard]] const std::vector<GridRow>& titles() const { return layout_.titles; }
  [[nodiscard]] const std::vector<std::size_t>& hidden_columns() const {
    return layout_.hidden_columns;
  }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  // A reader may give columns their meaning, and then calls settle().
  [[nodiscard]] std::vector<Column>& columns() { return layout_.columns; }
  [[nodiscard]] const std::vector<Column>& columns() const { return layout_.columns; }
  [[nodiscard]] const ColumnRecord& record(std::size_t column) const { return records_[column]; }

  // Before any cell is read. `dropped` has a value for each row.
  void drop_rows(const std::vector<bool>& dropped);
  // Picks one column for each field. Throws BadInput.
  void choose_among_rivals();
  // Does that too, and learns the file's decimal mark and order of dates.
  void settle();

  [[nodiscard]] std::optional<std::size_t> find(Field field, int number = 0) const;
  // Of all the columns of these fields, in rising order.
  [[nodiscard]] std::vector<int> numbers_of(std::initializer_list<Field> fields) const;
  // "orders.csv, row 1: the header has no column "quantity""
  [[nodiscard]] std::string lacks(Field field) const;
  // Throws BadInput if the table lacks the column.
  void require(Field field) const;
  // Gives a column a meaning that its header does not have, with a warning.
  void assume(std::size_t column, Field field, const std::string& reason);

  [[nodiscard]] std::optional<DecimalMark> decimal_mark(Field field) const;
  [[nodiscard]] std::optional<DateOrder> date_order() const;

  [[nodiscard]] std::string where_header(std::size_t column) const;

 private:
  friend class Cell;
  friend class Row;

  [[nodiscard]] std::string where(std::size_t row_number, std::size_t column) const;
  void index_rows();
  void learn_from(const Cell& cell);

  std::string name_;
  TableKind kind_;
  const TableStyle& style_;
  Notes& notes_;
  Layout layout_;
  std::vector<Row> rows_;
  std::vector<std::vector<bool>> used_;
  std::vector<ColumnRecord> records_;

  Evidence<DecimalMark> marks_, coordinate_marks_;
  Evidence<DateOrder> date_orders_;
};

}  // namespace hpso::cli
