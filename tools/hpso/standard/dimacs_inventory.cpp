#include "standard/dimacs_inventory.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "standard/conventions.h"
#include "standard/number_lines.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Travel takes no time, which needs a matrix of zeros, and each day needs a vehicle type.
constexpr int kMostInventoryNodes = 5'000;
constexpr int kMostInventoryDays = 1'000;

struct InventoryDepot {
  double level, production, holding_cost;
};

// A difference of two prices, without the noise that binary fractions leave in it.
double tidy_price(double price) {
  const double tidy = std::round(price * 1e9) / 1e9;
  return std::isfinite(tidy) ? tidy + 0.0 : price;
}

void add_daily_fleets(int days, int vehicles, double capacity, v1::Instance& instance) {
  for (int day = 1; day <= days; ++day) {
    v1::VehicleType& type = *instance.add_vehicle_types();
    type.set_id("day-" + std::to_string(day));
    type.set_count(vehicles);
    type.add_compartments()->set_capacity(capacity);
    type.set_max_trips(1);
    *type.mutable_shift() = window_of(day - 1, day - 1);
  }
  instance.set_horizon(days);
}

// What is not at a customer is at the depot, so only the difference in holding costs matters.
void add_inventory_customer(int node, const std::vector<double>& row, const InventoryDepot& depot,
                            v1::Instance& instance) {
  v1::Customer& customer = add_customer(node_id(node), 0, instance);
  customer.set_min_time_between_visits(1);
  v1::Tank& tank = *customer.mutable_demands(0)->mutable_tank();
  tank.set_level(row[3]);
  tank.set_capacity(row[4]);
  tank.set_safety_stock(row[5]);
  tank.add_usage()->set_rate(row[6]);
  tank.set_holding_cost(tidy_price(row[7] - depot.holding_cost));
}

// The first day on which some plan could take more than the depot has; 0 if there is none.
int first_day_of_scarcity(const InventoryDepot& depot, const v1::Instance& instance) {
  double room = 0;
  double usage = 0;
  for (const v1::Customer& customer : instance.customers()) {
    const v1::Tank& tank = customer.demands(0).tank();
    room += tank.capacity() - tank.level();
    usage += tank.usage(0).rate();
  }
  const v1::VehicleType& type = instance.vehicle_types(0);
  const double daily_haul = type.count() * type.compartments(0).capacity();
  for (int day = 1; day <= instance.vehicle_types_size(); ++day) {
    const double most = std::min(day * daily_haul, room + (day - 1) * usage);
    if (most > depot.level + day * depot.production) return day;
  }
  return 0;
}

// The challenge prices all stock at the end of each day. A plan prices the customers' stock through
// the day, when it is higher by half a day's usage, and only at the difference in rates.
double challenge_cost_offset(const InventoryDepot& depot, const v1::Instance& instance) {
  const double days = instance.horizon();
  double stock = depot.level;
  double growth = depot.production;
  double priced_twice = 0;
  for (const v1::Customer& customer : instance.customers()) {
    const v1::Tank& tank = customer.demands(0).tank();
    stock += tank.level();
    growth -= tank.usage(0).rate();
    priced_twice += tank.holding_cost() * days * tank.usage(0).rate() / 2;
  }
  return depot.holding_cost * days * (stock + growth * (days + 1) / 2) - priced_twice;
}

}  // namespace

bool looks_like_dimacs_inventory(std::string_view text) {
  const std::vector<std::size_t> words = opening_word_counts(text, 3);
  return (words[0] == 3 || words[0] == 4) && (words[1] == 6 || words[2] == 8);
}

v1::Instance read_dimacs_inventory(const Source& text, Notes& notes) {
  const std::string content = unify_line_ends(text.bytes);
  const std::vector<TextLine> lines = content_lines(content);
  if (lines.empty()) throw BadInput(text.name + ": the file is empty");
  std::vector<double> head = numbers_in(lines[0], text.name);
  if (head.size() == 3) head.push_back(1);  // Archetti's first files have one vehicle
  const std::string at_head = at_line(text.name, lines[0].number);
  if (head.size() != 4 || !is_whole(head[0], 1, kMostInventoryNodes) ||
      !is_whole(head[1], 1, kMostInventoryDays) || !is_whole(head[3], 1, 1e6)) {
    throw BadInput(at_head + "a DIMACS inventory file starts with the number of nodes (up to " +
                   std::to_string(kMostInventoryNodes) + "), of days (up to " +
                   std::to_string(kMostInventoryDays) + "), the capacity and the vehicles");
  }
  const int nodes = static_cast<int>(head[0]);
  if (std::ssize(lines) != 1 + nodes) {
    throw BadInput(at_head + "this calls for " + counted(nodes, "node") +
                   ", the depot included, but the file has " + std::to_string(lines.size() - 1));
  }
  v1::Instance instance = plane_instance(v1::Network::ROUNDING_NEAREST);
  add_daily_fleets(static_cast<int>(head[1]), static_cast<int>(head[3]), head[2], instance);

  const std::vector<double> first = exact_numbers_in(
      lines[1], text.name, 6, "the depot's number, x, y, level, production and holding cost");
  const InventoryDepot depot{first[3], first[4], first[5]};
  const double depot_number = first[0] == 1 ? 1 : 0;
  require_node_number(lines[1], text.name, first[0], depot_number);
  add_point(node_id(0), first[1], first[2], instance);
  instance.add_depots()->set_id(node_id(0));
  for (int node = 1; node < nodes; ++node) {
    const std::vector<double> row =
        exact_numbers_in(lines[1 + node], text.name, 8,
                         "number, x, y, level, highest and lowest level, usage and holding cost");
    require_node_number(lines[1 + node], text.name, row[0], depot_number + node);
    add_point(node_id(node), row[1], row[2], instance);
    add_inventory_customer(node, row, depot, instance);
  }
  if (const int day = first_day_of_scarcity(depot, instance); day > 0) {
    throw BadInput(at_line(text.name, lines[1].number) + "the depot could run out on day " +
                   std::to_string(day) + ", and hpso cannot honour a stock that grows by the day");
  }
  for (int cell = 0; cell < nodes * nodes; ++cell) instance.mutable_networks(0)->add_durations(0);
  notes.warn(text.name + ": the challenge's cost is a plan's cost plus " +
             number_text(std::round(challenge_cost_offset(depot, instance) * 1e6) / 1e6) +
             ", for holding costs that no plan changes");
  return instance;
}

}  // namespace hpso::cli
