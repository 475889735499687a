// Gathers the rows of orders and tanks into customers.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "import/draft.h"

namespace hpso::cli {

class CustomerBook {
 public:
  explicit CustomerBook(InstanceDraft& draft) : draft_(draft), instance_(draft.result.instance) {}

  // Reads who and where the row is about, and its rules for a visit. A row without demands may
  // describe a site.
  void add(const Row& row, const std::vector<v1::Demand>& demands);
  // After the last row: "Leeds", "Leeds #2", ...
  void name_customers();
  // The indices of those that the tables call so, or that have this id since.
  [[nodiscard]] std::vector<int> find(std::string_view id) const;
  [[nodiscard]] std::vector<std::string> ids() const;
  [[nodiscard]] const Row& first_row(int customer) const { return first_rows_[customer]; }
  // The one that says where the row's orders go.
  [[nodiscard]] Cell site_cell(const Row& row) const;

 private:
  v1::Customer& add_demand(const Row& row, const v1::Customer& rules, const v1::Demand& demand);

  InstanceDraft& draft_;
  v1::Instance& instance_;
  Names customer_names_;
  std::vector<Row> first_rows_;
  std::map<std::string, std::vector<int>> customers_by_rules_;
  std::map<std::string, std::vector<int>> customers_by_id_;  // folded
};

// Those of the site's row, and then those of `row`. Leaves what neither gives as it is.
void read_customer_rules(const Row& row, const Site& site, v1::Customer& customer,
                         InstanceDraft& draft);
// The columns that orders and tanks share: least drop, shortfall cost and reference.
v1::Demand read_demand_terms(const Row& row, int product, InstanceDraft& draft,
                             v1::Demand demand = {});
// A quantity, in the unit of the row's column "unit" if it has one.
std::optional<double> read_amount(const Row& row, const Cell& cell, const NumberContext& context,
                                  UnitBook& units);

}  // namespace hpso::cli
