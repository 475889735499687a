#include "fuzz/drawn_instance.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace hpso::fuzz {
namespace {

using IdList = google::protobuf::RepeatedPtrField<std::string>;

class InstanceDrawer {
 public:
  InstanceDrawer(Choices& choices, bool paper_rules_only)
      : choices_(choices), all_rules_(!paper_rules_only) {}

  v1::Instance draw() {
    v1::Instance instance;
    for (int i = 0; i < products_; ++i) draw_product(*add(instance.mutable_products()), i);
    for (int i = 0; i < locations_; ++i) draw_position(*add(instance.mutable_locations()));
    for (int i = 0; i < networks_; ++i) draw_network(*add(instance.mutable_networks()));
    for (int i = 0; i < depots_; ++i) draw_depot(*add(instance.mutable_depots()));
    for (int i = 0; i < types_; ++i) draw_vehicle_type(*add(instance.mutable_vehicle_types()));
    for (int i = 0; i < customers_; ++i) draw_customer(*add(instance.mutable_customers()));
    if (rule()) instance.set_makespan_cost(cost());
    if (all_rules_) draw_day_rules(instance);
    if (all_rules_ && choices_.below(4) > 0) draw_operation_rules(instance);
    return instance;
  }

 private:
  // Every id is its index.
  template <class Message>
  static Message* add(google::protobuf::RepeatedPtrField<Message>* list) {
    Message* message = list->Add();
    message->set_id(std::to_string(list->size() - 1));
    return message;
  }

  bool rule() { return all_rules_ && choices_.one_in(rule_odds_); }
  std::string id(int count) { return std::to_string(choices_.below(count)); }

  void draw_ids(IdList& ids, int count) {
    if (!rule()) return;
    for (int left = 1 + choices_.below(2); left > 0; --left) ids.Add(id(count));
  }

  // Mostly whole, sometimes thirds, which no decimal or binary fraction holds.
  double up_to(int most) { return choices_.below(most + 1) / (choices_.one_in(8) ? 3.0 : 1.0); }
  double extreme_or(double plain, double least, double most) {
    if (!extremes_ || !choices_.one_in(16)) return plain;
    return choices_.one_in(2) ? least : most;
  }
  double amount(int most) { return (1 + up_to(most)) * quantity_unit_; }
  double measure(int most) { return extreme_or(up_to(most), 1e-9, 1e12); }
  double bound(double plain) { return extreme_or(plain, 0, 1e308); }
  double share_of(double whole) { return whole * choices_.below(5) / 4; }
  double cost() { return extreme_or(up_to(20), 1e-9, 1e15); }
  double ratio(double unit) { return extreme_or((1 + up_to(7)) / 2 * unit, 1e-9, 1e12); }

  void draw_product(v1::Product& product, int index) {
    if (rule()) product.set_density(ratio(1));
    if (index > 0) draw_ids(*product.mutable_incompatible_with(), index);
  }

  void draw_position(v1::Location& location) {
    if (on_the_globe_) {
      location.mutable_lat_lng()->set_latitude(up_to(180) - 90);
      location.mutable_lat_lng()->set_longitude(2 * up_to(180) - 180);
    } else {
      location.mutable_point()->set_x(measure(40));
      location.mutable_point()->set_y(-measure(40));
    }
  }

  void draw_matrix(google::protobuf::RepeatedField<double>& matrix) {
    const bool has_diagonal = rule();
    const bool has_gaps = choices_.one_in(3);
    for (int cell = 0; cell < locations_ * locations_; ++cell) {
      const double link = has_gaps && choices_.one_in(5) ? HUGE_VAL : measure(40);
      matrix.Add(cell % (locations_ + 1) != 0 || has_diagonal ? link : 0);
    }
  }

  void draw_network(v1::Network& network) {
    if (choices_.one_in(3)) draw_matrix(*network.mutable_distances());
    if (rule()) draw_matrix(*network.mutable_durations());
    network.set_rounding(static_cast<v1::Network::Rounding>(choices_.below(3)));
    network.set_decimals(choices_.one_in(4) ? choices_.below(13) : 0);
    network.set_shortest_paths(choices_.one_in(3));
  }

  void draw_window(v1::TimeWindow& window) {
    window.set_start(epoch_ + up_to(150));
    if (!choices_.one_in(4)) window.set_end(window.start() + bound(up_to(250)));
  }

  template <class Site>
  void draw_site(Site& site) {
    site.set_location(id(locations_));
    for (int i = 0; i < 3 && rule(); ++i) draw_window(*site.add_time_windows());
    if (rule()) site.set_service_time(measure(10));
  }

  void draw_depot(v1::Depot& depot) {
    draw_site(depot);
    if (rule()) depot.set_load_rate(ratio(quantity_unit_));
    for (int product = 0; product < products_; ++product) {
      if (!rule()) continue;
      v1::Stock& stock = *depot.add_stock();
      stock.set_product(std::to_string(product));
      if (rule()) stock.set_quantity(bound(amount(60)));
    }
  }

  void draw_customer(v1::Customer& customer) {
    draw_site(customer);
    for (int product = 0; product < products_; ++product) {
      if (choices_.one_in(3)) continue;
      v1::Demand& demand = *customer.add_demands();
      demand.set_product(std::to_string(product));
      demand.set_quantity(extreme_or(amount(30), 1e-6, 0));
      demand.set_unsplittable(rule());
      if (rule()) demand.set_min_drop(bound(amount(10)));
      if (rule()) demand.set_shortfall_cost(cost());
    }
    if (rule()) customer.set_discharge_rate(ratio(quantity_unit_));
    if (rule()) customer.set_max_visits(choices_.below(4));
    draw_ids(*customer.mutable_allowed_vehicle_types(), types_);
    if (rule()) customer.set_visit_cost(cost());
    if (rule()) customer.set_release_time(epoch_ + up_to(100));
  }

  void draw_vehicle_type(v1::VehicleType& type) {
    const int compartments = 1 + choices_.below(choices_.one_in(8) ? 64 : 5);
    for (int i = 0; i < compartments; ++i) {
      v1::Compartment& compartment = *type.add_compartments();
      compartment.set_capacity(extreme_or(amount(20), quantity_unit_, 1e10));
      draw_ids(*compartment.mutable_allowed_products(), products_);
    }
    if (rule()) type.set_count(static_cast<int>(extreme_or(choices_.below(4), 0, 300'000)));
    if (rule()) type.set_max_payload(bound(amount(60)));
    type.set_unmetered(rule());
    if (rule()) type.set_depot(id(depots_));
    draw_ids(*type.mutable_load_depots(), depots_);
    if (rule()) type.set_start_location(id(locations_));
    if (rule()) type.set_end_location(id(locations_));
    type.set_open_end(type.end_location().empty() && rule());
    if (rule()) type.set_network(id(networks_));
    if (rule()) type.set_speed(ratio(1));
    if (rule()) type.set_max_trips(choices_.below(4));
    if (rule()) draw_window(*type.mutable_shift());
    if (rule()) type.set_max_duration(bound(up_to(250)));
    if (rule()) type.set_max_distance(bound(up_to(250)));
    if (rule()) type.set_fixed_cost(cost());
    if (rule()) type.set_cost_per_distance(cost());
    if (rule()) type.set_cost_per_time(cost());
    if (rule()) type.set_cost_per_trip(cost());
  }

  // These are drawn last, so that stored inputs, whose bytes have run out by then, stay the same.
  void draw_day_rules(v1::Instance& instance) {
    if (choices_.one_in(3)) instance.set_horizon(epoch_ + up_to(250));
    for (int pair = 0; pair < products_ * products_; ++pair) {
      if (rule()) draw_changeover(*instance.add_changeovers(), pair);
    }
    for (v1::Location& location : *instance.mutable_locations()) {
      if (rule()) location.set_access_time(measure(5));
      if (rule()) location.set_access_cost(cost());
    }
    for (v1::Network& network : *instance.mutable_networks()) {
      if (network.distances().empty() && rule()) network.set_detour_factor(1 + up_to(3) / 4);
    }
    for (v1::Depot& depot : *instance.mutable_depots()) draw_site_rules(depot);
    for (v1::Customer& customer : *instance.mutable_customers()) {
      draw_customer_rules(customer, instance.has_horizon());
    }
    for (v1::VehicleType& type : *instance.mutable_vehicle_types()) draw_vehicle_rules(type);
  }

  void draw_changeover(v1::Changeover& changeover, int pair) {
    changeover.set_from_product(std::to_string(pair / products_));
    changeover.set_to_product(std::to_string(pair % products_));
    changeover.set_forbidden(choices_.one_in(4));
    if (changeover.forbidden()) return;
    changeover.set_time(measure(10));
    changeover.set_cost(cost());
  }

  template <class Site>
  void draw_site_rules(Site& site) {
    site.set_finish_in_window(rule());
    if (!rule()) return;
    v1::LoadLimit& limit = *site.add_load_limits();
    if (choices_.one_in(2)) limit.set_vehicle_type(id(types_));
    limit.set_max_weight(bound(amount(40)));
  }

  void draw_customer_rules(v1::Customer& customer, bool may_have_tanks) {
    draw_site_rules(customer);
    if (rule()) {
      customer.set_due_time(epoch_ + up_to(150));
      customer.set_lateness_cost(cost());
    }
    if (rule()) customer.set_min_time_between_visits(measure(40));
    for (v1::Demand& demand : *customer.mutable_demands()) {
      if (may_have_tanks && choices_.one_in(2)) {
        demand.clear_quantity();
        demand.clear_unsplittable();
        draw_tank(*demand.mutable_tank());
      } else if (rule()) {
        demand.set_min_quantity(share_of(demand.quantity()));
        demand.set_shortfall_cost(cost());
      }
    }
  }

  void draw_tank(v1::Tank& tank) {
    tank.set_capacity(amount(40));
    tank.set_level(tank.capacity() - share_of(tank.capacity()));
    if (choices_.one_in(2)) tank.set_safety_stock(share_of(tank.capacity()) / 2);
    double start = epoch_;
    for (int left = 1 + choices_.below(3); left > 0; --left, start += 1 + up_to(80)) {
      v1::Usage& usage = *tank.add_usage();
      usage.set_start(start);
      usage.set_rate(up_to(8) / 16 * quantity_unit_);
    }
    if (rule()) tank.set_holding_cost((up_to(8) - 2) / 100 / quantity_unit_);
    if (rule()) tank.set_refill_cost(cost());
  }

  void draw_vehicle_rules(v1::VehicleType& type) {
    for (int i = 0; i < 3 && rule(); ++i) draw_break_rule(*type.add_break_rules());
    const bool is_single = !type.has_count() || type.count() == 1;
    type.set_under_way(is_single && rule());
    for (v1::Compartment& compartment : *type.mutable_compartments()) {
      if (rule()) compartment.set_min_load(share_of(compartment.capacity()));
      if (!rule() && !(type.under_way() && choices_.one_in(2))) continue;
      compartment.set_last_product(id(products_));
      if (type.under_way()) compartment.set_on_board(share_of(compartment.capacity()));
    }
    if (is_single && choices_.one_in(32)) draw_locked_trip(*type.add_locked_trips());
  }

  void draw_break_rule(v1::BreakRule& rule) {
    rule.set_duration(extreme_or(1 + up_to(20), 1e-6, 1e12));
    const int kind = choices_.below(3);
    if (kind == 0) {
      rule.mutable_window()->set_start(epoch_ + up_to(150));
      rule.mutable_window()->set_end(rule.window().start() + up_to(40));
      return;
    }
    const double limit = extreme_or(5 + up_to(100), 1e-6, 1e12);
    kind == 1 ? rule.set_max_driving(limit) : rule.set_max_work(limit);
    if (choices_.one_in(3)) rule.set_used(share_of(limit));
  }

  // Later still, for the same reason.
  void draw_operation_rules(v1::Instance& instance) {
    for (v1::Location& location : *instance.mutable_locations()) {
      if (rule()) location.set_berths(1 + choices_.below(2));
      for (int i = 0; i < 3 && rule(); ++i) draw_window(*location.add_bookings());
      for (int i = 0; i < 3 && rule(); ++i) draw_window(*location.add_departure_windows());
    }
    for (v1::Depot& depot : *instance.mutable_depots()) {
      for (v1::Stock& stock : *depot.mutable_stock()) {
        if (choices_.one_in(2)) draw_silo(stock);
      }
    }
    for (v1::Network& network : *instance.mutable_networks()) {
      for (double start = epoch_; network.periods_size() < 4 && rule(); start += 1) {
        v1::TravelPeriod& period = *network.add_periods();
        period.set_start(start += up_to(60));
        if (choices_.one_in(4)) period.set_network(id(networks_));
        if (!choices_.one_in(4)) period.set_factor(ratio(1));
      }
    }
    for (v1::VehicleType& type : *instance.mutable_vehicle_types()) draw_vehicle_operation(type);
    for (v1::Customer& customer : *instance.mutable_customers()) {
      if (rule()) customer.add_allowed_vehicles(vehicle_name(instance));
      customer.set_all_or_nothing(rule());
    }
    if (rule()) draw_baseline(instance);
  }

  void draw_silo(v1::Stock& stock) {
    stock.set_quantity(share_of(amount(30)));
    double start = epoch_;
    for (int left = 1 + choices_.below(3); left > 0; --left, start += 1 + up_to(80)) {
      v1::Usage& production = *stock.add_production();
      production.set_start(start);
      production.set_rate(up_to(8) / 4 * quantity_unit_);
    }
    if (choices_.one_in(2)) stock.set_capacity(stock.quantity() + amount(40));
    if (choices_.one_in(2)) stock.set_lost_production_cost(cost());
  }

  void draw_vehicle_operation(v1::VehicleType& type) {
    if (rule()) type.add_vehicle_names("plate " + id(2));
    if (rule()) type.set_return_cost(cost());
    for (int i = 0; i < 2 && rule(); ++i) {
      v1::Overtime& tier = *type.add_overtime();
      choices_.one_in(2) ? tier.set_duration(measure(100)) : tier.set_time(epoch_ + up_to(200));
      tier.set_cost(cost());
    }
    for (v1::BreakRule& lunch : *type.mutable_break_rules()) {
      if (lunch.has_window() && choices_.one_in(2)) lunch.set_if_longer_than(measure(100));
    }
    if (rule()) type.set_empty_speed(ratio(1));
    if (rule()) type.set_empty_cost_per_distance(cost());
  }

  std::string vehicle_name(const v1::Instance& instance) {
    const v1::VehicleType& type = instance.vehicle_types(choices_.below(types_));
    if (!type.vehicle_names().empty()) return type.vehicle_names(0);
    return type.count() > 1 ? type.id() + (choices_.one_in(2) ? " 1" : " 2") : type.id();
  }

  void draw_baseline(v1::Instance& instance) {
    v1::Baseline& baseline = *instance.mutable_baseline();
    baseline.set_vehicle_change_cost(cost());
    baseline.set_time_change_cost(cost());
    baseline.set_time_tolerance(measure(20));
    for (int left = choices_.below(8); left > 0; --left) {
      v1::Promise& promise = *baseline.add_promises();
      promise.set_customer(id(customers_));
      if (!choices_.one_in(4)) promise.set_vehicle(vehicle_name(instance));
      if (!choices_.one_in(4)) promise.set_time(epoch_ + up_to(200));
      if (choices_.one_in(4)) promise.set_weight(up_to(3));
    }
  }

  // It can seldom be kept. Locks that can are taken from plans.
  void draw_locked_trip(v1::Trip& trip) {
    if (!choices_.one_in(4)) trip.set_depot(id(depots_));
    for (int left = 1 + choices_.below(2); left > 0; --left) {
      v1::Stop& stop = *trip.add_stops();
      stop.set_customer(id(customers_));
      v1::Load& delivery = *stop.add_deliveries();
      delivery.set_compartment(choices_.below(2));
      delivery.set_product(id(products_));
      delivery.set_quantity(amount(3));
    }
  }

  Choices& choices_;
  bool all_rules_;
  int rule_odds_ = 2 << choices_.below(4);
  bool extremes_ = choices_.one_in(4);
  bool on_the_globe_ = choices_.one_in(8);
  double quantity_unit_ = std::array{1.0, 1.0, 1.0, 0.1, 1e-6, 1e3, 1e8}[choices_.below(7)];
  double epoch_ = choices_.one_in(8) ? 1.8e9 : 0;
  int products_ = 1 + choices_.below(5);
  int locations_ = 1 + choices_.below(8);
  int networks_ = rule() ? 2 : 1;
  int depots_ = all_rules_ ? 1 + choices_.below(3) : 1;
  int types_ = all_rules_ ? 1 + choices_.below(3) : 1;
  int customers_ = 1 + choices_.below(10);
};

}  // namespace

v1::Instance draw_instance(Choices& choices, bool paper_rules_only) {
  return InstanceDrawer(choices, paper_rules_only).draw();
}

double draw_time(Choices& choices, const v1::Solution& plan) {
  std::vector<double> times = {0};
  for (const v1::Route& route : plan.routes()) {
    times.insert(times.end(), {route.start_time(), route.end_time()});
    for (const v1::Break& rest : route.breaks())
      times.insert(times.end(), {rest.start(), rest.end()});
    for (const v1::Trip& trip : route.trips()) {
      times.insert(times.end(), {trip.load_start(), trip.departure()});
      for (const v1::Stop& stop : trip.stops()) {
        times.insert(times.end(), {stop.arrival(), stop.service_start(), stop.departure()});
      }
    }
  }
  const auto any = [&] { return times[choices.below(static_cast<int>(times.size()))]; };
  const double first = any();
  return std::min(1e12, choices.one_in(2) ? first : (first + any()) / 2);
}

void lock_first_trips(const v1::Solution& plan, v1::Instance& instance) {
  for (const v1::Route& route : plan.routes()) {
    v1::VehicleType& type = *std::ranges::find(*instance.mutable_vehicle_types(),
                                               route.vehicle_type(), &v1::VehicleType::id);
    const bool is_single = !type.has_count() || type.count() == 1;
    if (is_single && type.locked_trips().empty() && !route.trips().empty()) {
      *type.add_locked_trips() = route.trips(0);
    }
  }
}

}  // namespace hpso::fuzz
