#include "import/locked.h"

#include <algorithm>
#include <map>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

class LockedTripReader {
 public:
  LockedTripReader(const CustomerBook& customers, InstanceDraft& draft)
      : customers_(customers), draft_(draft), instance_(draft.result.instance) {}

  void read(Table& table) {
    for (const Row& row : table.rows()) read_row(row);
    for (const auto& [key, trip] : trips_) {
      v1::VehicleType& type = *instance_.mutable_vehicle_types(key.first);
      draft_.note_row("vehicle_types[" + std::to_string(key.first) + "].locked_trips",
                      type.locked_trips_size(), trip.place);
      *type.add_locked_trips() = trip.message;
    }
  }

 private:
  struct Trip {
    std::string place;
    v1::Trip message;
  };

  void read_row(const Row& row) {
    const auto type_index = vehicle_type_in(row);
    const auto product = draft_.product_of(row);
    if (!type_index || !product) return;
    const v1::VehicleType& type = instance_.vehicle_types(*type_index);
    const auto customer = customer_in(row.required(Field::kCustomer), draft_.products[*product]);
    const auto compartment = compartment_in(row, type);
    const auto quantity =
        read_number(row.required(Field::kQuantity), draft_.units, draft_.context_of(*product));
    const bool numbered = row.table().find(Field::kTrip).has_value();
    const auto number = numbered ? read_count(row.required(Field::kTrip)) : 1;
    if (!customer || !compartment || !quantity || !number) return;

    const auto [entry, is_new] = trips_.try_emplace({*type_index, *number}, Trip{row.where(), {}});
    v1::Trip& trip = entry->second.message;
    const Cell depot = row.cell(Field::kDepot);
    if (is_new) trip.set_depot(depot_in(depot, type));
    if (depot && depot_in(depot, type) != trip.depot())
      depot.error("this differs from the trip's first row, " + entry->second.place);
    if (trip.stops().empty() || trip.stops().rbegin()->customer() != *customer)
      trip.add_stops()->set_customer(*customer);

    v1::Load load;
    load.set_compartment(*compartment);
    load.set_product(draft_.products[*product]);
    load.set_quantity(*quantity);
    if (!add_load(load, *trip.mutable_loads())) {
      draft_.notes.error(row.where() + ": this compartment holds another product on this trip");
    }
    add_load(load, *trip.mutable_stops()->rbegin()->mutable_deliveries());
  }

  static bool add_load(const v1::Load& load, google::protobuf::RepeatedPtrField<v1::Load>& loads) {
    for (v1::Load& other : loads) {
      if (other.compartment() != load.compartment()) continue;
      other.set_quantity(other.quantity() + load.quantity());
      return other.product() == load.product();
    }
    *loads.Add() = load;
    return true;
  }

  // A vehicle with several shifts is several types, which the date tells apart.
  std::optional<int> vehicle_type_in(const Row& row) {
    const Cell cell = row.required(Field::kId);
    if (!cell) return std::nullopt;
    const auto vehicle = draft_.vehicles.find(cell.text());
    const std::optional<int> day = Calendar::read_day(row);
    for (int i = 0; !vehicle && i < instance_.vehicle_types_size(); ++i) {
      if (fold(instance_.vehicle_types(i).id()) == fold(cell.text())) return i;
    }
    if (!vehicle)
      return cell.error(quote(cell.text()) + " is not in the fleet" +
                        suggestion(cell.text(), draft_.vehicles.ids()));
    std::vector<int> types = draft_.types_of_vehicle[*vehicle];
    if (types.size() == 1) return types[0];
    const std::string example = instance_.vehicle_types(types[0]).id();
    std::erase_if(types, [&](int type) {
      const double start = instance_.vehicle_types(type).shift().start();
      return !day || start < draft_.calendar.midnight_before(*day) ||
             start >= draft_.calendar.midnight_before(*day + 1);
    });
    if (types.size() == 1) return types[0];
    return cell.error(quote(cell.text()) +
                      " has several shifts; give the \"date\" of one, or name it as in " +
                      quote(example));
  }

  std::optional<std::string> customer_in(const Cell& cell, const std::string& product) {
    if (!cell) return std::nullopt;
    std::vector<int> found = customers_.find(cell.text());
    if (found.empty())
      return cell.error(quote(cell.text()) + " has no orders" +
                        suggestion(cell.text(), customers_.ids()));
    std::erase_if(found, [&](int index) {
      return std::ranges::none_of(
          instance_.customers(index).demands(),
          [&](const v1::Demand& demand) { return demand.product() == product; });
    });
    if (found.empty())
      return cell.error(quote(cell.text()) + " has no order for " + quote(product));
    const std::string& first = instance_.customers(found[0]).id();
    if (found.size() > 1) {
      cell.warn(quote(cell.text()) + " has several orders for " + quote(product) +
                ", and this is read as the one in " + draft_.row_of("customers", found[0]) +
                "; the next is " + quote(instance_.customers(found[1]).id()));
    }
    return first;
  }

  // By its name, or else by its place from 1.
  static std::optional<int> compartment_in(const Row& row, const v1::VehicleType& type) {
    if (type.compartments_size() == 1 && !row.cell(Field::kCompartment)) return 0;
    const Cell cell = row.required(Field::kCompartment);
    if (!cell) return std::nullopt;
    std::vector<std::string> names;
    for (const v1::Compartment& compartment : type.compartments()) {
      names.push_back(compartment.name().empty() ? std::to_string(names.size() + 1)
                                                 : compartment.name());
      if (fold(names.back()) == fold(cell.text()) ||
          (compartment.name().empty() && cell.number().unit.empty() &&
           cell.number().with_point == names.size()))
        return static_cast<int>(names.size()) - 1;
    }
    return cell.error(quote(type.id()) + " has no compartment " + quote(cell.text()) + ", but " +
                      printable(join(names, ", ")));
  }

  // Empty for cargo that is on board already.
  std::string depot_in(const Cell& cell, const v1::VehicleType& type) {
    if (cell.text().empty()) return type.depot().empty() ? instance_.depots(0).id() : type.depot();
    const auto site = draft_.site_names.find(cell.text());
    if (site && draft_.sites[*site].is_depot) return draft_.site_names[*site];
    if (!is_dash(cell.text()) && name_key(cell.word()) != "onboard") {
      cell.error(quote(cell.text()) + " is not a depot, nor \"on board\"");
    }
    return "";
  }

  const CustomerBook& customers_;
  InstanceDraft& draft_;
  v1::Instance& instance_;
  std::map<std::pair<int, int>, Trip> trips_;  // by vehicle type and number
};

}  // namespace

void read_locked_trips(Table& table, const CustomerBook& customers, InstanceDraft& draft) {
  LockedTripReader(customers, draft).read(table);
}

}  // namespace hpso::cli
