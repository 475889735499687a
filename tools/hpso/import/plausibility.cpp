#include "import/plausibility.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "import/roads.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// How many times larger or smaller than its column's usual value one may be; 0: any.
double widest_spread(Field field) {
  using enum Field;
  if (field == kQuantity || field == kProductQuantity) return 300;
  if (field == kSpeed || field == kDensity || field == kDistanceCost || field == kTimeCost)
    return 10;
  const bool steady = field == kServiceTime || field == kRate || field == kFixedCost ||
                      field == kTripCost || field == kCapacity || field == kCompartment ||
                      field == kCompartments || field == kPayload || field == kMaxDuration;
  return steady ? 50 : 0;
}

void question_outliers(const Table& table, std::size_t column) {
  constexpr int kMostWarnings = 5;
  const double spread = widest_spread(table.columns()[column].field);
  const auto& readings = table.record(column).readings;
  std::vector<double> values;
  for (const auto& [row, reading] : readings) {
    if (reading.value > 0) values.push_back(reading.value);
  }
  if (spread == 0 || values.size() < 2) return;
  const double usual = median_of(values);
  int warnings = 0;
  for (const auto& [row, reading] : readings) {
    const double ratio = std::max(reading.value / usual, usual / reading.value);
    if (reading.value <= 0 || ratio < spread || ++warnings > kMostWarnings) continue;
    const Cell cell = table.rows()[row].at(column);
    cell.warn(quote(cell.peek()) + " is " + rounded_text(ratio, 2) + " times " +
              (reading.value > usual ? "more" : "less") +
              " than is usual in this column; check its unit and its decimal mark");
  }
}

double capacity_of(const v1::VehicleType& type) {
  double sum = 0;
  for (const v1::Compartment& compartment : type.compartments()) sum += compartment.capacity();
  return sum;
}

class PlausibilityCheck {
 public:
  PlausibilityCheck(const TableSet& tables, const InstanceDraft& draft)
      : tables_(tables), draft_(draft), units_(draft.units), instance_(draft.result.instance) {
    for (const v1::VehicleType& type : instance_.vehicle_types())
      largest_vehicle_ = std::max(largest_vehicle_, capacity_of(type));
  }

  void question_all() {
    for (const Table* table : tables_.all()) {
      for (std::size_t i = 0; i < table->columns().size(); ++i) {
        const Field field = table->columns()[i].field;
        if (table->record(i).readings.empty()) continue;
        question_outliers(*table, i);
        if (field == Field::kRate) question_rate(*table, i);
        if (field == Field::kRate || field == Field::kServiceTime)
          question_length_of_call(*table, i);
        if (field == Field::kSpeed || field == Field::kEmptySpeed) question_speed(*table, i);
        if (field == Field::kDensity) question_density(*table, i);
        if (table->kind() == kOrdersTable &&
            (field == Field::kQuantity || field == Field::kProductQuantity))
          question_orders(*table, i);
      }
    }
    if (draft_.is_update) return;
    if (draft_.notes.errors().empty()) question_payloads();
    if (!instance_.networks().empty() && !instance_.networks(0).distances().empty()) {
      if (const Table* distances = tables_.find(kDistancesTable)) {
        question_scale_of_distances(*distances);
        question_zero_distances(*distances);
      }
      return;
    }
    question_plane();
    question_degrees();
    require_known_distance_unit();
  }

 private:
  // In trade, a rate is a price.
  void question_rate(const Table& table, std::size_t index) const {
    const Column& column = table.columns()[index];
    const auto& readings = table.record(index).readings;
    const auto has_time = [](const auto& entry) { return entry.second.unit.has_per(); };
    if (column.alias != "rate" || column.mapped || std::ranges::any_of(readings, has_time)) return;
    const std::string text = table.where_header(index) + ": if this is a price, pass --column " +
                             quote(column.header + "=ignore") +
                             "; if it is the speed of discharge, head it \"discharge rate\"";
    double slowest = std::numeric_limits<double>::infinity();
    for (const auto& [row, reading] : readings) slowest = std::min(slowest, reading.value);
    const double minutes =
        largest_vehicle_ / slowest *
        unit_factor(units_.name(Measure::kTime), "min", Measure::kTime).value_or(60);
    const bool too_slow = std::isfinite(minutes) && minutes > 30 * 24 * 60;
    if (minutes >= 3 && !too_slow) return table.notes().warn(text + ", as it is read now");
    table.notes().error(text + "; as that, it would empty the largest vehicle in " +
                        (too_slow ? rounded_text(minutes / (24 * 60), 2) + " days"
                                  : rounded_text(minutes * 60, 2) + " seconds"));
  }

  // Minutes that were read as hours, or the other way round. A ship's call may last for days.
  void question_length_of_call(const Table& table, std::size_t column) const {
    const auto hours_per_unit = unit_factor(units_.name(Measure::kTime), "h", Measure::kTime);
    const std::string& quantity = units_.name(Measure::kQuantity);
    const auto scale =
        unit_factor(quantity, is_mass_unit(quantity) ? "t" : "m3", Measure::kQuantity);
    const bool are_trucks = scale && largest_vehicle_ * *scale <= 100;
    const bool is_rate = table.columns()[column].field == Field::kRate;
    for (const auto& [row, reading] : table.record(column).readings) {
      if (!hours_per_unit || reading.value == 0) continue;
      const double hours =
          *hours_per_unit * (is_rate ? largest_vehicle_ / reading.value : reading.value);
      if (hours >= 1.0 / 61 && hours <= (are_trucks ? 8 : 30 * 24)) continue;
      const Cell cell = table.rows()[row].at(column);
      cell.warn(quote(cell.peek()) +
                (is_rate ? " fills or empties the largest vehicle in " : " is read as ") +
                (hours < 1 ? rounded_text(hours * 3600, 2) + " s" : rounded_text(hours, 3) + " h") +
                "; check the unit in the header, as in " + (is_rate ? "\"(L/min)\"" : "\"(min)\""));
      return;
    }
  }

  void question_speed(const Table& table, std::size_t column) const {
    const auto km = unit_factor(units_.name(Measure::kDistance), "km", Measure::kDistance);
    const auto hours = unit_factor(units_.name(Measure::kTime), "h", Measure::kTime);
    for (const auto& [row, reading] : table.record(column).readings) {
      const double speed = km && hours ? reading.value * *km / *hours : 50;
      if (speed >= 2 && speed <= 200) continue;
      table.rows()[row].at(column).warn(
          "this is read as " + rounded_text(speed, 3) +
          " km/h; name the unit in the header, as in \"Speed (km/h)\"");
      return;
    }
  }

  void question_density(const Table& table, std::size_t column) const {
    const std::string& quantity = units_.name(Measure::kQuantity);
    const std::string& weight = units_.name(Measure::kWeight);
    const bool limits_weight = tables_.any_has(kEveryTable, Field::kPayload) ||
                               tables_.any_has(kEveryTable, Field::kLoadLimit);
    // Gallons and barrels come in several sizes, which are all alike here.
    const double litres = unit_factor(quantity, "L", Measure::kQuantity)
                              .value_or(quantity == "gal"   ? 4
                                        : quantity == "bbl" ? 159
                                                            : 0);
    for (const auto& [row, reading] : table.record(column).readings) {
      const Cell cell = table.rows()[row].at(column);
      const bool bare = reading.unit.top.empty() || reading.unit.per.empty();
      if (bare && is_mass_unit(quantity) && limits_weight) {
        cell.warn("the quantities are in " + quantity +
                  ", and this multiplies them to give the load's weight; if it is per litre, head "
                  "it \"Density (kg/L)\"");
        return;
      }
      const auto kg = unit_factor(bare ? weight : reading.unit.top, "kg", Measure::kWeight);
      const double volume =
          bare ? litres : unit_factor(reading.unit.per, "L", Measure::kQuantity).value_or(0);
      if (!kg || volume == 0) continue;
      const double per_litre =
          (bare ? reading.value
                : reading.written * reading.unit.top_scale / reading.unit.per_scale) *
          *kg / volume;
      if (bare ? per_litre >= 0.2 && per_litre <= 5 : per_litre >= 0.02 && per_litre <= 25)
        continue;
      const std::string text =
          quote(cell.peek()) + " is read as " +
          (bare ? weight + "/" + quantity : unit_text(reading.unit)) + ", which is " +
          rounded_text(per_litre, 3) +
          " kg per litre; put the right unit in the header, as in \"Density (" +
          (reading.written < 50 ? "kg/L" : "kg/m3") + ")\"";
      limits_weight || !draft_.weighs_by_density ? cell.error(text) : cell.warn(text);
      return;
    }
  }

  void question_orders(const Table& table, std::size_t column) const {
    const auto& readings = table.record(column).readings;
    const auto& [row, largest] = *std::ranges::max_element(
        readings, {}, [](const auto& entry) { return entry.second.value; });
    const Cell cell = table.rows()[row].at(column);
    const double loads = largest.value / largest_vehicle_;
    const std::string way_out = "; check the units of the orders and of the fleet";
    if (loads > 25)
      cell.warn(quote(cell.peek()) + " fills the largest vehicle " + rounded_text(loads, 3) +
                " times" + way_out);
    if (loads > 0 && loads < 1.0 / 300 && table.columns()[column].field == Field::kQuantity) {
      cell.warn(quote(cell.peek()) + " is the largest order, and the largest vehicle holds " +
                rounded_text(1 / loads, 3) + " times as much" + way_out);
    }
  }

  void question_payloads() const {
    const Table& fleet = *tables_.find(kFleetTable);
    const auto column = fleet.find(Field::kPayload);
    if (!column) return;
    double lightest = std::numeric_limits<double>::infinity();
    double heaviest = 0;
    for (const v1::Product& product : instance_.products()) {
      lightest = std::min(lightest, product.has_density() ? product.density() : 1);
      heaviest = std::max(heaviest, product.has_density() ? product.density() : 1);
    }
    for (const auto& [index, payload] : fleet.record(*column).readings) {
      const Row& row = fleet.rows()[index];
      const double capacity = capacity_of(instance_.vehicle_types(
          draft_.types_of_vehicle[*draft_.vehicles.find(row.cell(Field::kId).peek())][0]));
      if (heaviest == 0 || payload.value <= 0) continue;
      const std::string way_out =
          "; name the units of the payload, the compartments and the densities in their headers";
      if (payload.value * 100 < capacity * lightest) {
        row.at(*column).error("a full load would weigh " +
                              rounded_text(capacity * lightest / payload.value, 3) + " times this" +
                              way_out);
      } else if (payload.value > 100 * capacity * heaviest) {
        row.at(*column).warn("this is " + rounded_text(payload.value / (capacity * heaviest), 3) +
                             " times the weight of a full load" + way_out);
      }
    }
  }

  [[nodiscard]] double distance(int from, int to) const {
    return instance_.networks(0).distances(from * instance_.locations_size() + to);
  }

  // Metres under the heading "km", or miles that are read as kilometres.
  void question_scale_of_distances(const Table& table) const {
    const auto metres = units_.factor(Measure::kDistance, "m");
    std::vector<double> detours;
    for (int i = 1; metres && i < instance_.locations_size(); ++i) {
      const v1::Location &from = instance_.locations(i - 1), &to = instance_.locations(i);
      if (!from.has_lat_lng() || !to.has_lat_lng()) continue;
      const double straight = metres_between(from.lat_lng(), to.lat_lng()) * *metres;
      const double given = distance(i - 1, i);
      if (straight > 0 && given > 0 && std::isfinite(given)) detours.push_back(given / straight);
    }
    if (detours.empty()) return;
    const double usual = median_of(detours);
    if (usual >= 0.9 && usual <= 10) return;
    table.notes().warn(table.name() + ": read in " + units_.name(Measure::kDistance) +
                       ", the distances are " + rounded_text(usual, 2) +
                       " times the straight lines between the sites; check their unit");
  }

  // Spreadsheets fill a missing value with 0. Two sites at one place are equally far from a third.
  void question_zero_distances(const Table& table) const {
    const int size = instance_.locations_size();
    const auto name = [&](int site) { return quote(instance_.locations(site).id()); };
    for (int from = 0; from < size; ++from) {
      int to = 0;
      while (to < size && (to == from || distance(from, to) != 0)) ++to;
      // Rounding alone makes short distances differ.
      double tolerance = 0;
      for (int third = 0; to < size && third < size; ++third) {
        if (std::isfinite(distance(from, third)))
          tolerance = std::max(tolerance, distance(from, third) / 5);
      }
      for (int third = 0; to < size && third < size; ++third) {
        const double direct = distance(from, third), other = distance(to, third);
        const double gap = std::abs(direct - other);
        if (!std::isfinite(gap) || gap <= tolerance || third == from || third == to) continue;
        return table.notes().warn(table.name() + ": the distance from " + name(from) + " to " +
                                  name(to) + " is 0, though they are " + rounded_text(direct, 6) +
                                  " and " + rounded_text(other, 6) + " from " + name(third) +
                                  "; give the value, or \"inf\" for no link");
      }
    }
  }

  // Longitudes and latitudes are small numbers with decimals, close together and far from 0.
  void question_plane() const {
    std::vector<double> xs, ys;
    const Site* first = nullptr;
    std::size_t fine = 0;
    const auto has_decimals = [](double value) { return value != std::round(value); };
    for (const Site& site : draft_.sites) {
      if (!site.location.has_point() || !site.needed()) continue;
      if (first == nullptr) first = &site;
      xs.push_back(site.location.point().x());
      ys.push_back(site.location.point().y());
      fine += has_decimals(xs.back()) && has_decimals(ys.back()) ? 1 : 0;
    }
    if (first == nullptr || units_.chosen(Measure::kDistance)) return;
    const Cell cell = first->position_row->cell(Field::kX);
    if (is_known_unit(cell.column().unit.top, Measure::kDistance) || !cell.number().unit.empty())
      return;
    const auto [west, east] = std::ranges::minmax(xs);
    const auto [south, north] = std::ranges::minmax(ys);
    const double widest = std::max(-west, east), tallest = std::max(-south, north);
    const double extent = std::max(east - west, north - south);
    const std::string& unit = units_.name(Measure::kDistance);
    if (extent * unit_factor(unit, "km", Measure::kDistance).value_or(0) > 5000) {
      cell.warn("read in " + unit + ", the sites lie " + rounded_text(extent, 2) + " " + unit +
                " apart; name the unit in the headers, as in \"X (m)\"");
    }
    if (std::max(widest, tallest) > 180 || std::min(widest, tallest) > 90 || 2 * fine <= xs.size())
      return;
    const double offset = std::max({west, -east, south, -north});
    const std::string text =
        "these look like degrees; if so, head the columns \"longitude\" and \"latitude\", or else "
        "name their unit, as in \"X (km)\"";
    if (extent < 10 && offset > 3 * extent) {
      cell.error(text);
    } else if (offset > extent / 2) {
      cell.warn(text);
    }
  }

  void question_degrees() const {
    std::vector<const Site*> placed;
    std::vector<double> latitudes, longitudes, distances;
    for (const Site& site : draft_.sites) {
      if (!site.location.has_lat_lng() || !site.needed()) continue;
      placed.push_back(&site);
      latitudes.push_back(site.location.lat_lng().latitude());
      longitudes.push_back(site.location.lat_lng().longitude());
    }
    if (placed.size() < 3) return;
    v1::LatLng centre;
    centre.set_latitude(median_of(latitudes));
    centre.set_longitude(median_of(longitudes));
    distances.reserve(placed.size());
    for (const Site* site : placed)
      distances.push_back(metres_between(site->location.lat_lng(), centre));
    const double far = std::max(500e3, 20 * median_of(distances));
    for (std::size_t i = 0; i < placed.size(); ++i) {
      if (distances[i] < far) continue;
      const Row& row = *placed[i]->position_row;
      row.cell(row.cell(Field::kLatitude) ? Field::kLatitude : Field::kLatLon)
          .warn(quote(placed[i]->location.id()) + " is " + rounded_text(distances[i] / 1000, 2) +
                " km from the other sites; check the signs, and that latitude and longitude are "
                "not swapped");
    }
  }

  // Great circles come in the units that the library knows.
  void require_known_distance_unit() const {
    const std::string& unit = units_.name(Measure::kDistance);
    if (!instance_.locations(0).has_lat_lng() || unit.empty() ||
        is_known_unit(unit, Measure::kDistance))
      return;
    std::string place = "--distance-unit";
    for (const Table* table : tables_.all()) {
      for (std::size_t i = 0; i < table->columns().size(); ++i) {
        if (table->columns()[i].unit.top == unit || table->columns()[i].unit.per == unit)
          place = table->where_header(i);
      }
    }
    draft_.notes.error(place + ": " + quote(unit) +
                       " is not one of the units of distance: km, m, mi, nmi");
  }

  const TableSet& tables_;
  const InstanceDraft& draft_;
  const UnitBook& units_;
  const v1::Instance& instance_;
  double largest_vehicle_ = 0;
};

}  // namespace

void question_absurd_values(const TableSet& tables, const InstanceDraft& draft) {
  PlausibilityCheck(tables, draft).question_all();
}

}  // namespace hpso::cli
