#include "import/names.h"

#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {

int Names::add(std::string_view id) {
  const auto [entry, is_new] = by_key_.emplace(fold(id), size());
  if (is_new) ids_.emplace_back(id);
  return entry->second;
}

std::optional<int> Names::define(const Cell& cell) {
  if (!cell) return std::nullopt;
  if (find(cell.text())) return cell.error(quote(cell.text()) + " is listed twice");
  return add(cell.text());
}

std::optional<int> Names::find(std::string_view id) const {
  const auto found = by_key_.find(fold(id));
  return found == by_key_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::string_view> Names::items_of(const Cell& cell) const {
  if (is_dash(cell.text())) return {};
  std::vector<std::string_view> items;
  for (const std::string_view piece : split(cell.text(), ";|\n")) {
    for (const std::string_view item : find(piece) ? std::vector{piece} : split(piece, ",")) {
      items.push_back(item);
    }
  }
  return items;
}

}  // namespace hpso::cli
