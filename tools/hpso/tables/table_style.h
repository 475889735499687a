#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tables/fields.h"
#include "tables/numbers.h"
#include "text/moments.h"

namespace hpso::cli {

struct ColumnChoice {
  std::string header;  // or "column C"
  std::string meaning;
  unsigned tables = kEveryTable;
  std::string place = {};  // its line in a mapping file; empty for --column
};

// What the user says about the tables. The first three settle only what a file leaves open.
struct TableStyle {
  std::string code_page;
  std::optional<DecimalMark> decimal_mark;
  std::optional<DateOrder> date_order;
  std::vector<ColumnChoice> columns;              // the first that fits a header counts
  std::map<std::string, std::string> words = {};  // "lager" stands for "depot"; both are folded
};

}  // namespace hpso::cli
