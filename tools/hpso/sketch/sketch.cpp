#include "sketch/sketch.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

bool is_same_stop(const StopRow& a, const StopRow& b) {
  const bool are_deliveries = (a.delivery && b.delivery) || (a.stop && a.stop == b.stop);
  return a.customer == b.customer && a.trip == b.trip && a.stop == b.stop && are_deliveries;
}

// In an export the numbers move with their rows. In any other table they are what the planner
// means.
void put_in_order(std::vector<StopRow>& rows, bool is_export, Notes& notes) {
  const auto number = [](const StopRow& row) { return std::pair(row.trip, row.stop); };
  if (!std::ranges::all_of(rows, [](const StopRow& row) { return row.stop.has_value(); })) return;
  const auto first = std::ranges::is_sorted_until(rows, {}, number);
  if (first == rows.end()) return;
  if (is_export) {
    if (first->start && std::ranges::is_sorted(rows, {}, &StopRow::start))
      notes.warn(first->place + ": the stops are in the order of their rows, not of their numbers");
    return;
  }
  std::vector<StopRow> sorted = rows;
  std::ranges::stable_sort(sorted, {}, number);
  const auto clash = std::ranges::adjacent_find(sorted, [&](const StopRow& a, const StopRow& b) {
    return number(a) == number(b) && a.customer != b.customer;
  });
  notes.warn(first->place +
             (clash == sorted.end()
                  ? ": the stops are in the order of their numbers, not of their rows"
                  : ": the stops' numbers repeat, so they are in the order of their rows"));
  if (clash == sorted.end()) rows = std::move(sorted);
}

// A stop that was moved into the middle of a trip still has its old trip's number.
void adopt_strays(std::vector<StopRow>& rows, Notes& notes) {
  for (std::size_t first = 1, end = 0; first < rows.size(); first = end) {
    for (end = first + 1; end < rows.size() && is_same_stop(rows[first], rows[end]);) ++end;
    const std::optional<int> above = rows[first - 1].trip;
    if (end == rows.size() || rows[end].trip != above || rows[first].trip == above) continue;
    notes.warn(rows[first].place + ": this stop is read as a part of trip " +
               std::to_string(*above) + ", like those around it");
    for (std::size_t i = first; i < end; ++i) {
      rows[i].trip = above;
      rows[i].stop.reset();
      rows[i].depot.clear();
    }
  }
}

// Gives every row a trip, or none. Calls at depots begin trips, and are then dropped.
void number_trips(std::vector<StopRow>& rows, Notes& notes) {
  const auto is_call = [](const StopRow& row) { return row.customer.empty(); };
  const auto numbered =
      std::ranges::find_if(rows, [](const StopRow& row) { return row.trip.has_value(); });
  const bool has_numbers = numbered != rows.end();
  // A depot at the ends alone says where the vehicle loads, but not how often.
  const bool reloads = rows.size() > 2 && std::any_of(rows.begin() + 1, rows.end() - 1, is_call);
  const auto is_other_depot = [](const StopRow& a, const StopRow& b) {
    return !a.depot.empty() && !b.depot.empty() && a.depot != b.depot;
  };
  std::optional<int> trip = has_numbers ? numbered->trip : std::nullopt;
  if (!has_numbers && (reloads || std::ranges::adjacent_find(rows, is_other_depot) != rows.end()))
    trip = 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool follows_call = i > 0 && is_call(rows[i - 1]);
    if (trip && !has_numbers && i > 0 && (follows_call || is_other_depot(rows[i - 1], rows[i])))
      ++*trip;
    trip = rows[i].trip = rows[i].trip ? rows[i].trip : trip;
    if (follows_call && !is_call(rows[i])) {
      rows[i].depot = rows[i - 1].depot;
      rows[i].load_start = rows[i - 1].load_start;
    }
  }
  std::erase_if(rows, is_call);
  if (!std::ranges::is_sorted(rows, {}, &StopRow::trip)) adopt_strays(rows, notes);
  const auto stray = std::ranges::is_sorted_until(rows, {}, &StopRow::trip);
  if (stray == rows.end()) return;
  notes.warn(stray->place +
             ": the trips' numbers are out of order, so the vehicle reloads where it has to");
  for (StopRow& row : rows) row.trip.reset();
}

bool may_load_at(const v1::VehicleType& type, const std::string& depot,
                 const v1::Instance& instance) {
  if (!type.load_depots().empty()) return std::ranges::count(type.load_depots(), depot) > 0;
  return depot == (type.depot().empty() ? instance.depots(0).id() : type.depot());
}

// The one that most of the trip's rows name; a tie leaves it open.
std::string depot_of(const std::vector<StopRow>& rows, std::optional<int> trip, bool blanks_count) {
  std::map<std::string, int> votes;
  for (const StopRow& row : rows) {
    if (row.trip == trip && (blanks_count || !row.depot.empty())) ++votes[row.depot];
  }
  const auto by_votes = [](const auto& entry) { return entry.second; };
  const auto best = std::ranges::max_element(votes, {}, by_votes);
  return best == votes.end() || std::ranges::count(votes, best->second, by_votes) > 1 ? ""
                                                                                      : best->first;
}

const v1::Route* same_vehicle_in(const v1::Solution& plan, const v1::Route& route) {
  const auto found = std::ranges::find_if(plan.routes(), [&](const v1::Route& other) {
    return other.vehicle_type() == route.vehicle_type() && other.vehicle() == route.vehicle();
  });
  return found == plan.routes().end() ? nullptr : &*found;
}

// Whether the times of one route can be in the way of another's.
bool routes_share_sites(const v1::Instance& instance) {
  const auto produces = [](const v1::Depot& depot) {
    return std::ranges::any_of(depot.stock(),
                               [](const v1::Stock& stock) { return !stock.production().empty(); });
  };
  const auto ties_its_stops = [](const v1::Customer& customer) {
    return customer.min_time_between_visits() > 0 ||
           std::ranges::any_of(customer.demands(), &v1::Demand::has_tank);
  };
  return std::ranges::any_of(instance.locations(), &v1::Location::has_berths) ||
         std::ranges::any_of(instance.depots(), produces) ||
         std::ranges::any_of(instance.customers(), ties_its_stops);
}

// The number in "name[3]" within the path; 0 if there is none.
int index_in(const std::string& path, const std::string& name) {
  const std::size_t at = path.find(name + "[");
  if (at == std::string::npos) return 0;
  const std::size_t first = at + name.size() + 1;
  return static_cast<int>(to_number(path.substr(first, path.find(']', first) - first)).value_or(0));
}

}  // namespace

TableSketch::TableSketch(const Sheet& sheet, const v1::Instance& instance, const TableStyle& style,
                         const TimeReader& read_time, Notes& notes)
    : routes_share_sites_(routes_share_sites(instance)) {
  const StopRows table = read_stop_rows(sheet, instance, style, read_time, notes);
  tolerance_ = unit_factor("s", instance.units().time(), Measure::kTime).value_or(1e-6) *
               (table.has_seconds ? 2 : 61);
  std::vector<std::vector<StopRow>> routes;
  std::map<VehicleRef, std::size_t> route_of;
  for (const StopRow& row : table.rows) {
    const auto [entry, is_new] = route_of.emplace(row.vehicle, routes.size());
    (is_new ? routes.emplace_back() : routes[entry->second]).push_back(row);
  }
  for (std::vector<StopRow>& rows : routes) {
    const v1::VehicleType& type = instance.vehicle_types(rows[0].vehicle.type);
    put_in_order(rows, table.is_export, notes);
    for (StopRow& row : rows) {
      if (table.is_export && !row.customer.empty() && !may_load_at(type, row.depot, instance))
        row.depot.clear();
    }
    number_trips(rows, notes);
    if (!rows.empty()) add_route(rows, type, table.is_export);
  }
}

void TableSketch::add_route(const std::vector<StopRow>& rows, const v1::VehicleType& type,
                            bool is_export) {
  v1::Route& route = *untimed_.add_routes();
  route.set_vehicle_type(type.id());
  route.set_vehicle(rows[0].vehicle.number);
  std::vector<StopRow>& firsts = stops_.emplace_back();
  // Only a trip can name its depot.
  const bool has_trips = rows[0].trip || (!is_export && type.load_depots_size() > 1 &&
                                          !depot_of(rows, {}, false).empty());
  v1::Stop* stop = nullptr;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const StopRow& row = rows[i];
    if (has_trips && (i == 0 || row.trip != rows[i - 1].trip))
      route.add_trips()->set_depot(
          depot_of(rows, row.trip, is_export && i == 0 && type.under_way()));
    if (i == 0 || !is_same_stop(rows[i - 1], row)) {
      stop = has_trips ? route.mutable_trips()->rbegin()->add_stops() : route.add_stops();
      stop->set_customer(row.customer);
      firsts.push_back(row);
    }
    if (row.delivery) *stop->add_deliveries() = *row.delivery;
  }
}

bool TableSketch::times_hold(int route, const v1::Solution& plan) const {
  const v1::Route* finished = same_vehicle_in(plan, untimed_.routes(route));
  if (finished == nullptr) return false;
  const auto holds = [&](std::optional<double> given, double found) {
    return !given || std::abs(*given - found) <= tolerance_;
  };
  auto row = stops_[route].begin();
  for (const v1::Trip& trip : finished->trips()) {
    for (const v1::Stop& stop : trip.stops()) {
      if (row == stops_[route].end() || !holds(row->load_start, trip.load_start()) ||
          !holds(row->arrival, stop.arrival()) || !holds(row->start, stop.service_start()) ||
          !holds(row->departure, stop.departure()))
        return false;
      ++row;
    }
  }
  return true;
}

void TableSketch::give_times(int index, v1::Route& route) const {
  auto row = stops_[index].begin();
  for (v1::Stop& stop : *route.mutable_stops()) stop.set_service_start((row++)->start.value_or(0));
  for (v1::Trip& trip : *route.mutable_trips()) {
    trip.set_load_start(row->load_start.value_or(0));
    for (v1::Stop& stop : *trip.mutable_stops()) stop.set_service_start((row++)->start.value_or(0));
  }
}

v1::Solution TableSketch::with_times_that_hold(const Finisher& finish) const {
  v1::Solution sketch = untimed_;
  for (int i = 0; i < sketch.routes_size(); ++i) give_times(i, *sketch.mutable_routes(i));
  const v1::Solution at_given_times = finish(sketch);
  std::vector<int> stale;
  for (int i = 0; i < sketch.routes_size(); ++i) {
    if (times_hold(i, at_given_times)) continue;
    *sketch.mutable_routes(i) = untimed_.routes(i);
    stale.push_back(i);
  }
  if (stale.size() < 2 || !routes_share_sites_) return sketch;
  // An edited route may have taken the berth or the stock of one whose times do hold.
  for (const int i : stale) {
    give_times(i, *sketch.mutable_routes(i));
    if (!times_hold(i, finish(sketch))) *sketch.mutable_routes(i) = untimed_.routes(i);
  }
  return sketch;
}

std::string TableSketch::row_of(const std::string& path, const v1::Solution& plan) const {
  const int index = index_in(path, "routes");
  if (path.find("routes[") == std::string::npos || index >= plan.routes_size()) return "";
  const v1::Route& route = plan.routes(index);
  const v1::Route* own = same_vehicle_in(untimed_, route);
  int stop = index_in(path, "stops");
  for (int trip = 0; trip < std::min(index_in(path, "trips"), route.trips_size()); ++trip)
    stop += route.trips(trip).stops_size();
  for (int i = 0; i < untimed_.routes_size(); ++i) {
    if (&untimed_.routes(i) == own && std::cmp_less(stop, stops_[i].size()))
      return stops_[i][stop].place;
  }
  return "";
}

}  // namespace hpso::cli
