#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "import/calendar.h"
#include "import/import.h"
#include "import/names.h"
#include "tables/table.h"
#include "tables/units.h"
#include "tables/values.h"

namespace hpso::cli {

struct Site {
  std::string first_mention;  // "orders.csv, row 5, ..."
  std::optional<Row> row;     // the one that describes it
  v1::Location location;
  std::optional<Row> position_row;  // the one that has its coordinates
  bool has_orders = false;
  bool is_depot = false;
  bool ends_a_route = false;

  [[nodiscard]] bool needed() const { return has_orders || is_depot || ends_a_route; }
};

// An instance in the making, which the readers of the tables fill in turn.
struct InstanceDraft {
  const ImportOptions& options;
  Notes& notes;
  UnitBook& units;
  Calendar& calendar;

  Imported result = {};
  bool is_update = false;  // of an instance that exists, so a blank says nothing new
  Names products = {};
  bool products_are_listed = false;  // a products table names them all
  std::vector<std::optional<Density>> densities =
      {};                          // by product, where the table has their units
  bool weighs_by_density = false;  // or else a unit of quantity weighs 1
  Names vehicles = {};
  // By their index in `vehicles`: the vehicle types, one for each shift.
  std::vector<std::vector<int>> types_of_vehicle = {};
  // What the customers' "allowed vehicles" name that is no row of the fleet, and where they do.
  std::map<std::string, Cell> allowed_names = {};
  Names site_names = {};
  std::map<std::string, std::string> site_of_customer = {};  // in an update; by folded id
  std::vector<Site> sites = {};                              // by their index in site_names

  // Both add what is new. A product that a products table lacks is an error.
  Site& site(std::string_view id, const std::string& where);
  std::optional<int> product(std::string_view id, const std::string& where);
  // That of a row of orders, tanks or locked trips. Without such a column there is only one.
  std::optional<int> product_of(const Row& row);
  [[nodiscard]] NumberContext context_of(int product) const;
  // For a product that a compartment or a stock names, after the orders have been read.
  std::optional<int> carried_product(std::string_view id, const Cell& cell);

  void note_row(const std::string& field, int index, const std::string& where);
  [[nodiscard]] const std::string& row_of(const std::string& field, int index) const;
};

// Gives the instance the horizon of the options, unless it has one. Throws BadInput that starts
// with `plea` if they have none.
void require_horizon(const std::string& plea, InstanceDraft& draft);

}  // namespace hpso::cli
