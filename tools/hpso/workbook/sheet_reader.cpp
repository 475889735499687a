#include "workbook/sheet_reader.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::size_t kMostColumns = 16'384;

struct CellAddress {
  std::size_t column, row;
};

// "C12"
std::optional<CellAddress> read_address(std::string_view text) {
  std::size_t column = 0;
  for (; !text.empty() && is_letter(text[0]) && column <= kMostColumns; text.remove_prefix(1))
    column = column * 26 + (text[0] & 31);
  const auto row = read_index(text);
  if (!row || column == 0 || column > kMostColumns) return std::nullopt;
  return CellAddress{column - 1, *row};
}

bool is_hidden(const XmlElement& element, std::string_view size) {
  return element.is_true("hidden") || to_number(element.attribute(size)) == 0;
}

// Of "_x00FC_" at the start of the text.
std::optional<int> escaped_code(std::string_view text) {
  unsigned code = 0;
  const bool escaped = text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
                       std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6];
  return escaped && code > 0 ? std::optional(static_cast<int>(code)) : std::nullopt;
}

class SheetReader {
 public:
  SheetReader(const SharedParts& shared, const std::string& name, std::size_t most_bytes)
      : shared_(shared), name_(name), most_bytes_(most_bytes) {}

  void start(const XmlElement& element) {
    if (element.is("c", "row")) {
      start_cell(element);
    } else if (element.is("row", "sheetData")) {
      start_row(element);
    } else if (element.is("f", "c")) {
      cell_.has_formula = true;
    } else if (element.is("col", "cols")) {
      add_hidden_columns(element);
    } else if (element.is("mergeCell")) {
      add_merge(element.attribute("ref"));
    }
  }

  void end(const XmlElement& element, const std::string& text) {
    if (element.is("v", "c")) {
      cell_.value = text;
    } else if (is_shown_text(element)) {
      cell_.inline_text += text;
    } else if (element.is("c", "row")) {
      end_cell();
    } else if (element.is("row", "sheetData") && !row_.cells.empty()) {
      spend(sizeof(GridRow));
      if (row_is_hidden_) grid_.hidden_rows.push_back(row_.number);
      grid_.rows.push_back(row_);
    }
  }

  Grid finish() {
    // Some programs fill each formula with 0, and ask the next one to calculate.
    if (shared_.needs_calculation && formulas_are_all_zero_) {
      for (const CellAddress& address : formulas_) {
        const auto row = std::ranges::lower_bound(grid_.rows, address.row, {}, &GridRow::number);
        if (row != grid_.rows.end() && address.column < row->traits.size())
          row->traits[address.column].kind = CellTraits::kUnsavedFormula;
      }
    }
    return std::move(grid_);
  }

 private:
  struct OpenCell {
    std::size_t column = 0;
    std::string type = {};
    std::size_t style = 0;
    bool has_formula = false;
    std::optional<std::string> value = {};
    std::string inline_text = {};  // some programs repeat it as the value
  };

  [[noreturn]] void fail(const std::string& cause) const {
    throw BadInput(row_place(name_, row_) + ": the workbook is damaged: " + cause);
  }

  void spend(std::size_t bytes) {
    spent_ += bytes;
    if (spent_ <= most_bytes_) return;
    throw BadInput(name_ + ": its cells take up more than " + std::to_string(most_bytes_ >> 20) +
                   " MiB; save it as CSV");
  }

  void start_row(const XmlElement& element) {
    const std::string_view stated = element.attribute("r");
    const std::size_t number = stated.empty() ? row_.number + 1 : read_index(stated).value_or(0);
    if (number <= row_.number) fail("the next row has the number " + quote(stated));
    row_ = {};
    row_.number = number;
    row_is_hidden_ = is_hidden(element, "ht");
    next_column_ = 0;
  }

  void start_cell(const XmlElement& element) {
    const std::string_view stated = element.attribute("r");
    const auto address =
        stated.empty() ? CellAddress{next_column_, row_.number} : read_address(stated);
    if (!address || address->column >= kMostColumns || address->row != row_.number)
      fail("a cell has the address " + quote(stated));
    cell_ = {address->column, std::string(element.attribute("t")),
             read_index(element.attribute("s")).value_or(0)};
    next_column_ = cell_.column + 1;
  }

  ShownValue content() {
    static const NumberFormat general = read_number_format("");
    const NumberFormat& format =
        cell_.style < shared_.formats.size() ? shared_.formats[cell_.style] : general;
    if (!cell_.inline_text.empty()) return {show_text(plain_cell_text(cell_.inline_text), format)};
    const bool is_number = cell_.type.empty() || cell_.type == "n";
    const std::string_view value = cell_.value ? trim(*cell_.value) : "";
    if (value.empty()) {
      const bool is_unsaved = cell_.has_formula && (is_number || !cell_.value);
      return is_unsaved ? ShownValue{"=", CellTraits::kUnsavedFormula} : ShownValue{};
    }
    if (cell_.type == "s") {
      const auto index = read_index(value);
      if (!index || *index >= shared_.strings.size())
        fail("a cell refers to a text that is not there");
      return {show_text(shared_.strings[*index], format)};
    }
    if (cell_.type == "b") return {value == "1" || value == "true" ? "TRUE" : "FALSE"};
    if (cell_.type == "e") return {plain_cell_text(value), CellTraits::kError};
    if (cell_.type == "d") return show_iso_value(value, format);
    if (!is_number) return {show_text(plain_cell_text(value), format)};
    const auto number = to_number(value);
    if (!number) fail(quote(value) + " is stored as a number");
    return show_number(*number, format, shared_.from_1904);
  }

  void end_cell() {
    auto [text, kind] = content();
    if (text.empty()) return;
    const std::size_t width = std::max(row_.cells.size(), cell_.column + 1);
    spend(text.size() + (width - row_.cells.size()) * (sizeof(std::string) + sizeof(CellTraits)));
    if (cell_.has_formula) {
      formulas_.push_back({cell_.column, row_.number});
      formulas_are_all_zero_ = formulas_are_all_zero_ && cell_.value.value_or("0") == "0";
    }
    row_.cells.resize(width);
    row_.traits.resize(width);
    row_.cells[cell_.column] = std::move(text);
    row_.traits[cell_.column].kind = kind;
  }

  void add_hidden_columns(const XmlElement& element) {
    if (!is_hidden(element, "width")) return;
    const std::size_t last =
        std::min(read_index(element.attribute("max")).value_or(0), kMostColumns);
    for (auto i = read_index(element.attribute("min")).value_or(1); i > 0 && i <= last; ++i) {
      spend(sizeof(i));
      grid_.hidden_columns.push_back(i - 1);
    }
  }

  // "A2:A5"
  void add_merge(std::string_view range) {
    const std::vector<std::string_view> corners = split(range, ":");
    const auto first = corners.size() == 2 ? read_address(corners[0]) : std::nullopt;
    const auto last = corners.size() == 2 ? read_address(corners[1]) : std::nullopt;
    if (first && last && first->row < last->row)
      grid_.merged.push_back({first->column, first->row, last->row});
  }

  const SharedParts& shared_;
  const std::string& name_;
  std::size_t most_bytes_;
  std::size_t spent_ = 0;
  Grid grid_;
  GridRow row_;
  bool row_is_hidden_ = false;
  std::size_t next_column_ = 0;
  OpenCell cell_;
  std::vector<CellAddress> formulas_;
  bool formulas_are_all_zero_ = true;
};

}  // namespace

std::optional<std::size_t> read_index(std::string_view text) {
  if (!all_digits(text) || text.size() > 9) return std::nullopt;
  return std::stoul(std::string(text));
}

bool is_shown_text(const XmlElement& element) {
  return element.is("t") && !element.is_within("rPh");
}

std::string plain_cell_text(std::string_view text) {
  constexpr std::size_t kEscapeSize = 7;
  std::string plain;
  while (!text.empty()) {
    int code = escaped_code(text).value_or(0);
    std::size_t size = kEscapeSize;
    if (code >= 0xD800 && code < 0xE000) {  // half of a UTF-16 pair
      const int low = escaped_code(text.substr(kEscapeSize)).value_or(0) - 0xDC00;
      code = code < 0xDC00 && low >= 0 && low < 0x400 ? 0x10000 + (code - 0xD800) * 0x400 + low : 0;
      size += kEscapeSize;
    }
    plain += code == 0 ? std::string(1, text[0]) : utf8_text(code);
    text.remove_prefix(code == 0 ? 1 : size);
  }
  return std::string(trim(unify_line_ends(plain)));
}

Grid read_sheet(Archive& archive, const std::string& part, const SharedParts& shared,
                const std::string& name, std::size_t most_bytes) {
  SheetReader reader(shared, name, most_bytes);
  read_xml(
      archive, part,
      {[&](const XmlElement& element) { reader.start(element); },
       [&](const XmlElement& element, const std::string& text) { reader.end(element, text); }});
  return reader.finish();
}

}  // namespace hpso::cli
