#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tables/table.h"

namespace hpso::cli {

// The ids of one kind of thing. Spellings that differ only in letter case or spacing are one id,
// which keeps the first of them.
class Names {
 public:
  // The id's index, whether it is new or not.
  int add(std::string_view id);
  // Notes an error if the cell's id is not new.
  std::optional<int> define(const Cell& cell);
  [[nodiscard]] std::optional<int> find(std::string_view id) const;

  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }
  [[nodiscard]] const std::string& operator[](int index) const { return ids_[index]; }
  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }

  // The items of a list between semicolons, bars or commas. A known id may hold commas itself.
  [[nodiscard]] std::vector<std::string_view> items_of(const Cell& cell) const;

 private:
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> by_key_;
};

}  // namespace hpso::cli
