#include "import/fleet.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Well above the library's limit, which then has the last word.
constexpr double kMostListedCompartments = 1000;

// "100,100,100" and "4000,3500" are numbers too, but hardly meant so.
bool may_be_several(std::string_view text) {
  const auto parts = split(text, " ,");
  return parts.size() > 1 &&
         std::all_of(parts.begin(), parts.end(),
                     [](std::string_view part) {
                       return all_digits(part) && part.size() >= 3 && part[0] != '0';
                     }) &&
         read_written_number(text).valid();
}

// "4000 + 3500", "4000|3500", "4000, 3500", "3 x 5000"
std::vector<double> read_capacities(const Cell& cell, UnitBook& units) {
  std::string text = replace_all(replace_all(cell.text(), "×", "x"), ", ", "|");
  text = replace_all(replace_all(text, "E+", "E"), "e+", "e");
  std::vector<std::string_view> pieces = split(text, "+|;/\n");
  if (pieces.size() == 1 && may_be_several(pieces[0])) {
    cell.error(quote(text) +
               " is ambiguous: put + between compartments, and no separator into a number");
    return {};
  }
  if (pieces.size() == 1 && !read_written_number(pieces[0]).valid()) pieces = split(text, " ,");
  std::vector<double> capacities;
  for (const std::string_view piece : pieces) {
    const auto factors = split(piece, "xX*");
    const bool repeated = factors.size() == 2 && all_digits(factors[0]);
    const double count = repeated ? to_number(factors[0]).value_or(0) : 1;
    if (count < 1 || count + static_cast<double>(capacities.size()) > kMostListedCompartments) {
      cell.error(quote(piece) +
                 " is no possible number of compartments; the count comes first, as in 3 x 5000");
      return {};
    }
    const double capacity = read_number(cell, repeated ? factors[1] : piece, units).value_or(0);
    if (capacity > 0)
      capacities.insert(capacities.end(), static_cast<std::size_t>(count), capacity);
  }
  return capacities;
}

class FleetReader {
 public:
  FleetReader(Table& table, InstanceDraft& draft)
      : table_(table),
        draft_(draft),
        row_per_compartment_(table.find(Field::kCompartment) && table.find(Field::kCapacity)) {}

  void read() {
    if (table_.numbers_of({Field::kCompartment, Field::kCapacity}).empty())
      table_.require(Field::kCompartments);
    if (table_.rows().empty())
      throw BadInput(table_.name() + ": there is no vehicle below the header");
    v1::Instance& instance = draft_.result.instance;
    for (const Row& row : table_.rows()) {
      const Cell id = row.required(Field::kId);
      if (!id) continue;
      const int index = *draft_.vehicles.find(id.text());
      if (index == instance.vehicle_types_size()) {
        draft_.note_row("vehicle_types", index, row.where());
        first_rows_.push_back(row);
        instance.add_vehicle_types()->set_id(draft_.vehicles[index]);
        read_route_rules(row, *instance.mutable_vehicle_types(index));
        read_limits_and_costs(row, *instance.mutable_vehicle_types(index));
      } else if (row_per_compartment_) {
        require_same_vehicle(row, first_rows_[index]);
      } else {
        id.error(quote(id.text()) +
                 " is listed twice; equal vehicles go into one row with a \"count\", "
                 "and a row per compartment needs the columns \"compartment\" and \"capacity\"");
        continue;
      }
      add_compartments(row, *instance.mutable_vehicle_types(index));
    }
  }

 private:
  // A vehicle's further rows may repeat its values, or leave them out.
  void require_same_vehicle(const Row& row, const Row& first) {
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      const Field field = table_.columns()[i].field;
      const bool own =
          field == Field::kCompartment || field == Field::kCapacity || field == Field::kProducts;
      if (own || field == Field::kUnknown || field == Field::kIgnored || !row.at(i)) continue;
      if (fold(row.at(i).text()) == fold(first.at(i).peek())) continue;
      row.at(i).error("this differs from the vehicle's first row, " + first.where());
    }
  }

  void add_compartment(double capacity, const Cell& products, v1::VehicleType& type) {
    v1::Compartment& compartment = *type.add_compartments();
    compartment.set_capacity(capacity);
    for (const std::string_view id : draft_.products.items_of(products)) {
      if (!draft_.products.find(id) &&
          (fold(products.text()) == "all" || fold(products.text()) == "any"))
        return;
      const auto product = draft_.carried_product(id, products);
      if (product) compartment.add_allowed_products(draft_.products[*product]);
    }
  }

  void add_numbered_compartments(const Row& row, v1::VehicleType& type) {
    for (const int number : table_.numbers_of({Field::kCompartment, Field::kCapacity})) {
      if (number == 0) continue;
      const Cell cell = row.cell(
          table_.find(Field::kCapacity, number) ? Field::kCapacity : Field::kCompartment, number);
      const double capacity = read_number(cell, draft_.units).value_or(0);
      if (capacity == 0) continue;
      const Cell own = row.cell(Field::kProducts, number);
      add_compartment(capacity, own ? own : row.cell(Field::kProducts), type);
      // Plans show a compartment's place in the list, which an empty column would shift.
      if (number != type.compartments_size())
        type.mutable_compartments()->rbegin()->set_name(std::to_string(number));
    }
  }

  void add_compartments(const Row& row, v1::VehicleType& type) {
    const int before = type.compartments_size();
    const std::size_t errors = draft_.notes.errors().size();
    const Cell total = row.cell(Field::kCapacity);
    Cell list = row.cell(Field::kCompartments);
    if (!list && !row_per_compartment_) list = row.cell(Field::kCompartment);
    add_numbered_compartments(row, type);
    if (type.compartments_size() == before) {
      for (const double capacity : read_capacities(list ? list : total, draft_.units)) {
        const Cell own = row.cell(Field::kProducts, type.compartments_size() + 1);
        add_compartment(capacity, own ? own : row.cell(Field::kProducts), type);
      }
      if (list && total) require_total(total, type);
    } else if (total) {
      require_total(total, type);
    }
    if (row_per_compartment_ && type.compartments_size() == before + 1) {
      type.mutable_compartments(before)->set_name(row.cell(Field::kCompartment).text());
    }
    if (!row_per_compartment_) apply_compartment_count(row, type);
    if (type.compartments().empty() && draft_.notes.errors().size() == errors) {
      draft_.notes.error(row.where() + ": " + quote(type.id()) + " has no compartment");
    }
  }

  // "3 compartments, capacity 9000" may mean each or all, unless the header says which.
  void apply_compartment_count(const Row& row, v1::VehicleType& type) {
    const Cell cell = row.cell(Field::kCompartmentCount);
    const int count = read_count(cell).value_or(type.compartments_size());
    if (count == type.compartments_size() || type.compartments().empty()) return;
    const Cell size = row.cell(Field::kCapacity);
    const std::string header = size ? name_key(size.column().name) : "";
    const bool each = header.find("compartment") != std::string::npos ||
                      header.starts_with("tank") || header.starts_with("hold");
    if (!each || type.compartments_size() > 1 || count < 1 || count > kMostListedCompartments) {
      cell.error(
          "the row gives the size of " + counted(type.compartments_size(), "compartment") +
          "; list them all, as in \"3 x 5000\", or head equal ones \"compartment capacity\"");
      return;
    }
    while (type.compartments_size() < count) *type.add_compartments() = type.compartments(0);
  }

  void require_total(const Cell& total, const v1::VehicleType& type) {
    double sum = 0;
    for (const v1::Compartment& compartment : type.compartments()) sum += compartment.capacity();
    const double stated = read_number(total, draft_.units).value_or(sum);
    if (std::abs(stated - sum) <= 1e-9 * sum) return;
    total.error("the compartments add up to " + number_text(sum) +
                ", not to this; give their sizes, as "
                "in \"3 x 5000\" or \"4000 + 3500\", and a lower limit on the whole load as \"max "
                "payload\"");
  }

  std::string use_site(const Cell& cell, std::string_view id, bool Site::*role) {
    if (id.empty() || is_dash(id)) return "";
    Site& site = draft_.site(id, cell.where());
    site.*role = true;
    return site.location.id();
  }

  void read_route_rules(const Row& row, v1::VehicleType& type) {
    const auto site_in = [&](Field field, bool Site::*role) {
      return use_site(row.cell(field), row.cell(field).text(), role);
    };
    type.set_depot(site_in(Field::kDepot, &Site::is_depot));
    type.set_start_location(site_in(Field::kStartSite, &Site::ends_a_route));
    type.set_end_location(site_in(Field::kEndSite, &Site::ends_a_route));
    const Cell depots = row.cell(Field::kLoadDepots);
    for (const std::string_view id : draft_.site_names.items_of(depots)) {
      type.add_load_depots(use_site(depots, id, &Site::is_depot));
    }
    type.set_open_end(read_flag(row.cell(Field::kOpenEnd)).value_or(false));
    type.set_unmetered(read_flag(row.cell(Field::kUnmetered)).value_or(false));
    const Windows shifts = draft_.calendar.windows(row);
    if (shifts.size() == 1) *type.mutable_shift() = window_message(shifts[0]);
    if (shifts.size() > 1) {
      draft_.notes.error(row.where() + ": a vehicle has one shift, but these times make " +
                         std::to_string(shifts.size()) +
                         "; give it a row with a \"date\" for each day");
    }
  }

  void read_limits_and_costs(const Row& row, v1::VehicleType& type) {
    const auto number = [&](Field field) { return read_number(row.cell(field), draft_.units); };
    if (const auto count = read_count(row.cell(Field::kCount))) type.set_count(*count);
    if (const auto most = read_count(row.cell(Field::kMaxTrips))) type.set_max_trips(*most);
    if (const auto most = number(Field::kPayload)) type.set_max_payload(*most);
    if (const auto most = number(Field::kMaxDuration)) type.set_max_duration(*most);
    if (const auto most = number(Field::kMaxDistance)) type.set_max_distance(*most);
    if (const auto speed = number(Field::kSpeed)) type.set_speed(*speed);
    if (const auto cost = number(Field::kDistanceCost)) type.set_cost_per_distance(*cost);
    type.set_fixed_cost(number(Field::kFixedCost).value_or(0));
    type.set_cost_per_time(number(Field::kTimeCost).value_or(0));
    type.set_cost_per_trip(number(Field::kTripCost).value_or(0));
  }

  Table& table_;
  InstanceDraft& draft_;
  bool row_per_compartment_;
  std::vector<Row> first_rows_;
};

}  // namespace

void classify_fleet_columns(Table& table) {
  std::vector<Column>& columns = table.columns();
  const auto holds_sizes = [](const Column& column) {
    return column.field == Field::kCompartments || column.field == Field::kCompartment ||
           column.field == Field::kCapacity;
  };
  if (std::count_if(columns.begin(), columns.end(), holds_sizes) < 2 ||
      table.find(Field::kCompartmentCount))
    return;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto counts = [&](const Row& row) {
      return !row.at(i) || (all_digits(row.at(i).peek()) && row.at(i).peek().size() <= 2);
    };
    if (name_key(columns[i].header) != "compartments" ||
        !std::all_of(table.rows().begin(), table.rows().end(), counts))
      continue;
    columns[i].field = Field::kCompartmentCount;
    columns[i].dimension = {};
    return;
  }
}

void read_fleet(Table& table, InstanceDraft& draft) { FleetReader(table, draft).read(); }

}  // namespace hpso::cli
