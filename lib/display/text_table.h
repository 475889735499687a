// Tables for a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace hpso::display {

// Makes every text printable, and leaves out the columns that have no content.
class TextTable {
 public:
  // A heading that starts with ">" makes a column of figures.
  explicit TextTable(std::vector<std::string> headings);

  void add_row(std::vector<std::string> cells);
  // A line under the last row that begins at `column`, and widens no column. Empty ones are
  // skipped.
  void add_remark(std::size_t column, const std::string& text);

  [[nodiscard]] std::string text() const;

 private:
  struct Row {
    std::vector<std::string> cells;
    bool is_remark = false;  // its last cell is the text
  };

  std::vector<Row> rows_;
  std::vector<bool> is_figure_;
};

// The items between commas, on lines that start with `indent` and fit a terminal.
std::string wrapped_list(const std::vector<std::string>& items, const std::string& indent);

}  // namespace hpso::display
