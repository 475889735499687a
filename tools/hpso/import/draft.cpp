#include "import/draft.h"

#include "text/strings.h"

namespace hpso::cli {

Site& InstanceDraft::site(std::string_view id, const std::string& where) {
  const auto index = static_cast<std::size_t>(site_names.add(id));
  if (index == sites.size()) {
    sites.emplace_back().first_mention = where;
    sites.back().location.set_id(std::string(id));
  }
  return sites[index];
}

std::optional<int> InstanceDraft::product(std::string_view id, const std::string& where) {
  if (const auto known = products.find(id)) return known;
  if (products_are_listed) {
    notes.error(where + ": " + quote(id) + " is not in the products table" +
                suggestion(id, products.ids()));
    return std::nullopt;
  }
  note_row("products", products.size(), where);
  result.instance.add_products()->set_id(std::string(id));
  return products.add(id);
}

std::optional<int> InstanceDraft::carried_product(std::string_view id, const Cell& cell) {
  if (!products_are_listed && !products.find(id)) {
    cell.warn("no order is for " + quote(id) + suggestion(id, products.ids()));
  }
  return product(id, cell.where());
}

void InstanceDraft::note_row(const std::string& field, int index, const std::string& where) {
  result.rows[field + "[" + std::to_string(index) + "]"] = where;
}

}  // namespace hpso::cli
