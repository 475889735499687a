#include "export/csv_writer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "display/words.h"

namespace hpso::output {
namespace {

// Spreadsheets skip blanks and quotes, and some take the full-width forms of the signs too.
bool starts_formula(std::string_view text) {
  static constexpr std::array<std::string_view, 8> kSigns = {
      "=", "+", "-", "@", "\xEF\xBC\x9D", "\xEF\xBC\x8B", "\xEF\xBC\x8D", "\xEF\xBC\xA0"};
  while (!text.empty() && (static_cast<unsigned char>(text[0]) <= ' ' || text[0] == '"')) {
    text.remove_prefix(1);
  }
  return std::ranges::any_of(kSigns, [text](auto sign) { return text.starts_with(sign); });
}

}  // namespace

// An apostrophe goes before whatever would start a formula: at the start of the cell, and wherever
// a spreadsheet that assumes another separator would start one.
void CsvWriter::text(std::string_view value, bool always_quoted) {
  const std::string_view breaks = separator_ == ',' ? ";\t\r\n" : ",\t\r\n";
  std::string cell;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const bool may_start_cell = i == 0 || breaks.find(value[i - 1]) != std::string_view::npos;
    if (may_start_cell && starts_formula(value.substr(i))) cell += '\'';
    if (value[i] == '"') cell += '"';
    cell += value[i];
  }
  const bool quoted = always_quoted || cell.find_first_of("\",;\t\r\n") != std::string::npos ||
                      cell.starts_with(' ') || cell.ends_with(' ');
  table_ += quoted ? '"' + cell + '"' : cell;
  table_ += separator_;
}

void CsvWriter::number(double value) {
  std::string cell = display::plain_number(value);
  if (separator_ == ';') std::ranges::replace(cell, '.', ',');
  table_ += cell;
  table_ += separator_;
}

void CsvWriter::end_row() {
  table_.back() = '\r';
  table_ += '\n';
}

// Excel takes a file for UTF-8 only after a byte-order mark, which many scripts trip over.
std::string CsvWriter::finish() && {
  const bool ascii = std::ranges::all_of(table_, [](unsigned char c) { return c < 0x80; });
  return ascii ? std::move(table_) : "\xEF\xBB\xBF" + table_;
}

}  // namespace hpso::output
