// The cells of one sheet of a workbook.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/grid.h"
#include "workbook/archive.h"
#include "workbook/number_format.h"
#include "workbook/xml.h"

namespace hpso::cli {

// What the sheets of a workbook refer to.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<NumberFormat> formats;  // by a cell's style
  bool from_1904 = false;
  bool needs_calculation = false;  // its maker left the formulas to the next program
};

// `name` is for messages. The cells may take up `most_bytes` of memory. Throws BadInput.
Grid read_sheet(Archive& archive, const std::string& part, const SharedParts& shared,
                const std::string& name, std::size_t most_bytes);

// A whole number of at most nine digits.
std::optional<std::size_t> read_index(std::string_view text);
// A text may come in runs of different fonts. Its phonetic reading is not a part of it.
bool is_shown_text(const XmlElement& element);
// Trimmed, and with "_x000D_" as the character that it stands for.
std::string plain_cell_text(std::string_view text);

}  // namespace hpso::cli
