#include "standard/vrplib_fleet.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "standard/conventions.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::size_t kAny = VrplibFile::kAnyWidth;

// What the file says about a vehicle, in the order of kVehicleKeys. Empty: nothing.
enum VehicleKey {
  kCapacity,
  kHome,
  kReloads,
  kMaxReloads,
  kClients,
  kFixed,
  kRate,
  kRange,
  kHours
};
constexpr std::array<std::pair<const char*, std::size_t>, 9> kVehicleKeys = {{
    {"CAPACITY", kAny},
    {"VEHICLES_DEPOT", 1},
    {"VEHICLES_RELOAD_DEPOT", kAny},
    {"VEHICLES_MAX_RELOADS", 1},
    {"VEHICLES_ALLOWED_CLIENTS", kAny},
    {"VEHICLES_FIXED_COST", 1},
    {"VEHICLES_UNIT_DISTANCE_COST", 1},
    {"VEHICLES_MAX_DISTANCE", 1},
    {"VEHICLES_MAX_DURATION", 1},
}};
using VehicleRow = std::array<std::vector<double>, kVehicleKeys.size()>;

class VrplibFleet {
 public:
  VrplibFleet(const VrplibFile& file, const std::vector<int>& depots, v1::Instance& instance)
      : file_(file), depots_(depots), instance_(instance) {}

  void add(Notes& notes) {
    const std::optional<int> limit = fleet_size();
    const auto kinds = group_equal_vehicles(limit.value_or(1));
    for (const auto& [row, count] : kinds) {
      v1::VehicleType& type = *instance_.add_vehicle_types();
      type.set_id(kinds.size() == 1 ? "V" : "V" + std::to_string(instance_.vehicle_types_size()));
      type.set_count(limit ? count : std::max(1, instance_.customers_size()));
      add_compartments(row[kCapacity], type);
      set_depots(row, type);
      set_costs_and_limits(row, type);
      if (!limit) merge_into_one_vehicle(type);
    }
    if (file_.has("VEHICLES_ALLOWED_CLIENTS_SECTION")) restrict_access(kinds);
    if (kinds[0].first[kCapacity].size() == 1 && instance_.products_size() > 1) {
      notes.warn(file_.where("CAPACITY") + "one capacity for " +
                 counted(instance_.products_size(), "product") +
                 ": they share it in any proportion");
    }
    if (depots_.size() > 1 && !file_.has("VEHICLES_DEPOT_SECTION")) {
      notes.warn(file_.where("DEPOT_SECTION") +
                 "without a VEHICLES_DEPOT_SECTION every vehicle starts at the first depot");
    }
  }

 private:
  using Kinds = std::vector<std::pair<VehicleRow, int>>;

  // Empty: unlimited.
  [[nodiscard]] std::optional<int> fleet_size() const {
    if (file_.has("VEHICLES")) return file_.count("VEHICLES");
    for (const auto& [key, width] : kVehicleKeys) {
      const std::size_t rows = file_.row_count(std::string(key) + "_SECTION");
      if (rows > 0) return static_cast<int>(rows);
    }
    return file_.is_one_tour() ? std::optional(1) : std::nullopt;
  }

  [[nodiscard]] Kinds group_equal_vehicles(int size) const {
    std::array<VrplibFile::Rows, kVehicleKeys.size()> columns;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      columns[k] = file_.rows(kVehicleKeys[k].first, size, kVehicleKeys[k].second);
    }
    Kinds kinds;
    std::map<VehicleRow, std::size_t> index;
    for (int vehicle = 0; vehicle < size; ++vehicle) {
      VehicleRow row;
      for (std::size_t k = 0; k < columns.size(); ++k) {
        if (!columns[k].empty()) row[k] = std::move(columns[k][vehicle]);
      }
      const auto [found, is_new] = index.emplace(row, kinds.size());
      if (is_new) kinds.emplace_back(row, 0);
      ++kinds[found->second].second;
    }
    return kinds;
  }

  // Each demand column is a load dimension of its own: a compartment bound to that product.
  void add_compartments(std::vector<double> capacities, v1::VehicleType& type) const {
    const auto products = static_cast<std::size_t>(instance_.products_size());
    if (capacities.empty()) {
      if (file_.has("CAPACITY_SECTION")) file_.fail("CAPACITY", "a vehicle has no capacity");
      capacities.assign(products, std::max(1.0, total_demand()));
    } else if (capacities.size() == 1 && products > 1) {
      const double shared = capacities[0];
      type.set_max_payload(shared);
      capacities.assign(products, shared);
    } else if (capacities.size() != products) {
      file_.fail("CAPACITY", "has " + counted(capacities.size(), "value") + " for " +
                                 counted(products, "demand column"));
    }
    for (std::size_t product = 0; product < products; ++product) {
      if (products > 1 && capacities[product] == 0) continue;
      v1::Compartment& compartment = *type.add_compartments();
      compartment.set_capacity(capacities[product]);
      if (products > 1) compartment.add_allowed_products(product_id(static_cast<int>(product)));
    }
  }

  [[nodiscard]] double total_demand() const {
    double total = 0;
    for (const v1::Customer& customer : instance_.customers()) {
      for (const v1::Demand& demand : customer.demands()) total += demand.quantity();
    }
    return total;
  }

  [[nodiscard]] const v1::Depot& depot_at(double node, VehicleKey key) const {
    const auto found = std::find(depots_.begin(), depots_.end(), node - 1);
    if (found == depots_.end()) {
      file_.fail(kVehicleKeys[key].first, "node " + number_text(node) + " is not a depot");
    }
    return instance_.depots(static_cast<int>(found - depots_.begin()));
  }

  void set_depots(const VehicleRow& row, v1::VehicleType& type) const {
    const v1::Depot& home = depot_at(row[kHome].empty() ? depots_[0] + 1 : row[kHome][0], kHome);
    type.set_depot(home.id());
    type.set_open_end(file_.word("TYPE") == "OVRP");
    // A depot's window also bounds the return to it.
    if (!home.time_windows().empty()) *type.mutable_shift() = home.time_windows(0);
    std::set<std::string> reloads;
    for (const double node : row[kReloads]) reloads.insert(depot_at(node, kReloads).id());
    if (reloads.empty()) {
      type.set_max_trips(1);
      return;
    }
    if (!reloads.contains(home.id())) {
      file_.fail("VEHICLES_RELOAD_DEPOT",
                 "a vehicle that may reload, but not at its own depot, cannot be honoured");
    }
    if (reloads.size() > 1) *type.mutable_load_depots() = {reloads.begin(), reloads.end()};
    if (row[kMaxReloads].empty()) return;
    if (!is_whole(row[kMaxReloads][0], 0, 1e9)) {
      file_.fail("VEHICLES_MAX_RELOADS", "expected whole numbers from 0");
    }
    type.set_max_trips(static_cast<int>(row[kMaxReloads][0]) + 1);
  }

  void set_costs_and_limits(const VehicleRow& row, v1::VehicleType& type) const {
    if (!row[kFixed].empty()) type.set_fixed_cost(row[kFixed][0]);
    if (!row[kRate].empty()) type.set_cost_per_distance(row[kRate][0]);
    if (!row[kRange].empty()) type.set_max_distance(row[kRange][0]);
    if (!row[kHours].empty()) type.set_max_duration(row[kHours][0]);
    // CVRPLIB's DISTANCE counts service times too, which makes it a duration.
    if (const auto length = file_.rows("DISTANCE", 1, 1); !length.empty()) {
      type.set_max_duration(
          std::min(length[0][0], row[kHours].empty() ? length[0][0] : row[kHours][0]));
    }
  }

  // An unlimited fleet that no rule tells apart is one vehicle that makes any number of trips,
  // which is what the paper's algorithms plan.
  static void merge_into_one_vehicle(v1::VehicleType& type) {
    if (type.has_shift() || type.has_max_duration() || type.has_max_distance() ||
        type.fixed_cost() != 0 || type.open_end()) {
      return;
    }
    type.clear_count();
    type.clear_max_trips();
  }

  void restrict_access(const Kinds& kinds) {
    std::map<std::string, v1::Customer*> customers;
    for (v1::Customer& customer : *instance_.mutable_customers())
      customers[customer.id()] = &customer;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const std::vector<double>& listed = kinds[kind].first[kClients];
      for (const double node : std::set(listed.begin(), listed.end())) {
        if (!is_whole(node, 1, instance_.locations_size())) {
          file_.fail("VEHICLES_ALLOWED_CLIENTS", "there is no node " + number_text(node));
        }
        const auto found = customers.find(node_id(static_cast<int>(node) - 1));
        if (found == customers.end()) continue;  // a depot, where every vehicle may call
        found->second->add_allowed_vehicle_types(
            instance_.vehicle_types(static_cast<int>(kind)).id());
      }
    }
    for (const auto& [id, customer] : customers) {
      if (!customer->allowed_vehicle_types().empty()) continue;
      file_.fail("VEHICLES_ALLOWED_CLIENTS",
                 "no vehicle may serve node " + std::to_string(std::stoi(id) + 1));
    }
  }

  const VrplibFile& file_;
  const std::vector<int>& depots_;
  v1::Instance& instance_;
};

}  // namespace

void add_vrplib_fleet(const VrplibFile& file, const std::vector<int>& depots,
                      v1::Instance& instance, Notes& notes) {
  VrplibFleet(file, depots, instance).add(notes);
}

}  // namespace hpso::cli
