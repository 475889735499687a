#include "sketch/stop_rows.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "import/audit.h"
#include "import/names.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// An export keeps a spreadsheet from taking "-A" for a formula.
std::string without_guard(const std::string& text) {
  const bool is_guarded = text.size() > 1 && text[0] == '\'' &&
                          std::string_view("=+-@").find(text[1]) != std::string_view::npos;
  return text.substr(is_guarded ? 1 : 0);
}

// Finds things by their exact id, or else in any letter case.
template <class Thing>
class IdIndex {
 public:
  explicit IdIndex(const google::protobuf::RepeatedPtrField<Thing>& things) {
    for (const Thing& thing : things) {
      exact_.emplace(trim(thing.id()), &thing);
      folded_.emplace(fold(thing.id()), &thing);
    }
  }

  [[nodiscard]] const Thing* find(const std::string& text) const {
    for (const std::string& id : {text, without_guard(text)}) {
      if (exact_.contains(id)) return exact_.at(id);
      if (folded_.contains(fold(id))) return folded_.at(fold(id));
    }
    return nullptr;
  }

  [[nodiscard]] std::string not_found(const std::string& text, const std::string& kind) const {
    std::vector<std::string> ids;
    for (const auto& entry : exact_) ids.push_back(entry.first);
    return "the instance has no " + kind + " " + quote(text) + suggestion(text, ids);
  }

 private:
  std::map<std::string, const Thing*> exact_, folded_;
};

// By a name that only it has, or else by its number. One that the vehicle lacks is left open.
int compartment_named(const std::string& text, const v1::VehicleType& type) {
  const auto is_it = [&](const v1::Compartment& compartment) {
    return fold(compartment.name()) == fold(text);
  };
  const auto& all = type.compartments();
  if (!text.empty() && std::ranges::count_if(all, is_it) == 1)
    return static_cast<int>(std::ranges::find_if(all, is_it) - all.begin());
  const double number = to_number(text.substr(text.starts_with('#') ? 1 : 0)).value_or(0);
  return number >= 1 && number <= all.size() ? static_cast<int>(number) - 1 : -1;
}

class StopRowReader {
 public:
  StopRowReader(Table& table, const v1::Instance& instance, const TimeReader& read_time)
      : table_(table),
        instance_(instance),
        read_time_(read_time),
        customers_(instance.customers()),
        depots_(instance.depots()),
        products_(instance.products()),
        types_(instance.vehicle_types()),
        vehicles_(instance) {
    result_.is_export = table.find(Field::kLoadStart) && table.find(Field::kStop);
    units_.adopt(Measure::kQuantity, instance.units().quantity());
    const IdIndex<v1::Location> locations(instance.locations());
    for (const v1::Customer& customer : instance.customers()) {
      const v1::Location* site =
          locations.find(customer.location().empty() ? customer.id() : customer.location());
      if (site == nullptr) continue;
      by_site_.emplace(fold(site->id()), &customer);
      if (!site->name().empty() && fold(site->name()) != fold(site->id()))
        by_site_.emplace(fold(site->name()), &customer);
    }
  }

  StopRows read() {
    find_columns();
    if (!result_.is_export) audit_header(table_);
    const Row* named = nullptr;
    const bool names_once = names_each_vehicle_once();
    for (const Row& row : table_.rows()) {
      // Breaks are worked out anew.
      if (!is_one_of(row.cell(Field::kEvent).word(), "delivery") && row.cell(Field::kEvent) &&
          !row.at(customer_columns_[0]))
        continue;
      if (names_a_vehicle(row)) named = &row;
      if (named != &row && (named == nullptr || !names_once)) {
        row.cell(vehicle_field_).error("this cell is empty; name the vehicle, or delete the row");
      } else if (const auto vehicle = vehicle_in(*named, row)) {
        read_row(row, *vehicle);
      }
    }
    table_.notes().throw_errors();
    return std::move(result_);
  }

 private:
  void find_columns() {
    vehicle_field_ = table_.find(Field::kId)            ? Field::kId
                     : table_.find(Field::kVehicleName) ? Field::kVehicleName
                     : table_.find(Field::kVehicleType) ? Field::kVehicleType
                                                        : Field::kId;
    for (const Field field : {Field::kCustomer, Field::kSite, Field::kStop}) {
      for (const int number :
           customer_columns_.empty() ? table_.numbers_of({field}) : std::vector<int>{})
        customer_columns_.push_back(*table_.find(field, number));
    }
    if (!table_.find(vehicle_field_) || customer_columns_.empty()) list_unused_columns(table_);
    table_.require(vehicle_field_);
    if (customer_columns_.empty()) table_.require(Field::kCustomer);
    // A row of stops may run on under empty headers.
    for (std::size_t i = customer_columns_.back() + 1;
         i < table_.columns().size() && table_.columns()[i].header.empty() && !result_.is_export;
         ++i) {
      table_.columns()[i].field = Field::kIgnored;
      customer_columns_.push_back(i);
    }
    adopt_header_units(table_, units_);
  }

  [[nodiscard]] bool names_a_vehicle(const Row& row) const {
    return row.cell(Field::kId) || row.cell(Field::kVehicleName) || row.cell(Field::kVehicleType);
  }

  // Only then does an empty cell stand for the one above it.
  [[nodiscard]] bool names_each_vehicle_once() const {
    const auto is_repeated = [&](const Row& a, const Row& b) {
      return a.cell(vehicle_field_) &&
             a.cell(vehicle_field_).peek() == b.cell(vehicle_field_).peek();
    };
    return !result_.is_export &&
           std::ranges::adjacent_find(table_.rows(), is_repeated) == table_.rows().end();
  }

  // The exported CSV has the type and the number, and may have the name too.
  std::optional<VehicleRef> numbered_vehicle(const Row& row, const v1::VehicleType& type) {
    const Cell cell = row.cell(Field::kId);
    const int number = read_count(cell).value_or(1);
    if (number < 1 || number > count_of(type))
      return cell.error("there " + std::string(count_of(type) == 1 ? "is " : "are ") +
                        counted(count_of(type), "vehicle") + " of the type " + quote(type.id()));
    const auto& all = instance_.vehicle_types();
    const VehicleRef vehicle{
        static_cast<int>(std::ranges::find(all, type.id(), &v1::VehicleType::id) - all.begin()),
        number - 1};
    const Cell name = row.cell(Field::kVehicleName);
    if (!name || fold(without_guard(name.text())) == fold(vehicles_.name(vehicle))) return vehicle;
    return name.error("the row's type and number are those of " + quote(vehicles_.name(vehicle)) +
                      "; clear this cell, or those two");
  }

  std::optional<VehicleRef> vehicle_in(const Row& named, const Row& row) {
    const Cell type_cell = named.cell(Field::kVehicleType);
    const v1::VehicleType* type = types_.find(type_cell.text());
    const Cell own = named.cell(Field::kId);
    const bool is_number = all_digits(own.peek());
    if (type != nullptr && is_number &&
        (named.cell(Field::kVehicleName) || vehicles_.find(own.peek()).empty() ||
         type_cell.column().header == "vehicle_type"))
      return numbered_vehicle(named, *type);
    const Cell name = named.cell(Field::kVehicleName);
    const Cell cell =
        own && !(is_number && (name || (type_cell && vehicles_.find(own.peek()).empty()))) ? own
        : name                                                                             ? name
               : type_cell;
    std::vector<VehicleRef> found = vehicles_.find(without_guard(cell.text()));
    if (found.empty()) return cell.error(vehicles_.not_found(cell.text()));
    const auto of_type = std::ranges::find_if(
        found, [&](VehicleRef each) { return &instance_.vehicle_types(each.type) == type; });
    if (of_type != found.end()) return *of_type;
    if (found.size() > 1)
      found = vehicles_.at(found, time_of_row(row.cell(Field::kDate) ? row : named, row));
    if (found.size() == 1) return found[0];
    return cell.error(
        quote(cell.text()) +
        " has several shifts; give a \"date\" or \"time\" within one, or its \"vehicle type\"");
  }

  Span time_of_row(const Row& dated, const Row& row) {
    if (const auto time = time_in(dated, row.cell(Field::kTime), {0, 0})) return {*time, *time};
    const auto day = Calendar::read_day(dated);
    try {
      if (day)
        return {read_time_(date_text(*day) + " 00:00:01", 0, 0),
                read_time_(date_text(*day) + " 23:59", 0, 0)};
    } catch (const std::invalid_argument& error) {
      dated.cell(Field::kDate).error(quote(dated.cell(Field::kDate).text()) + " " + error.what());
    }
    return {};
  }

  std::optional<double> time_in(const Row& row, const Cell& cell, const Span& shift) {
    if (cell.text().empty() || is_dash(cell.text())) return std::nullopt;
    std::string text = cell.text();
    const auto seconds = read_hours_and_minutes(text);
    if (std::optional<Moment> moment = read_moment(cell, text); moment && seconds < kSecondsInDay) {
      if (!moment->seconds) return std::nullopt;
      if (!moment->day) moment->day = Calendar::read_day(row);
      if (moment->day) text = rfc3339_text(*moment);
    } else if (seconds) {  // "30:00:00"
      const int whole = static_cast<int>(std::min(*seconds, 2e9));
      text = "day " + std::to_string(whole / 86400 + 1) + " " +
             rfc3339_text({0, whole % 86400, {}}).substr(11);
    } else if (const WrittenNumber number = cell.number(); number.valid() && number.unit.empty()) {
      if (!result_.is_export && !instance_.units().time().empty())
        return cell.error(quote(text) + " is no clock time; write it as 08:30 or 2026-03-02 08:30");
      const bool comma = table_.decimal_mark(Field::kTime) == DecimalMark::kComma;
      return number.with_comma && (comma || !number.with_point) ? number.with_comma
                                                                : number.with_point;
    }
    result_.has_seconds = result_.has_seconds || std::ranges::count(cell.text(), ':') == 2;
    try {
      return result_.is_export ? read_time_(text, 0, 0)
                               : read_time_(text, shift.start,
                                            std::isfinite(shift.end)
                                                ? shift.end
                                                : std::max(shift.start, instance_.horizon()));
    } catch (const std::invalid_argument& error) {
      return cell.error(quote(cell.text()) + " " + error.what());
    }
  }

  // "A, B, C" or "A > B > C", unless that is one name.
  [[nodiscard]] std::vector<std::string> names_in(const Cell& cell) const {
    const auto is_known = [&](const std::string& name) {
      return customers_.find(name) != nullptr || depots_.find(name) != nullptr ||
             by_site_.contains(fold(name));
    };
    if (is_dash(cell.text()) && !is_known(cell.text())) return {};
    std::vector<std::string> names = {cell.text()};
    for (const std::string_view separator :
         {"\n", "\u2192", "->", ">", ";", "|", " \u2013 ", " - ", ",", "-"}) {
      std::vector<std::string> finer;
      for (const std::string& name : names) {
        const std::string marked = is_known(name) ? name : replace_all(name, separator, "\x1F");
        const std::vector<std::string_view> parts = split(marked, "\x1F");
        // A hyphen is more likely within a name that is misspelt.
        if (separator == "-" && !std::ranges::all_of(parts, [&](std::string_view part) {
              return is_known(std::string(part));
            })) {
          finer.push_back(name);
        } else {
          finer.insert(finer.end(), parts.begin(), parts.end());
        }
      }
      names = finer;
    }
    return names;
  }

  // By its id, or else by its site if only one there wants the product.
  const v1::Customer* customer_named(const std::string& name, const v1::Product* product,
                                     const Cell& cell) const {
    if (const v1::Customer* customer = customers_.find(name)) return customer;
    std::vector<std::string> ids;
    for (auto [entry, last] = by_site_.equal_range(fold(name)); entry != last; ++entry) {
      if (product == nullptr ||
          std::ranges::count(entry->second->demands(), product->id(), &v1::Demand::product) > 0)
        ids.push_back(entry->second->id());
    }
    if (ids.size() == 1) return customers_.find(ids[0]);
    cell.error(ids.empty() ? customers_.not_found(name, "customer")
                           : quote(name) + " is the site of several customers; name one of " +
                                 printable(join(ids, ", ")));
    return nullptr;
  }

  std::optional<double> quantity_in(const Row& row) {
    const Cell cell = row.cell(Field::kQuantity);
    const std::string& unit = row.cell(Field::kUnit).text();
    const bool converts = cell && !unit.empty() &&
                          fold(unit) != fold(instance_.units().quantity()) &&
                          cell.number().unit.empty();
    const auto quantity =
        read_number(cell, converts ? cell.text() + " " + unit : cell.text(), units_);
    if (quantity == 0)
      return cell.error(
          "delete the row to deliver nothing, or clear this cell to have it worked out");
    return quantity;
  }

  std::optional<v1::Load> delivery_in(const Row& row, const v1::Customer& customer,
                                      const v1::Product* product, VehicleRef vehicle) {
    const std::optional<double> quantity = quantity_in(row);
    if (product == nullptr && !quantity) return std::nullopt;
    if (product == nullptr && customer.demands_size() != 1)
      return row.cell(Field::kQuantity)
          .error(quote(customer.id()) + " takes several products; name this one under \"product\"");
    v1::Load load;
    load.set_product(product != nullptr ? product->id() : customer.demands(0).product());
    if (std::ranges::count(customer.demands(), load.product(), &v1::Demand::product) == 0) {
      return row.cell(Field::kProduct)
          .error(quote(customer.id()) + " has no order for " + quote(load.product()) +
                 "; clear the product and the quantity to have them worked out");
    }
    load.set_quantity(quantity.value_or(0));
    const std::string name = without_guard(row.cell(Field::kCompartment).text());
    load.set_compartment(quantity ? compartment_named(name, instance_.vehicle_types(vehicle.type))
                                  : -1);
    if (load.compartment() < 0 && quantity && !name.empty() && !result_.is_export)
      row.cell(Field::kCompartment)
          .warn(quote(vehicles_.name(vehicle)) + " has no such compartment, so one is chosen");
    return load;
  }

  void read_row(const Row& row, VehicleRef vehicle) {
    StopRow common{row.where(), vehicle, read_count(row.cell(Field::kTrip))};
    if (table_.columns()[customer_columns_[0]].field != Field::kStop)
      common.stop = read_count(row.cell(Field::kStop));
    if (const Cell cell = row.cell(Field::kDepot);
        cell && !is_dash(cell.text()) && name_key(cell.text()) != "onboard") {
      const v1::Depot* depot = depots_.find(cell.text());
      depot != nullptr ? static_cast<void>(common.depot = depot->id())
                       : static_cast<void>(cell.error(depots_.not_found(cell.text(), "depot")));
    }
    const Cell cargo = row.cell(Field::kProduct);
    const v1::Product* product = products_.find(cargo.text());
    if (cargo && product == nullptr)
      return static_cast<void>(cargo.error(products_.not_found(cargo.text(), "product")));
    std::vector<std::pair<std::string, Cell>> names;
    for (const std::size_t column : customer_columns_) {
      for (const std::string& name :
           row.at(column) ? names_in(row.at(column)) : std::vector<std::string>{})
        names.emplace_back(name, row.at(column));
    }
    const bool has_amount = bool{row.cell(Field::kQuantity)};
    if (names.empty() && (has_amount || cargo))
      row.at(customer_columns_[0])
          .error("this cell is empty; name the customer, or delete the row");
    if (names.size() > 1 && has_amount)
      row.cell(Field::kQuantity)
          .error("the row has several stops; give each a row with its own quantity");
    const Span shift = span_of(instance_.vehicle_types(vehicle.type).shift());
    for (const auto& [name, cell] : names) {
      StopRow stop = common;
      if (const v1::Depot* depot =
              customers_.find(name) == nullptr ? depots_.find(name) : nullptr) {
        stop.depot = depot->id();
      } else if (const v1::Customer* customer = customer_named(name, product, cell)) {
        stop.customer = customer->id();
        stop.delivery = delivery_in(row, *customer, product, vehicle);
      }
      if (names.size() == 1) {
        stop.load_start =
            time_in(row, row.cell(stop.customer.empty() ? Field::kTime : Field::kLoadStart), shift);
        stop.arrival = time_in(row, row.cell(Field::kArrival), shift);
        stop.start = time_in(row, row.cell(Field::kTime), shift);
        stop.departure = time_in(row, row.cell(Field::kDeparture), shift);
      }
      result_.rows.push_back(std::move(stop));
    }
  }

  Table& table_;
  const v1::Instance& instance_;
  const TimeReader& read_time_;
  IdIndex<v1::Customer> customers_;
  IdIndex<v1::Depot> depots_;
  IdIndex<v1::Product> products_;
  IdIndex<v1::VehicleType> types_;
  VehicleIndex vehicles_;
  std::multimap<std::string, const v1::Customer*> by_site_;  // by its folded id and name
  UnitBook units_;
  Field vehicle_field_ = Field::kId;
  std::vector<std::size_t> customer_columns_;
  StopRows result_;
};

}  // namespace

StopRows read_stop_rows(const Sheet& sheet, const v1::Instance& instance, TableStyle style,
                        const TimeReader& read_time, Notes& notes) {
  Table table(sheet, kStopsTable, style, notes);
  table.settle();
  // An export has decimal commas only between semicolons.
  if (table.find(Field::kLoadStart) && !style.decimal_mark && table.delimiter() != 0)
    style.decimal_mark = table.delimiter() == ';' ? DecimalMark::kComma : DecimalMark::kPoint;
  return StopRowReader(table, instance, read_time).read();
}

}  // namespace hpso::cli
