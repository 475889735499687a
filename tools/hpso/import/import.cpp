#include "import/import.h"

#include "import/audit.h"
#include "import/customers.h"
#include "import/draft.h"
#include "import/fleet.h"
#include "import/instance_units.h"
#include "import/locked.h"
#include "import/network.h"
#include "import/orders.h"
#include "import/plausibility.h"
#include "import/products.h"
#include "import/promises.h"
#include "import/shifts.h"
#include "import/sites.h"
#include "import/summary.h"
#include "import/table_set.h"
#include "import/tanks.h"
#include "import/traffic.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

void mark_flagged_depots(InstanceDraft& draft) {
  for (const std::string& id : draft.options.depots) {
    const auto site = draft.site_names.find(id);
    if (!site)
      throw BadInput("--depot: no table has a site " + quote(id) +
                     suggestion(id, draft.site_names.ids()));
    draft.sites[*site].is_depot = true;
  }
}

void set_name_and_units(InstanceDraft& draft) {
  v1::Instance& instance = draft.result.instance;
  instance.set_name(draft.options.name);
  v1::Units units;
  const bool great_circles =
      instance.locations(0).has_lat_lng() &&
      (instance.networks().empty() || instance.networks(0).distances().empty());
  if (great_circles && draft.units.name(Measure::kDistance).empty())
    draft.units.ratio(Measure::kDistance, "km");
  units.set_quantity(draft.units.name(Measure::kQuantity));
  units.set_distance(draft.units.name(Measure::kDistance));
  units.set_time(draft.units.name(Measure::kTime));
  units.set_currency(draft.units.name(Measure::kMoney));
  units.set_time_zero(draft.calendar.time_zero());
  if (draft.weighs_by_density) units.set_weight(draft.units.name(Measure::kWeight));
  units.set_time_zone(draft.calendar.time_zone());
  if (units.ByteSizeLong() > 0) *instance.mutable_units() = units;
}

}  // namespace

Imported import_tables(const ImportInput& input, const ImportOptions& options, Notes& notes) {
  const TableSet tables(input, options, notes);
  for (const Table* table : tables.all()) audit_header(*table);
  auto [units, weighs_by_density] = choose_units(tables, options);
  Calendar calendar(tables.all(), options, units, notes);
  InstanceDraft draft{options, notes, units, calendar};
  draft.weighs_by_density = weighs_by_density;
  draft.vehicles = ids_in(tables.find(kFleetTable));

  if (Table* products = tables.find(kProductsTable)) read_products(*products, draft);
  if (Table* sites = tables.find(kSitesTable)) read_sites(*sites, draft);
  NetworkSources network = read_link_tables(tables, draft);
  CustomerBook customers(draft);
  if (Table* orders = tables.find(kOrdersTable)) read_orders(*orders, customers, draft);
  if (Table* tanks = tables.find(kTanksTable)) read_tanks(*tanks, customers, draft);
  customers.name_customers();
  read_fleet(*tables.find(kFleetTable), draft);
  mark_flagged_depots(draft);
  add_depots(draft);
  if (Table* changeovers = tables.find(kChangeoversTable)) read_changeovers(*changeovers, draft);
  if (Table* locked = tables.find(kLockedTable)) read_locked_trips(*locked, customers, draft);
  name_types_for_vehicles(draft);
  if (Table* promises = tables.find(kPromisesTable)) read_promises(*promises, customers, draft);
  const std::vector<v1::TravelPeriod> periods = read_traffic(tables.find(kTrafficTable), draft);
  read_road_answers(input, network, draft);
  units.refuse_ambiguous_bare_values(notes);
  add_network(network, draft);
  v1::Instance& instance = draft.result.instance;
  if (!periods.empty())
    first_network(instance).mutable_periods()->Assign(periods.begin(), periods.end());
  if (!options.horizon.empty() && !instance.has_horizon())
    notes.warn("--horizon is for tanks; without them it only says on how many days hours recur");
  set_name_and_units(draft);
  set_promise_prices(options, instance);
  warn_of_unpriced_promises(instance, notes);

  for (const Table* table : tables.all()) audit_cells(*table, draft);
  question_absurd_values(tables, draft);
  notes.throw_errors();
  draft.result.summary = summarise_import(tables, draft);
  return std::move(draft.result);
}

}  // namespace hpso::cli
