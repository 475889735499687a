#include "import/sites.h"

#include <algorithm>

#include "import/stock.h"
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
  const auto set_degrees = [&](const Cell& north, std::string_view latitude, const Cell& east,
                               std::string_view longitude) {
    location.mutable_lat_lng()->set_latitude(read_degrees(north, latitude, true).value_or(0));
    location.mutable_lat_lng()->set_longitude(read_degrees(east, longitude, false).value_or(0));
  };
  if (is_pair(row, Field::kLatitude, Field::kLongitude)) {
    const Cell north = row.cell(Field::kLatitude), east = row.cell(Field::kLongitude);
    set_degrees(north, north.text(), east, east.text());
  } else if (is_pair(row, Field::kX, Field::kY)) {
    location.mutable_point()->set_x(read_number(row.cell(Field::kX), units).value_or(0));
    location.mutable_point()->set_y(read_number(row.cell(Field::kY), units).value_or(0));
  } else if (const Cell both = row.cell(Field::kLatLon)) {
    const std::vector<std::string> halves = two_degrees(both.text());
    if (halves.empty()) {
      both.warn(quote(both.text()) + " is not used; write latitude and longitude as 51.68, 7.81");
    } else {
      set_degrees(both, halves[0], both, halves[1]);
    }
  }
  return location;
}

// "20", or "semi=24; rigid=12". They replace those in `limits`.
void read_load_limits(const Cell& cell, google::protobuf::RepeatedPtrField<v1::LoadLimit>& limits,
                      InstanceDraft& draft) {
  if (cell.text().empty()) return;
  limits.Clear();
  for (const std::string_view item : split(cell.text(), ";|\n")) {
    const std::size_t equals = item.rfind('=');
    const std::string_view id =
        equals == std::string_view::npos ? "" : trim(item.substr(0, equals));
    const auto vehicle = draft.vehicles.find(id);
    if (!id.empty() && !vehicle)
      cell.error(quote(id) + " is not in the fleet" + suggestion(id, draft.vehicles.ids()));
    const auto weight = read_number(cell, trim(item.substr(equals + 1)), draft.units);
    if (!weight) continue;
    v1::LoadLimit& limit = *limits.Add();
    if (vehicle) limit.set_vehicle_type(draft.vehicles[*vehicle]);
    limit.set_max_weight(*weight);
  }
}

// Several rows may describe one place. The first to say something counts.
void read_words(const std::vector<Cell>& cells, std::string& words, const Site& site) {
  std::vector<std::string> parts;
  for (const Cell& cell : cells) {
    if (is_dash(cell.text())) continue;
    parts.push_back(cell.text());
    if (words.empty() || fold(words).find(fold(cell.text())) != std::string::npos) continue;
    cell.warn(quote(cell.text()) + " is not used, since " + quote(site.location.id()) + " has " +
              quote(words) + " already; if this is another place, give it a site of its own");
  }
  if (words.empty()) words = join(parts, ", ");
}

void read_name_and_address(const Row& row, Site& site) {
  std::vector<Cell> names = row.cells(Field::kName);
  std::vector<Cell> address = row.cells(Field::kAddress);
  // A name or a city beside the customer, where it has not served to find the site.
  if (const Cell town = row.cell(Field::kTown); town && !town.used()) {
    const std::string& alias = town.column().alias;
    if (alias == "name") names.push_back(town);
    if (is_one_of(alias, "city town place cityname townname")) address.push_back(town);
  }
  read_words(names, *site.location.mutable_name(), site);
  read_words(address, *site.location.mutable_address(), site);
}

double read_access(const Cell& cell, double known, const Site& site, UnitBook& units) {
  const double value = read_number(cell, units).value_or(known);
  if (known != 0 && value != known) {
    cell.error("another row gives " + quote(site.location.id()) +
               " another value, but its orders share one");
  }
  return value;
}

// The rows of one site's orders may repeat these, or leave them out.
void read_site_times(const Row& row, Field field, WindowMessages& known, InstanceDraft& draft) {
  const Cell cell = row.cell(field);
  const std::vector<Span> spans = field == Field::kBookings ? draft.calendar.ranges_in(row, cell)
                                                            : draft.calendar.windows_in(row, cell);
  if (spans.empty()) return;
  if (!known.empty() && !std::ranges::equal(known, spans, {}, span_of))
    cell.error("another row gives this site other times, but its orders share them");
  set_windows(spans, known);
}

void read_berths(const Row& row, v1::Location& location, InstanceDraft& draft) {
  const Cell cell = row.cell(Field::kBerths);
  if (const auto berths = read_count(cell)) {
    if (location.has_berths() && location.berths() != *berths)
      cell.error("another row gives this site another number, but its orders share them");
    location.set_berths(*berths);
  }
  read_site_times(row, Field::kBookings, *location.mutable_bookings(), draft);
  read_site_times(row, Field::kDepartureWindow, *location.mutable_departure_windows(), draft);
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

std::string_view site_kind(std::string_view word) {
  if (is_one_of(word, kDepotKinds)) return "depot";
  return is_one_of(word, kCustomerKinds) ? "customer" : "";
}

void read_place(const Row& row, Site& site, InstanceDraft& draft) {
  v1::Location& location = site.location;
  const v1::Location position = read_position(row, draft.units);
  if (position.position_case() != v1::Location::POSITION_NOT_SET && !site.position_row) {
    location.MergeFrom(position);
    site.position_row = row;
  } else if (position.position_case() != v1::Location::POSITION_NOT_SET &&
             position.SerializeAsString() !=
                 read_position(*site.position_row, draft.units).SerializeAsString()) {
    draft.notes.error(row.where() + ": " + quote(location.id()) + " has other coordinates in " +
                      site.position_row->where());
  }
  read_name_and_address(row, site);
  location.set_access_time(
      read_access(row.cell(Field::kAccessTime), location.access_time(), site, draft.units));
  location.set_access_cost(
      read_access(row.cell(Field::kAccessCost), location.access_cost(), site, draft.units));
  read_berths(row, location, draft);
  const Cell kind = row.cell(Field::kKind);
  if (!site_kind(kind.word()).empty()) kind.mark_used();
  const bool flagged = read_flag(row.cell(Field::kIsDepot)).value_or(false);
  site.is_depot = site.is_depot || flagged || site_kind(kind.word()) == "depot";
}

void read_depot(const Row& row, v1::Depot& depot, InstanceDraft& draft) {
  if (const Windows windows = draft.calendar.windows(row); !windows.empty())
    set_windows(windows, *depot.mutable_time_windows());
  if (const auto time = read_number(row.cell(Field::kServiceTime), draft.units))
    depot.set_service_time(*time);
  if (const auto rate = read_number(row.cell(Field::kRate), draft.units))
    depot.set_load_rate(*rate);
  read_stock(row, depot, draft);
  read_load_limits(row.cell(Field::kLoadLimit), *depot.mutable_load_limits(), draft);
  if (const auto finish = read_flag(row.cell(Field::kFinishInWindow)))
    depot.set_finish_in_window(*finish);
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

void read_visit_rules(const Row& row, const Row& order, v1::Customer& customer,
                      InstanceDraft& draft) {
  const auto number = [&](Field field) { return read_number(row.cell(field), draft.units); };
  if (const auto time = number(Field::kServiceTime)) customer.set_service_time(*time);
  if (const auto rate = number(Field::kRate)) customer.set_discharge_rate(*rate);
  if (const auto cost = number(Field::kVisitCost)) customer.set_visit_cost(*cost);
  if (const auto most = read_count(row.cell(Field::kMaxVisits))) customer.set_max_visits(*most);
  if (const auto time = draft.calendar.time(row, row.cell(Field::kRelease)))
    customer.set_release_time(*time);
  if (const auto time = draft.calendar.time(order, row.cell(Field::kDueTime)))
    customer.set_due_time(*time);
  if (customer.has_due_time() || row.cell(Field::kLatenessCost)) {
    if (const auto cost = number(Field::kLatenessCost)) customer.set_lateness_cost(*cost);
  }
  // A price on lateness for all rows means nothing to an order that is not due.
  if (&row == &order && !customer.has_due_time() && row.table().find(Field::kDueTime))
    customer.clear_lateness_cost();
  if (const auto gap = number(Field::kVisitGap)) customer.set_min_time_between_visits(*gap);
  if (const auto finish = read_flag(row.cell(Field::kFinishInWindow)))
    customer.set_finish_in_window(*finish);
  read_load_limits(row.cell(Field::kLoadLimit), *customer.mutable_load_limits(), draft);
  if (const auto whole = read_flag(row.cell(Field::kAllOrNothing)))
    customer.set_all_or_nothing(*whole);
  const Cell allowed = row.cell(Field::kVehicles);
  const std::vector<std::string_view> ids = draft.vehicles.items_of(allowed);
  if (!ids.empty()) {
    customer.clear_allowed_vehicle_types();
    customer.clear_allowed_vehicles();
  }
  for (const std::string_view id : ids) {
    if (const auto vehicle = draft.vehicles.find(id)) {
      customer.add_allowed_vehicle_types(draft.vehicles[*vehicle]);
    } else if (ids.size() > 1 || !is_one_of(allowed.word(), "all any")) {
      customer.add_allowed_vehicles(draft.allowed_names.emplace(id, allowed).first->first);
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
    draft.notes.warn(draft.row_of("vehicle_types", i) + ": " + quote(type.id()) +
                     " has no \"depot\", so its home is the first one, " +
                     quote(instance.depots(0).id()));
  }
}

}  // namespace hpso::cli
