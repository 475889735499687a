#include "export/restriction.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace hpso::output {
namespace {

// The checker's sentences about rules that span vehicles tell of the others. Null for the rest.
const char* sentence_without_others(v1::Diagnostic::Code code) {
  switch (code) {
    case v1::Diagnostic::CODE_DEMAND:
      return "the customer gets more than it ordered";
    case v1::Diagnostic::CODE_VISITS:
      return "the customer is visited too often or too soon";
    case v1::Diagnostic::CODE_STOCK:
      return "the depot does not have that much";
    case v1::Diagnostic::CODE_BERTH:
      return "no berth is free";
    default:
      return nullptr;
  }
}

void add_route_costs(const v1::Costs& part, v1::Costs& sum) {
  sum.set_fixed(sum.fixed() + part.fixed());
  sum.set_distance(sum.distance() + part.distance());
  sum.set_time(sum.time() + part.time());
  sum.set_trips(sum.trips() + part.trips());
  sum.set_overtime(sum.overtime() + part.overtime());
  sum.set_visits(sum.visits() + part.visits());
  sum.set_access(sum.access() + part.access());
  sum.set_lateness(sum.lateness() + part.lateness());
  sum.set_cleaning(sum.cleaning() + part.cleaning());
  sum.set_returns(sum.returns() + part.returns());
}

// The new plan starts empty, so it has no shortfalls, promises, silos, warnings or search.
void keep_routes(const wire::Repeated<std::string>& names, PlanFacts& facts) {
  v1::Solution whole = std::exchange(facts.plan, {});
  std::vector<RouteFacts> all_routes = std::exchange(facts.routes, {});
  std::vector<int> new_index(all_routes.size(), kNone);
  for (int i = 0; i < whole.routes_size(); ++i) {
    v1::Route& route = *whole.mutable_routes(i);
    if (std::ranges::find(names, route.vehicle_name()) == names.end()) continue;
    new_index[i] = facts.plan.routes_size();
    facts.plan.set_cost(facts.plan.cost() + route.cost());
    facts.plan.set_distance(facts.plan.distance() + route.distance());
    add_route_costs(route.costs(), *facts.plan.mutable_costs());
    facts.plan.add_routes(std::move(route));
    facts.routes.push_back(std::move(all_routes[i]));
  }
  for (Breach& breach : std::exchange(facts.breaches, {})) {
    if (breach.route == kNone || new_index[breach.route] == kNone) continue;
    breach.route = new_index[breach.route];
    breach.path.clear();
    if (const char* sentence = sentence_without_others(breach.code)) {
      breach.message = sentence;
      breach.excess.clear();
    }
    facts.breaches.push_back(std::move(breach));
  }
}

// What the routes touch.
struct Touched {
  explicit Touched(const PlanFacts& facts) {
    for (const v1::Route& route : facts.plan.routes()) {
      for (const v1::Trip& trip : route.trips()) {
        depots.insert(trip.depot());
        for (const v1::Stop& stop : trip.stops()) {
          std::set<std::string>& brought = orders[stop.customer()];
          for (const v1::Load& delivery : stop.deliveries()) brought.insert(delivery.product());
          products.insert(brought.begin(), brought.end());
        }
      }
    }
    for (const RouteFacts& route : facts.routes) {
      for (const v1::Load& load : route.on_board) products.insert(load.product());
      for (const TripFacts& trip : route.trips) {
        for (const v1::Load& load : trip.cargo) products.insert(load.product());
      }
    }
  }

  std::set<std::string> products;
  std::set<std::string> depots;
  std::map<std::string, std::set<std::string>> orders;  // per customer, the products
};

template <class Item, class Keep>
void keep_if(wire::Repeated<Item>& items, Keep keep) {
  for (Item& item : std::exchange(items, {})) {
    if (keep(item)) items.add(std::move(item));
  }
}

// Numbers the locations anew, in the order in which the routes pass them.
void keep_locations(PlanFacts& facts) {
  wire::Repeated<v1::Location> locations = std::exchange(*facts.instance.mutable_locations(), {});
  std::vector<std::string> names = std::exchange(facts.place_names, {});
  const std::vector<Layout::Spot> spots = std::exchange(facts.layout.spots, {});
  std::vector<int> new_index(names.size(), kNone);
  const auto renumber = [&](std::vector<int>& path) {
    for (int& location : path) {
      if (new_index[location] == kNone) {
        new_index[location] = facts.instance.locations_size();
        facts.instance.add_locations(std::move(locations[location]))->clear_bookings();
        facts.place_names.push_back(std::move(names[location]));
        if (!spots.empty()) facts.layout.spots.push_back(spots[location]);
      }
      location = new_index[location];
    }
  };
  for (RouteFacts& route : facts.routes) {
    renumber(route.way_home);
    for (TripFacts& trip : route.trips) renumber(trip.path);
  }
}

}  // namespace

void keep_only_vehicles(const wire::Repeated<std::string>& names, PlanFacts& facts) {
  facts.is_whole = false;
  facts.tanks.clear();
  keep_routes(names, facts);
  Touched touched(facts);
  v1::Instance& instance = facts.instance;
  keep_if(*instance.mutable_products(),
          [&](const v1::Product& product) { return touched.products.contains(product.id()); });
  keep_if(*instance.mutable_depots(),
          [&](const v1::Depot& depot) { return touched.depots.contains(depot.id()); });
  keep_if(*instance.mutable_customers(),
          [&](const v1::Customer& customer) { return touched.orders.contains(customer.id()); });
  for (v1::Customer& customer : *instance.mutable_customers()) {
    keep_if(*customer.mutable_demands(), [&](const v1::Demand& demand) {
      return touched.orders[customer.id()].contains(demand.product());
    });
  }
  keep_locations(facts);
  facts.catalog = Catalog(instance);
}

void remove_costs(PlanFacts& facts) {
  facts.shows_costs = false;
  facts.instance.mutable_units()->clear_currency();
  for (v1::Location& place : *facts.instance.mutable_locations()) place.clear_access_cost();
  for (v1::Customer& customer : *facts.instance.mutable_customers()) {
    for (v1::Demand& demand : *customer.mutable_demands()) {
      if (demand.has_shortfall_cost()) demand.set_shortfall_cost(0);  // it stays optional
    }
  }
  v1::Solution& plan = facts.plan;
  plan.clear_cost();
  plan.clear_search();
  plan.clear_warnings();
  for (v1::Route& route : *plan.mutable_routes()) {
    route.clear_cost();
    route.clear_costs();
  }
  for (v1::BrokenPromise& broken : *plan.mutable_broken_promises()) broken.clear_cost();
  for (v1::SiloLevels& silo : *plan.mutable_silos()) silo.clear_cost();
  for (v1::Shortfall& gap : *plan.mutable_shortfalls()) {
    // Without a code, the reason is from elsewhere and may say anything.
    if (gap.code() == v1::Shortfall::CODE_NOT_WORTH_COST ||
        gap.code() == v1::Shortfall::CODE_UNSPECIFIED) {
      gap.set_reason("the plan leaves it out");
    }
  }
  for (RouteFacts& route : facts.routes) {
    for (TripFacts& trip : route.trips) {
      for (Cleaning& cleaning : trip.cleanings) cleaning.changeover.clear_cost();
    }
  }
  for (Breach& breach : facts.breaches) {
    if (breach.path == "cost") breach.message = "the plan states a wrong cost";
  }
}

}  // namespace hpso::output
