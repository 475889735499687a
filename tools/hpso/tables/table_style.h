#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tables/numbers.h"
#include "text/moments.h"

namespace hpso::cli {

// What the user says about the tables. The first three settle only what a file leaves open.
struct TableStyle {
  std::string code_page;
  std::optional<DecimalMark> decimal_mark;
  std::optional<DateOrder> date_order;
  std::vector<std::pair<std::string, std::string>> columns;  // a header, and the name it stands for
};

}  // namespace hpso::cli
