#include "display/text_table.h"

#include <algorithm>
#include <utility>

#include "display/words.h"

namespace hpso::display {

TextTable::TextTable(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    is_figure_.push_back(heading.starts_with('>'));
    if (is_figure_.back()) heading.erase(0, 1);
  }
  add_row(std::move(headings));
}

void TextTable::add_row(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = printable(cell);
  rows_.push_back({std::move(cells)});
}

void TextTable::add_remark(std::size_t column, const std::string& text) {
  if (text.empty()) return;
  rows_.push_back({std::vector<std::string>(column), true});
  rows_.back().cells.push_back(printable(text));
}

std::string TextTable::text() const {
  std::vector<std::size_t> widths(is_figure_.size());
  std::vector<bool> filled(widths.size());
  for (const Row& row : rows_) {
    for (std::size_t i = 0; i < row.cells.size() && !row.is_remark; ++i) {
      widths[i] = std::max(widths[i], display_width(row.cells[i]));
      if (&row != rows_.data() && !row.cells[i].empty()) filled[i] = true;
    }
  }
  std::string text;
  for (const Row& row : rows_) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      if (row.is_remark && !cell.empty()) {
        text += "    " + cell;
      } else if (filled[i]) {
        const std::string gap(widths[i] - display_width(cell), ' ');
        text += "  " + (is_figure_[i] ? gap + cell : cell + gap);
      }
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string wrapped_list(const std::vector<std::string>& items, const std::string& indent) {
  constexpr std::size_t kLineWidth = 100;
  std::string text;
  std::size_t width = 0;
  for (const std::string& item : items) {
    const std::string shown = printable(item);
    const bool fits = width > 0 && width + display_width(shown) + 3 <= kLineWidth;
    text += (width == 0 ? indent : fits ? ", " : ",\n" + indent) + shown;
    width = (fits ? width + 2 : indent.size()) + display_width(shown);
  }
  return text + "\n";
}

}  // namespace hpso::display
