#include "standard/conventions.h"

#include <algorithm>

#include "text/strings.h"

namespace hpso::cli {

void override_conventions(const Conventions& conventions, v1::Instance& instance) {
  v1::Network& network = *instance.mutable_networks(0);
  if ((conventions.rounding || conventions.decimals) && !network.distances().empty()) {
    throw BadInput(
        "--rounding and --decimals are for straight lines; this file's distances are fixed");
  }
  if (conventions.rounding) {
    network.set_rounding(*conventions.rounding);
    network.clear_decimals();
  }
  if (conventions.decimals) {
    if (network.rounding() == v1::Network::ROUNDING_UNSPECIFIED) {
      throw BadInput("--decimals needs --rounding nearest or --rounding down");
    }
    network.set_decimals(*conventions.decimals);
  }
  if (!conventions.split_deliveries) return;
  for (v1::Customer& customer : *instance.mutable_customers()) {
    *conventions.split_deliveries ? customer.clear_max_visits() : customer.set_max_visits(1);
  }
}

void warn_of_assumed_rounding(const std::string& where, const v1::Network& network,
                              const Conventions& conventions, Notes& notes) {
  if (conventions.rounding || conventions.decimals) return;
  if (network.rounding() == v1::Network::ROUNDING_UNSPECIFIED) {
    notes.warn(where + "assuming exact distances; --rounding chooses otherwise");
    return;
  }
  const bool down = network.rounding() == v1::Network::ROUNDING_DOWN;
  notes.warn(where + "assuming distances rounded " + (down ? "down " : "") + "to " +
             (network.decimals() == 0 ? "whole numbers" : counted(network.decimals(), "decimal")) +
             "; to compare with results for exact distances, pass --rounding none");
}

std::string node_id(int index) { return std::to_string(index); }

std::string product_id(int index) { return "P" + std::to_string(index + 1); }

v1::Instance plane_instance(v1::Network::Rounding rounding, int decimals) {
  v1::Instance instance;
  instance.add_products()->set_id(product_id(0));
  v1::Network& network = *instance.add_networks();
  network.set_id("plane");
  network.set_rounding(rounding);
  network.set_decimals(decimals);
  return instance;
}

void add_point(const std::string& id, double x, double y, v1::Instance& instance) {
  v1::Location& location = *instance.add_locations();
  location.set_id(id);
  location.mutable_point()->set_x(x);
  location.mutable_point()->set_y(y);
}

v1::Customer& add_customer(const std::string& id, double quantity, v1::Instance& instance) {
  v1::Customer& customer = *instance.add_customers();
  customer.set_id(id);
  v1::Demand& demand = *customer.add_demands();
  demand.set_product(product_id(0));
  demand.set_quantity(quantity);
  return customer;
}

v1::TimeWindow window_of(double start, double end) {
  v1::TimeWindow window;
  window.set_start(start);
  window.set_end(end);
  return window;
}

void warn_of_idle_customers(const std::string& where, const v1::Instance& instance, Notes& notes) {
  const auto idle = std::ranges::count_if(instance.customers(), [](const v1::Customer& customer) {
    return std::ranges::all_of(customer.demands(),
                               [](const v1::Demand& demand) { return demand.quantity() == 0; });
  });
  if (idle == 0) return;
  notes.warn(where + counted(idle, "customer") + " without demand will not be visited");
}

}  // namespace hpso::cli
