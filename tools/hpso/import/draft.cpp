#include "import/draft.h"

#include <utility>

#include "text/strings.h"

namespace hpso::cli {

Site& InstanceDraft::site(std::string_view id, const std::string& where) {
  if (is_update && !site_names.find(id) && site_of_customer.contains(fold(id)))
    id = site_of_customer.at(fold(id));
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

std::optional<int> InstanceDraft::product_of(const Row& row) {
  constexpr std::string_view kUnnamedProduct = "cargo";
  const Table& table = row.table();
  if (table.find(Field::kProduct)) {
    const Cell cell = row.required(Field::kProduct);
    return cell ? product(cell.text(), cell.where()) : std::nullopt;
  }
  if (products.size() == 1) return 0;
  if (products.size() > 1) table.require(Field::kProduct);
  notes.warn(table.name() + ": there is no column \"product\", so every order is for " +
             quote(kUnnamedProduct));
  return product(kUnnamedProduct, row.where());
}

NumberContext InstanceDraft::context_of(int product) const {
  const bool known = std::cmp_less(product, densities.size()) && densities[product];
  return {known ? &*densities[product] : nullptr};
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

const std::string& InstanceDraft::row_of(const std::string& field, int index) const {
  return result.rows.at(field + "[" + std::to_string(index) + "]");
}

void require_horizon(const std::string& plea, InstanceDraft& draft) {
  if (draft.result.instance.has_horizon()) return;
  const std::optional<double> horizon = draft.calendar.horizon();
  if (!horizon) throw BadInput(plea + ", with --horizon 7d or --horizon 2026-03-08");
  draft.result.instance.set_horizon(*horizon);
  draft.result.rows["horizon"] = "--horizon";
}

}  // namespace hpso::cli
