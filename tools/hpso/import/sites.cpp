#include "import/sites.h"

#include <algorithm>
#include <tuple>

#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kDepotKinds = "depot plant terminal warehouse refinery factory source";
constexpr std::string_view kCustomerKinds = "customer client station store shop port site delivery";

// Both cells, or neither.
bool is_pair(const Row& row, Field first, Field second) {
  if (!row.cell(first) && !row.cell(second)) return false;

  const bool has_first = bool{row.required(first)};
  return row.required(second) && has_first;
}

v1::Location read_position(const Row& row, UnitBook& units) {
  v1::Location location;
  if (is_pair(row, Field::kLatitude, Field::kLongitude)) {
    location.mutable_lat_lng()->set_latitude(read_degrees(row.cell(Field::kLatitude)).value_or(0));
    location.mutable_lat_lng()->set_longitude(
        read_degrees(row.cell(Field::kLongitude)).value_or(0));
  } else if (is_pair(row, Field::kX, Field::kY)) {
    location.mutable_point()->set_x(read_number(row.cell(Field::kX), units).value_or(0));
    location.mutable_point()->set_y(read_number(row.cell(Field::kY), units).value_or(0));
  }
  return location;
}

// "diesel=36000; heating-oil"
void read_stock(const Cell& cell, v1::Depot& depot, InstanceDraft& draft) {
  if (is_dash(cell.text())) return;
  const bool has_amounts = cell.text().find('=') != std::string::npos;
  for (const std::string_view item :
       has_amounts ? split(cell.text(), ";|\n") : draft.products.items_of(cell)) {
    const std::size_t equals = std::min(item.find('='), item.size());
    const std::string_view id = trim(item.substr(0, equals));
    if (id.empty() || (!draft.products.find(id) && !has_amounts && is_digit(id[0]))) {
      cell.error(quote(item) + " names no product; write stock as \"diesel=36000; petrol\"");
      continue;
    }
    const auto product = draft.carried_product(id, cell);
    if (!product) continue;
    v1::Stock& stock = *depot.add_stock();
    stock.set_product(draft.products[*product]);
    if (equals == item.size()) continue;
    stock.set_quantity(read_number(cell, trim(item.substr(equals + 1)), draft.units).value_or(0));
  }
}

void read_depot(const Row& row, v1::Depot& depot, InstanceDraft& draft) {
  for (const Span& span : draft.calendar.windows(row))
    *depot.add_time_windows() = window_message(span);
  depot.set_service_time(read_number(row.cell(Field::kServiceTime), draft.units).value_or(0));
  if (const auto rate = read_number(row.cell(Field::kRate), draft.units))
    depot.set_load_rate(*rate);
  read_stock(row.cell(Field::kStock), depot, draft);
}

// Where nothing marks one: the site called "depot", or the only one without orders.
void guess_depot(InstanceDraft& draft) {
  if (const auto named = draft.site_names.find("depot")) {
    draft.sites[*named].is_depot = true;
    return;
  }
  const auto idle = [](const Site& site) { return !site.needed(); };
  if (std::count_if(draft.sites.begin(), draft.sites.end(), idle) != 1) {
    throw BadInput(
        "no site is marked as a depot; pass --depot SITE, or give the sites a column "
        "\"type\" or the fleet a column \"depot\"");
  }
  Site& site = *std::find_if(draft.sites.begin(), draft.sites.end(), idle);
  site.is_depot = true;
  draft.notes.warn(
      site.first_mention + ": " + quote(site.location.id()) +
      " is taken for the depot, being the only site without orders; --depot names another");
}

}  // namespace

void read_place(const Row& row, Site& site, InstanceDraft& draft) {
  v1::Location location = read_position(row, draft.units);
  location.set_id(site.location.id());
  if (location.position_case() != v1::Location::POSITION_NOT_SET) {
    if (site.location.position_case() != v1::Location::POSITION_NOT_SET &&
        site.location.SerializeAsString() != location.SerializeAsString()) {
      draft.notes.error(row.where() + ": " + quote(location.id()) + " has other coordinates in " +
                        site.first_mention);
    }
    site.location = location;
  }
  const auto is_among = [&](std::string_view kinds) {
    const auto words = split(kinds, " ");
    return std::find(words.begin(), words.end(), fold(row.cell(Field::kKind).peek())) !=
           words.end();
  };
  if (is_among(kDepotKinds) || is_among(kCustomerKinds)) row.cell(Field::kKind).mark_used();
  const bool flagged = read_flag(row.cell(Field::kIsDepot)).value_or(false);
  site.is_depot = site.is_depot || flagged || is_among(kDepotKinds);
}

void read_sites(Table& table, InstanceDraft& draft) {
  for (const Row& row : table.rows()) {
    const Cell id = row.required(Field::kId);
    if (!id) continue;
    Site& site = draft.site(id.text(), row.where());
    if (site.row) {
      id.error(quote(id.text()) + " is also in " + site.row->where() +
               "; several windows go into one cell, as in 08:00-12:00; 14:00-17:00");
      continue;
    }
    site.row = row;
    read_place(row, site, draft);
  }
}

void read_visit_rules(const Row& row, v1::Customer& customer, InstanceDraft& draft) {
  const auto number = [&](Field field) { return read_number(row.cell(field), draft.units); };
  if (const auto time = number(Field::kServiceTime)) customer.set_service_time(*time);
  if (const auto rate = number(Field::kRate)) customer.set_discharge_rate(*rate);
  if (const auto cost = number(Field::kVisitCost)) customer.set_visit_cost(*cost);
  if (const auto most = read_count(row.cell(Field::kMaxVisits))) customer.set_max_visits(*most);
  if (const auto time = draft.calendar.time(row, row.cell(Field::kRelease)))
    customer.set_release_time(*time);
  const Cell allowed = row.cell(Field::kVehicles);
  const std::vector<std::string_view> ids = draft.vehicles.items_of(allowed);
  if (!ids.empty()) customer.clear_allowed_vehicle_types();
  for (const std::string_view id : ids) {
    if (const auto vehicle = draft.vehicles.find(id)) {
      customer.add_allowed_vehicle_types(draft.vehicles[*vehicle]);
    } else if (ids.size() > 1 || (fold(id) != "all" && fold(id) != "any")) {
      allowed.error(quote(id) + " is not in the fleet" + suggestion(id, draft.vehicles.ids()));
    }
  }
}

void add_depots(InstanceDraft& draft) {
  if (std::none_of(draft.sites.begin(), draft.sites.end(),
                   [](const Site& site) { return site.is_depot; })) {
    guess_depot(draft);
  }
  v1::Instance& instance = draft.result.instance;
  for (const Site& site : draft.sites) {
    if (!site.is_depot) continue;
    draft.note_row("depots", instance.depots_size(), site.first_mention);
    v1::Depot& depot = *instance.add_depots();
    depot.set_id(site.location.id());
    if (site.row) read_depot(*site.row, depot, draft);
  }
  for (int i = 0; i < instance.vehicle_types_size() && instance.depots_size() > 1; ++i) {
    const v1::VehicleType& type = instance.vehicle_types(i);
    if (!type.depot().empty()) continue;
    draft.notes.warn(draft.result.rows["vehicle_types[" + std::to_string(i) + "]"] + ": " +
                     quote(type.id()) + " has no \"depot\", so its home is the first one, " +
                     quote(instance.depots(0).id()));
  }
}

}  // namespace hpso::cli
