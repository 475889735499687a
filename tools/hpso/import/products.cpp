#include "import/products.h"

#include <map>
#include <numeric>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

void read_density(const Cell& cell, v1::Product& product, std::optional<Density>& physical,
                  InstanceDraft& draft) {
  if (is_dash(cell.text())) cell.record_blank();
  const std::optional<Reading> written = read_unconverted(cell, cell.text(), draft.units);
  if (!written) return;
  const Unit& unit = written->unit;
  if (is_mass_unit(unit.top) && is_volume_unit(unit.per)) {
    physical = {written->written * unit.top_scale / unit.per_scale, unit.top, unit.per};
  }
  if (!draft.weighs_by_density) {
    cell.record(*written);
  } else if (const auto density = read_number(cell, draft.units)) {
    product.set_density(*density);
  }
}

bool means_every_product(const Cell& cell, const InstanceDraft& draft) {
  return !draft.products.find(cell.text()) && is_one_of(cell.word(), "* any all other others");
}

std::vector<int> products_in(const Cell& cell, InstanceDraft& draft) {
  std::vector<int> products;
  if (means_every_product(cell, draft)) {
    products.resize(draft.products.size());
    std::iota(products.begin(), products.end(), 0);
    return products;
  }
  for (const std::string_view id : draft.products.items_of(cell)) {
    if (const auto product = draft.carried_product(id, cell)) products.push_back(*product);
  }
  return products;
}

v1::Changeover read_changeover_terms(const Row& row, UnitBook& units) {
  v1::Changeover terms;
  terms.set_forbidden(read_flag(row.cell(Field::kForbidden)).value_or(false));
  const auto amount = [&](Field field) {
    const Cell cell = row.cell(field);
    return terms.forbidden() && !cell ? 0 : read_number(cell, units).value_or(0);
  };
  terms.set_time(amount(Field::kCleaningTime));
  terms.set_cost(amount(Field::kCleaningCost));
  return terms;
}

}  // namespace

void read_products(Table& table, InstanceDraft& draft) {
  Names listed;
  for (const Row& row : table.rows()) {
    const Cell id = row.required(Field::kId);
    if (listed.define(id)) draft.product(id.text(), row.where());
  }
  draft.notes.throw_errors();
  draft.products_are_listed = true;
  draft.densities.resize(draft.products.size());
  for (const Row& row : table.rows()) {
    const int i = *draft.products.find(row.cell(Field::kId).text());
    v1::Product& product = *draft.result.instance.mutable_products(i);
    read_density(row.cell(Field::kDensity), product, draft.densities[i], draft);
    const Cell others = row.cell(Field::kIncompatible);
    if (others) product.clear_incompatible_with();
    for (const std::string_view id : draft.products.items_of(others)) {
      if (const auto other = draft.product(id, others.where()))
        product.add_incompatible_with(draft.products[*other]);
    }
  }
}

void read_changeovers(Table& table, InstanceDraft& draft) {
  constexpr std::size_t kMostPairs = 1'000'000;
  // "any" covers the products that a later row brings in, too.
  for (const Row& row : table.rows()) {
    products_in(row.required(Field::kFrom), draft);
    products_in(row.required(Field::kTo), draft);
  }
  struct Rule {
    const Row* row;
    int wildcards;  // the row that names more of the pair counts
    v1::Changeover terms;
  };
  std::map<std::pair<int, int>, Rule> rules;
  std::size_t pairs = 0;
  for (const Row& row : table.rows()) {
    const Cell from = row.cell(Field::kFrom);
    const Cell to = row.cell(Field::kTo);
    const int wildcards =
        (means_every_product(from, draft) ? 2 : 0) + (means_every_product(to, draft) ? 1 : 0);
    const Rule rule{&row, wildcards, read_changeover_terms(row, draft.units)};
    const std::vector<int> targets = products_in(to, draft);
    for (const int last : products_in(from, draft)) {
      if ((pairs += targets.size()) > kMostPairs)
        throw BadInput(table.name() + ": there are too many pairs of products");
      for (const int next : targets) {
        if (last == next && wildcards > 0) continue;
        const auto [entry, is_new] = rules.emplace(std::pair(last, next), rule);
        if (!is_new && entry->second.wildcards == wildcards) {
          to.error(quote(draft.products[last]) + " to " + quote(draft.products[next]) +
                   " is also in " + entry->second.row->where());
        }
        if (wildcards < entry->second.wildcards) entry->second = rule;
      }
    }
  }
  v1::Instance& instance = draft.result.instance;
  for (const auto& [pair, rule] : rules) {
    draft.note_row("changeovers", instance.changeovers_size(), rule.row->where());
    v1::Changeover& changeover = *instance.add_changeovers() = rule.terms;
    changeover.set_from_product(draft.products[pair.first]);
    changeover.set_to_product(draft.products[pair.second]);
  }
}

}  // namespace hpso::cli
