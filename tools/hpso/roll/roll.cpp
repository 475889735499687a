#include "roll/roll.h"

#include <algorithm>
#include <cmath>

#include "import/audit.h"
#include "import/instance_units.h"
#include "import/network.h"
#include "import/plausibility.h"
#include "import/products.h"
#include "import/promises.h"
#include "import/shifts.h"
#include "import/sites.h"
#include "import/traffic.h"
#include "import/vehicle_index.h"
#include "roll/update.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Hours and shifts recur for as long as the instance has any.
double last_time_of(const v1::Instance& instance, double now) {
  double last = std::max(now + 1e-3, instance.horizon());
  for (const v1::Customer& customer : instance.customers()) {
    for (const v1::TimeWindow& window : customer.time_windows())
      last = std::max(last, window.start());
  }
  for (const v1::VehicleType& type : instance.vehicle_types())
    last = std::max(last, type.shift().start());
  return last;
}

Calendar calendar_of(const v1::Instance& instance, double now, const TableSet& tables,
                     const ImportOptions& given, UnitBook& units, Notes& notes) {
  ImportOptions own;
  own.time_zero = instance.units().time_zero();
  own.time_zone = instance.units().time_zone();
  if (!given.time_zone.empty() && fold(given.time_zone) != fold(own.time_zone))
    throw BadInput("the time zone " + quote(given.time_zone) + " is not the instance's");
  Calendar calendar(tables.all(), own, units, notes);
  if (own.time_zero.empty() && calendar.first_day())
    throw BadInput("the tables have dates, but the instance has no units.time_zero");
  if (calendar.in_use() && instance.units().time().empty())
    throw BadInput("the tables have clock times, but the instance has no units.time");
  calendar.resume(now, last_time_of(instance, now), given);
  return calendar;
}

// The sites get their ids alone, so that they hold only what today's tables say.
void introduce_known_things(const TableSet& tables, InstanceDraft& draft) {
  const v1::Instance& instance = draft.result.instance;
  const v1::Units& units = instance.units();
  for (const v1::Product& product : instance.products()) {
    draft.products.add(product.id());
    draft.densities.push_back(
        product.has_density() && is_mass_unit(units.weight()) && is_volume_unit(units.quantity())
            ? std::optional(Density{product.density(), units.weight(), units.quantity()})
            : std::nullopt);
  }
  for (const v1::Location& location : instance.locations())
    draft.site(location.id(), "the instance").ends_a_route = true;
  if (draft.products.size() != instance.products_size() ||
      draft.site_names.size() != instance.locations_size()) {
    throw BadInput("the instance has ids that differ only in letter case, which tables ignore");
  }
  for (const v1::Depot& depot : instance.depots())
    draft.site(location_of(depot), "").is_depot = true;
  for (const v1::Customer& customer : instance.customers())
    draft.site_of_customer[fold(customer.id())] = location_of(customer);
  draft.vehicles = ids_in(tables.find(kFleetTable));
  for (const v1::VehicleType& type : instance.vehicle_types()) {
    draft.vehicles.add(fleet_id(type.id()));
    draft.vehicles.add(type.id());
  }
}

void update_horizon(const Update& update) {
  v1::Instance& instance = update.instance;
  Calendar& calendar = update.draft.calendar;
  if (!instance.has_horizon()) return;
  const double old = instance.horizon();
  instance.set_horizon(calendar.horizon().value_or(old));
  update.draft.result.rows["horizon"] = "--horizon";
  if (instance.horizon() <= update.now)
    throw BadInput("the horizon, " + calendar.text(instance.horizon()) +
                   ", has passed; move it with --horizon 7d");
  update.tell("horizon: " + calendar.text(instance.horizon()) +
              (instance.horizon() == old ? ", as before; --horizon moves it" : ""));
}

void drop_closed_windows(WindowMessages& windows, double now) {
  Windows open = windows_of(windows);
  std::erase_if(open, [&](const Span& span) { return span.end < now; });
  if (!open.empty()) set_windows(open, windows);
}

// Those that have begun stay, since advancing books the berths of the plan's own calls too.
void update_bookings(const WindowMessages& today, double now, v1::Location& known) {
  std::vector<Span> begun = windows_of(known.bookings());
  std::erase_if(begun, [&](const Span& span) { return span.start > now || span.end <= now; });
  std::vector<Span> all = begun;
  for (const Span& span : windows_of(today)) {
    const auto same = std::ranges::find(begun, span.end, &Span::end);
    if (span.start <= now && same != begun.end()) {
      begun.erase(same);
    } else if (span.end > now) {
      all.push_back(span);
    }
  }
  set_windows(all, *known.mutable_bookings());
}

void update_locations(const Update& update) {
  for (int i = 0; i < update.instance.locations_size(); ++i) {
    Site& site = update.draft.sites[i];
    v1::Location known = update.instance.locations(i);
    const bool says_none = site.row && is_dash(site.row->cell(Field::kBookings).peek());
    if (!site.location.bookings().empty() || says_none)
      update_bookings(site.location.bookings(), update.now, known);
    site.location.clear_bookings();
    if (!site.location.departure_windows().empty()) known.clear_departure_windows();
    known.MergeFrom(site.location);
    drop_closed_windows(*known.mutable_departure_windows(), update.now);
    site.location = known;
  }
  update.instance.clear_locations();
}

void update_depots(const Update& update) {
  auto& depots = *update.instance.mutable_depots();
  for (const Site& site : update.draft.sites) {
    if (!site.is_depot) continue;
    const auto is_here = [&](const v1::Depot& depot) {
      return location_of(depot) == site.location.id();
    };
    if (std::ranges::none_of(depots, is_here)) {
      depots.Add()->set_id(site.location.id());
      update.tell("new depot " + printable(site.location.id()));
    }
    for (int i = 0; site.row && i < depots.size(); ++i) {
      if (!is_here(depots[i])) continue;
      update.draft.note_row("depots", i, site.row->where());
      const v1::Depot old = depots[i];
      read_depot(*site.row, depots[i], update.draft);
      drop_closed_windows(*depots[i].mutable_time_windows(), update.now);
      for (int k = 0; k < old.stock_size(); ++k) {
        const v1::Stock& stock = depots[i].stock(k);
        if (stock.quantity() == old.stock(k).quantity()) continue;
        update.tell("stock of " + printable(stock.product()) + " at " + printable(old.id()) + ": " +
                    update.quantity_text(stock.quantity()) + ", where the plan has " +
                    update.quantity_text(old.stock(k).quantity()));
        update.question_reading(old.id(), site.row->where());
      }
    }
  }
}

void update_network(const NetworkSources& sources, const Update& update) {
  const std::size_t known = update.instance.locations_size();
  update_locations(update);
  add_network(sources, update.draft);
  const std::size_t size = update.instance.locations_size();
  for (const v1::Network& network : update.instance.networks()) {
    for (const auto* matrix : {&network.distances(), &network.durations()}) {
      if (matrix->empty() || std::cmp_equal(matrix->size(), size * size) || size <= known) continue;
      const int first = static_cast<int>(known);
      throw BadInput(update.draft.row_of("locations", first) + ": " +
                     quote(update.instance.locations(first).id()) +
                     " is a new site; give the distances and durations of all sites again, as "
                     "tables or with --matrix");
    }
  }
}

void warn_of_tables_of_the_plan(const TableSet& tables) {
  for (const TableKind kind : {kLockedTable, kPromisesTable}) {
    if (const Table* table = tables.find(kind))
      table->notes().warn(table->name() + ": this table is not used, since a roll takes " +
                          (kind == kLockedTable ? "locks" : "promises") + " from yesterday's plan");
  }
}

}  // namespace

void Update::tell(const std::string& line) const { draft.result.summary += "  " + line + "\n"; }

std::string Update::quantity_text(double quantity) const {
  const std::string& unit = instance.units().quantity();
  return number_text(std::round(quantity * 100) / 100) +
         (unit.empty() ? "" : " " + printable(unit));
}

void Update::question_reading(const std::string& site, const std::string& place) const {
  const auto question = [&](const std::string& id, double begin, double end) {
    if (id != site || begin >= now || end <= now) return;
    draft.notes.warn(place + ": the plan has a vehicle at work at " + quote(site) + " until " +
                     draft.calendar.text(end) + "; the level must count that call as done");
  };
  for (const v1::Route& route : yesterday.plan.routes()) {
    for (const v1::Trip& trip : route.trips()) {
      question(trip.depot(), trip.load_start(), trip.departure());
      for (const v1::Stop& stop : trip.stops())
        question(stop.customer(), stop.service_start(), stop.departure());
    }
  }
}

Rolled roll(const Yesterday& yesterday, v1::Remainder remainder, double now,
            const ImportInput& input, const ImportOptions& options, Notes& notes) {
  const TableSet tables(input, options, notes, &yesterday.instance);
  for (const Table* table : tables.all()) audit_header(*table);
  warn_of_tables_of_the_plan(tables);
  auto [units, weighs_by_density] = adopt_units(tables, options, yesterday.instance);
  Calendar calendar = calendar_of(yesterday.instance, now, tables, options, units, notes);
  InstanceDraft draft{options, notes, units, calendar};
  draft.is_update = true;
  draft.weighs_by_density = weighs_by_density;
  v1::Instance& instance = draft.result.instance;
  instance.Swap(remainder.mutable_instance());
  const Update update{yesterday, draft, instance, *remainder.mutable_plan(), now};
  if (!options.name.empty()) instance.set_name(options.name);

  forget_the_past(update);
  introduce_known_things(tables, draft);
  update_horizon(update);
  if (Table* products = tables.find(kProductsTable)) read_products(*products, draft);
  draft.products_are_listed = true;
  if (Table* sites = tables.find(kSitesTable)) read_sites(*sites, draft);
  NetworkSources network = read_link_tables(tables, draft);
  update_customers(tables, update);
  update_fleet(tables.find(kFleetTable), update);
  update_depots(update);
  if (Table* changeovers = tables.find(kChangeoversTable)) {
    instance.clear_changeovers();
    read_changeovers(*changeovers, draft);
  }
  name_types_for_vehicles(draft);
  const std::vector<v1::TravelPeriod> periods = read_traffic(tables.find(kTrafficTable), draft);
  read_road_answers(input, network, draft);
  units.refuse_ambiguous_bare_values(notes);
  update_network(network, update);
  if (tables.find(kTrafficTable) != nullptr)
    first_network(instance).mutable_periods()->Assign(periods.begin(), periods.end());
  for (v1::Customer& customer : *instance.mutable_customers())
    drop_closed_windows(*customer.mutable_time_windows(), now);
  set_promise_prices(options, instance);
  warn_of_unpriced_promises(instance, notes);
  if (instance.has_baseline()) update.tell(promises_text(instance));

  for (const Table* table : tables.all()) audit_cells(*table, draft);
  question_absurd_values(tables, draft);
  notes.throw_errors();
  return {std::move(draft.result), std::move(update.start)};
}

}  // namespace hpso::cli
