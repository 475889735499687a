// An Office Open XML workbook: .xlsx or .xlsm.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/grid.h"
#include "text/encoding.h"
#include "workbook/archive.h"
#include "workbook/sheet_reader.h"

namespace hpso::cli {

// For what is unpacked from one workbook, and likewise for the cells of one sheet in memory.
inline constexpr std::size_t kMostWorkbookBytes = std::size_t{256} << 20;

// Whether the file is a workbook of any kind, or else an archive.
bool looks_like_workbook(std::string_view bytes);

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  // Reads the list of sheets. Throws BadInput.
  explicit Workbook(Source source, std::size_t most_bytes = kMostWorkbookBytes);

  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
  // book.xlsx, sheet "Orders"
  [[nodiscard]] std::string place_of(const Tab& tab) const;
  // Throws BadInput.
  Sheet read(const Tab& tab);

 private:
  void read_strings();
  void read_styles();

  Archive archive_;
  std::size_t most_bytes_;
  std::vector<Tab> tabs_;
  std::string strings_part_, styles_part_;  // empty once they are read
  SharedParts shared_;
};

}  // namespace hpso::cli
