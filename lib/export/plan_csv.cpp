#include "export/plan_csv.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "display/words.h"

namespace hpso::output {
namespace {

// Readers may count on the place of the columns up to kDeparture. The others are there only for
// instances that use their fields.
enum CsvColumn {
  kVehicleType,
  kVehicle,
  kTrip,
  kDepot,
  kLoadStart,
  kStop,
  kCustomer,
  kLocation,
  kProduct,
  kQuantity,
  kCompartment,
  kArrival,
  kServiceStart,
  kDeparture,
  kUnit,
  kEvent,
  kName,
  kAddress,
  kReference,
  kNote,
  kOrdered,
  kMinQuantity,
  kDueTime,
  kLateness,
  kWeight,
  kWeightLimit,
  kWeightUnit,
  kCleanedOf,
  kCleaningTime,
  kLocked,
  kLevelBefore,
  kLevelAfter,
  kVehicleName,
  kColumnCount
};

constexpr std::array<std::string_view, kColumnCount> kCsvHeadings = {
    "vehicle_type",  "vehicle",      "trip",        "depot",        "load_start",    "stop",
    "customer",      "location",     "product",     "quantity",     "compartment",   "arrival",
    "service_start", "departure",    "unit",        "event",        "name",          "address",
    "reference",     "note",         "ordered",     "min_quantity", "due_time",      "lateness",
    "weight",        "weight_limit", "weight_unit", "cleaned_of",   "cleaning_time", "locked",
    "level_before",  "level_after",  "vehicle_name"};

using CsvCell = std::variant<std::string, double>;
using CsvRow = std::array<CsvCell, kColumnCount>;

// By the instance alone, so that all its plans have the same columns.
std::array<bool, kColumnCount> used_columns(const PlanFacts& facts) {
  const v1::Instance& instance = facts.instance;
  std::array<bool, kColumnCount> used{};
  std::fill_n(used.begin(), kDeparture + 1, true);
  used[kUnit] = !instance.units().quantity().empty();
  used[kWeight] = facts.uses_weight;
  used[kWeightUnit] = facts.uses_weight && !facts.weight_unit.empty();
  used[kCleanedOf] = used[kCleaningTime] = !instance.changeovers().empty();
  for (const v1::Location& location : instance.locations()) {
    used[kName] |= !location.name().empty();
    used[kAddress] |= !location.address().empty();
  }
  for (const v1::Customer& customer : instance.customers()) {
    used[kNote] |= !customer.note().empty();
    used[kDueTime] = used[kLateness] |= customer.has_due_time();
    used[kWeightLimit] |= !customer.load_limits().empty();
    for (const v1::Demand& demand : customer.demands()) {
      used[kLevelBefore] = used[kLevelAfter] |= demand.has_tank();
      used[kReference] |= !demand.reference().empty();
      used[kOrdered] = used[kMinQuantity] |= demand.has_min_quantity();
    }
  }
  for (const v1::VehicleType& type : instance.vehicle_types()) {
    used[kEvent] |= !type.break_rules().empty();
    used[kVehicleName] |= !type.vehicle_names().empty();
    used[kLocked] |= !type.locked_trips().empty();
  }
  return used;
}

class PlanTable {
 public:
  PlanTable(const PlanFacts& facts, CsvStyle style)
      : facts_(facts),
        plan_(facts.plan),
        clock_(facts.clock),
        used_(used_columns(facts)),
        csv_(style) {}

  std::string write() && {
    used_[kEvent] |= std::ranges::any_of(
        plan_.routes(), [](const v1::Route& route) { return !route.breaks().empty(); });
    for (int column = 0; column < kColumnCount; ++column) {
      if (used_[column]) csv_.text(kCsvHeadings[column]);
    }
    csv_.end_row();
    for (int i = 0; i < plan_.routes_size(); ++i) add_route(plan_.routes(i), facts_.routes[i]);
    return std::move(csv_).finish();
  }

 private:
  void add_route(const v1::Route& route, const RouteFacts& facts) {
    CsvRow row;
    row[kVehicleType] = route.vehicle_type();
    row[kVehicleName] = route.vehicle_name();
    row[kVehicle] = route.vehicle() + 1.0;
    for (int t = 0; t < route.trips_size(); ++t) {
      const v1::Trip& trip = route.trips(t);
      row[kTrip] = t + 1.0;
      add_breaks(row, route, facts.trips[t].breaks_before);
      for (int s = 0; s < trip.stops_size(); ++s) {
        add_breaks(row, route, facts.trips[t].stops[s].breaks_before);
        add_stop(row, facts_.catalog.vehicle_type(route.vehicle_type()), trip, facts.trips[t], s);
      }
    }
    add_breaks(row, route, facts.last_breaks);
  }

  void add_breaks(const CsvRow& common, const v1::Route& route, const std::vector<int>& breaks) {
    for (const int index : breaks) {
      CsvRow row = common;
      row[kEvent] = "break";
      row[kServiceStart] = time(route.breaks(index).start());
      row[kDeparture] = time(route.breaks(index).end());
      add(row);
    }
  }

  void add_stop(CsvRow row, const v1::VehicleType& type, const v1::Trip& trip,
                const TripFacts& trip_facts, int index) {
    const v1::Stop& stop = trip.stops(index);
    const StopFacts& facts = trip_facts.stops[index];
    const v1::Customer& customer = facts_.catalog.customer(stop.customer());
    const v1::Location& place = facts_.catalog.place_of(customer);
    row[kDepot] = trip.depot();
    if (!trip.depot().empty()) row[kLoadStart] = time(trip.load_start());
    row[kStop] = index + 1.0;
    row[kCustomer] = customer.id();
    row[kLocation] = place.id();
    row[kArrival] = time(stop.arrival());
    row[kServiceStart] = time(stop.service_start());
    row[kDeparture] = time(stop.departure());
    row[kUnit] = facts_.instance.units().quantity();
    row[kEvent] = "delivery";
    row[kName] = place.name();
    row[kAddress] = place.address();
    row[kNote] = customer.note();
    if (customer.has_due_time()) row[kDueTime] = time(customer.due_time());
    if (stop.lateness() > 0) row[kLateness] = duration(stop.lateness());
    row[kWeight] = facts.weight;
    if (facts.weight_limit) row[kWeightLimit] = *facts.weight_limit;
    row[kWeightUnit] = facts_.weight_unit;
    row[kLocked] = trip_facts.locked ? "yes" : "no";
    if (stop.deliveries().empty()) add(row);
    for (const v1::Load& delivery : stop.deliveries()) {
      CsvRow own = row;
      own[kProduct] = delivery.product();
      own[kQuantity] = delivery.quantity();
      own[kCompartment] = compartment_cell(type, delivery.compartment());
      if (const v1::Demand* demand = find_demand(customer, delivery.product())) {
        put_demand(own, *demand, facts);
      }
      for (const auto& [compartment, changeover] : trip_facts.cleanings) {
        if (compartment != delivery.compartment()) continue;
        own[kCleanedOf] = changeover.from_product();
        own[kCleaningTime] = duration(changeover.time());
      }
      add(own);
    }
  }

  static void put_demand(CsvRow& row, const v1::Demand& demand, const StopFacts& facts) {
    row[kReference] = demand.reference();
    if (!demand.has_tank()) row[kOrdered] = demand.quantity();
    if (demand.has_min_quantity()) row[kMinQuantity] = demand.min_quantity();
    const auto drop = facts.tank_drops.find(demand.product());
    if (drop == facts.tank_drops.end()) return;
    row[kLevelBefore] = drop->second.level_after - drop->second.quantity;
    row[kLevelAfter] = drop->second.level_after;
  }

  [[nodiscard]] CsvCell time(double value) const {
    if (!facts_.timed) return "";
    if (const auto text = clock_.exact_text(value)) return *text;
    return value;
  }

  // "1:05:00", which spreadsheets read as a duration.
  [[nodiscard]] CsvCell duration(double span) const {
    if (clock_.seconds_per_unit() == 0) return span;
    const double seconds = std::round(span * clock_.seconds_per_unit());
    const auto sixtieths = [](double count) {
      const std::string digits = display::plain_number(std::floor(std::fmod(count, 60)));
      return (digits.size() < 2 ? ":0" : ":") + digits;
    };
    return display::plain_number(std::floor(seconds / 3600)) + sixtieths(seconds / 60) +
           sixtieths(seconds);
  }

  void add(const CsvRow& row) {
    for (int column = 0; column < kColumnCount; ++column) {
      if (!used_[column]) continue;
      if (const auto* text = std::get_if<std::string>(&row[column])) {
        // Quotes tell the readers that heed them that an order number is no number.
        csv_.text(*text, column >= kName && column <= kNote && !text->empty());
      } else {
        csv_.number(std::get<double>(row[column]));
      }
    }
    csv_.end_row();
  }

  const PlanFacts& facts_;
  const v1::Solution& plan_;
  const display::Clock& clock_;
  std::array<bool, kColumnCount> used_;
  CsvWriter csv_;
};

}  // namespace

std::string plan_csv(const PlanFacts& facts, CsvStyle style) {
  return PlanTable(facts, style).write();
}

}  // namespace hpso::output
