#pragma once

#include <string>
#include <string_view>

namespace hpso::output {

enum class CsvStyle {
  kCommas,      // 1.5,2
  kSemicolons,  // 1,5;2 for spreadsheets that expect decimal commas
};

// Builds a table in UTF-8 with CRLF line ends, in which no cell can become a formula.
class CsvWriter {
 public:
  explicit CsvWriter(CsvStyle style) : separator_(style == CsvStyle::kCommas ? ',' : ';') {}

  void text(std::string_view value, bool always_quoted = false);
  void number(double value);
  void end_row();
  std::string finish() &&;

 private:
  char separator_;
  std::string table_;
};

}  // namespace hpso::output
