// Distances or durations between labelled sites: a square, a triangle, or rows of from and to.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "import/names.h"
#include "tables/table.h"
#include "tables/units.h"

namespace hpso::cli {

inline constexpr std::string_view kLabelsNeeded =
    "the table needs the sites' names along its top and down its side, or else the columns "
    "\"from\" and \"to\"";

// Gives the columns of a distances or durations table their meaning.
void classify_link_columns(Table& table);

class Links {
 public:
  // `value` is Field::kDistance or Field::kDuration.
  Links(Table& table, Field value, UnitBook& units);

  [[nodiscard]] const std::string& file() const { return table_.name(); }
  [[nodiscard]] const Names& labels() const { return labels_; }

  // Row by row over `sites`, each of which has a label. A pair that is given one way holds both
  // ways; one that is not given has no link.
  [[nodiscard]] std::vector<double> matrix(const std::vector<std::string>& sites) const;

 private:
  struct Link {
    int from, to;
    double value;
  };

  void read_rows(Field value, UnitBook& units);
  void read_square(UnitBook& units);
  void add(int from, int to, const Cell& cell, UnitBook& units);
  void drop_filler_zeros();

  Table& table_;
  Names labels_;
  std::vector<Link> links_;
  std::set<std::string> questioned_words_;
};

}  // namespace hpso::cli
