#include "wire/sequence_scope.h"

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "model/text.h"

namespace hpso::wire {
namespace {

// Each completes "the paper's algorithms ...".
constexpr std::string_view kKeepNoTime = "keep no timetable";
constexpr std::string_view kSplitFreely = "split a demand wherever a compartment runs out";
constexpr std::string_view kLoadAnything = "load any product into any compartment, to the brim";
constexpr std::string_view kMakeTripsUntilDone = "make trips until all demand is met";
constexpr std::string_view kPlanAfresh = "plan every trip afresh, from the depot";
constexpr std::string_view kUseOneDepot = "start, load and end at one depot";

class ScopeCheck {
 public:
  ScopeCheck(const v1::Instance& instance, const Problem& problem, Findings& findings)
      : instance_(instance),
        problem_(problem),
        findings_(findings),
        demands_(problem.products.size()) {
    for (const Order& order : problem.orders) demands_[order.product] += order.quantity;
  }

  // Customers come last, since their errors alone can fill the list.
  void run() {
    refuse_if(problem_.vehicle_types.size() > 1, Path("vehicle_types"),
              "plan for one vehicle type");
    refuse_if(problem_.makespan_cost > 0, Path("makespan_cost"), kKeepNoTime);
    refuse_if(!problem_.changeovers.empty(), Path("changeovers"), kLoadAnything);
    for (int index = 0; index < std::ssize(problem_.access); ++index) {
      const Path path("locations", index);
      refuse_if(problem_.access[index].cost > 0, path.field("access_cost"),
                "price a leg by its distance alone");
    }
    for (int index = 0; index < std::ssize(problem_.location_rules); ++index) {
      const Path path("locations", index);
      refuse_if(problem_.limits_berths(index), path.field("berths"), kKeepNoTime);
      refuse_if(!problem_.location_rules[index].departure_windows.empty(),
                path.field("departure_windows"), kKeepNoTime);
    }
    for (int index = 0; index < std::ssize(problem_.networks); ++index) {
      refuse_if(!problem_.networks[index].periods.empty(), Path("networks", index).field("periods"),
                kKeepNoTime);
    }
    const Baseline& baseline = problem_.baseline;
    refuse_if(
        !baseline.promises.empty() && baseline.vehicle_change_cost + baseline.time_change_cost > 0,
        Path("baseline"), kPlanAfresh);
    for (int index = 0; index < instance_.products_size(); ++index) {
      refuse_if(!instance_.products(index).incompatible_with().empty(),
                Path("products", index).field("incompatible_with"), kLoadAnything);
    }
    for (int index = 0; index < instance_.vehicle_types_size(); ++index) {
      const Path path("vehicle_types", index);
      check_hold(problem_.vehicle_types[index], path);
      check_places(instance_.vehicle_types(index), problem_.vehicle_types[index], path);
      check_route(instance_.vehicle_types(index), path);
    }
    const VehicleType& vehicle = problem_.vehicle_types.front();
    for (const int depot : vehicle.load_depots) check_depot(depot);
    if (vehicle.load_depots.size() == 1) check_links(vehicle);
    for (int index = 0; index < instance_.customers_size() && !findings_.full(); ++index) {
      const Customer& customer = problem_.customers[index];
      if (customer.first_order < customer.end_order) check_customer(index);
    }
  }

 private:
  void refuse_if(bool present, const Path& path, std::string_view habit) {
    if (!present) return;
    findings_.error(Diagnostic::CODE_UNSUPPORTED, path,
                    "the paper's algorithms " + std::string(habit) + "; use the algorithm auto");
  }

  void check_hold(const VehicleType& type, const Path& path) {
    for (int index = 0; index < std::ssize(type.compartments); ++index) {
      const std::vector<int>& only = type.compartments[index].products.only;
      refuse_if(!only.empty() && only.size() < problem_.products.size(),
                path.field("compartments", index).field("allowed_products"), kLoadAnything);
      refuse_if(type.compartments[index].min_load > 0,
                path.field("compartments", index).field("min_load"),
                "load whatever demand is left");
    }
    refuse_if(type.max_payload < kInfinity, path.field("max_payload"), kLoadAnything);
    refuse_if(type.unmetered, path.field("unmetered"), "share a compartment among customers");
  }

  void check_places(const v1::VehicleType& given, const VehicleType& type, const Path& path) {
    const int depot = problem_.depots[type.load_depots.front()].location;
    const bool one_depot = type.load_depots.size() == 1;
    const bool other_start = type.start_location != depot;
    const bool other_end = !given.open_end() && type.end_location != depot;
    // A start or an end that is not given is the home, so then the place to load is at fault.
    const bool loads_away = (other_start && given.start_location().empty()) ||
                            (other_end && given.end_location().empty());
    refuse_if(!one_depot || loads_away, path.field("load_depots"), kUseOneDepot);
    refuse_if(other_start && !given.start_location().empty(), path.field("start_location"),
              kUseOneDepot);
    refuse_if(other_end && !given.end_location().empty(), path.field("end_location"), kUseOneDepot);
    refuse_if(given.open_end(), path.field("open_end"), kUseOneDepot);
  }

  void check_route(const v1::VehicleType& given, const Path& path) {
    refuse_if(given.has_count() && given.count() == 0, path.field("count"), "need a vehicle");
    refuse_if(given.has_max_trips(), path.field("max_trips"), kMakeTripsUntilDone);
    refuse_if(given.has_max_distance(), path.field("max_distance"), kMakeTripsUntilDone);
    refuse_if(given.shift().has_end(), path.field("shift").field("end"), kKeepNoTime);
    refuse_if(given.has_max_duration(), path.field("max_duration"), kKeepNoTime);
    refuse_if(given.cost_per_time() > 0, path.field("cost_per_time"), kKeepNoTime);
    refuse_if(!given.break_rules().empty(), path.field("break_rules"), kKeepNoTime);
    refuse_if(!given.overtime().empty(), path.field("overtime"), kKeepNoTime);
    refuse_if(given.return_cost() > 0, path.field("return_cost"), kPlanAfresh);
    refuse_if(given.has_empty_speed(), path.field("empty_speed"), kKeepNoTime);
    refuse_if(given.has_empty_cost_per_distance(), path.field("empty_cost_per_distance"),
              "price a leg by its distance alone");
    refuse_if(given.under_way(), path.field("under_way"), kPlanAfresh);
    refuse_if(!given.locked_trips().empty(), path.field("locked_trips"), kPlanAfresh);
  }

  void check_depot(int index) {
    const Depot& depot = problem_.depots[index];
    const Path path("depots", index);
    refuse_if(!depot.windows.empty(), path.field("time_windows"), kKeepNoTime);
    refuse_if(!depot.load_limits.empty(), path.field("load_limits"), kLoadAnything);
    const auto& stock = instance_.depots(index).stock();
    for (int entry = 0; entry < stock.size(); ++entry) {
      refuse_if(!stock[entry].production().empty(), path.field("stock", entry).field("production"),
                kKeepNoTime);
    }
    const bool ample =
        std::equal(demands_.begin(), demands_.end(), depot.stock.begin(), std::less_equal<>());
    refuse_if(!ample, path.field("stock"), "need one depot with stock for all the demand");
  }

  // Where shortest paths leave a link missing no plan reaches that customer, which is a shortfall.
  void check_links(const VehicleType& vehicle) {
    if (instance_.networks().empty()) return;
    const v1::Network& given = instance_.networks(vehicle.network);
    if (given.shortest_paths()) return;
    const Network& network = problem_.networks[vehicle.network];
    const auto check_link = [&](int from, int to) {
      if (network.distance(from, to) < kInfinity) return;
      const auto cell = static_cast<int>(network.cell(from, to));
      const bool no_distance = !given.distances().empty() && given.distances(cell) == kInfinity;
      refuse_if(
          true,
          Path("networks", vehicle.network).field(no_distance ? "distances" : "durations", cell),
          "need a link from " + in_quotes(problem_.location_ids[from]) + " to " +
              in_quotes(problem_.location_ids[to]) + ", or shortest_paths");
    };
    const int depot = problem_.depots[vehicle.load_depots.front()].location;
    check_link(depot, depot);
    std::vector<bool> checked(network.size);
    checked[depot] = true;
    for (const Order& order : problem_.orders) {
      const int location = problem_.customers[order.customer].location;
      if (checked[location]) continue;
      checked[location] = true;
      check_link(depot, location);
      check_link(location, depot);
    }
  }

  void check_customer(int index) {
    const v1::Customer& given = instance_.customers(index);
    const Path path("customers", index);
    refuse_if(!given.time_windows().empty(), path.field("time_windows"), kKeepNoTime);
    refuse_if(given.has_due_time() && given.lateness_cost() > 0, path.field("due_time"),
              kKeepNoTime);
    refuse_if(given.min_time_between_visits() > 0, path.field("min_time_between_visits"),
              kKeepNoTime);
    refuse_if(!given.load_limits().empty(), path.field("load_limits"), kLoadAnything);
    refuse_if(given.has_max_visits(), path.field("max_visits"), kSplitFreely);
    const std::vector<int>& only = problem_.customers[index].vehicle_types.only;
    refuse_if(!only.empty() && only.size() < problem_.vehicle_types.size(),
              path.field("allowed_vehicle_types"), "send one vehicle everywhere");
    refuse_if(!given.allowed_vehicles().empty(), path.field("allowed_vehicles"),
              "send one vehicle everywhere");
    refuse_if(given.all_or_nothing(), path.field("all_or_nothing"), kSplitFreely);
    for (int entry = 0; entry < given.demands_size(); ++entry) {
      const v1::Demand& demand = given.demands(entry);
      const Path at = path.field("demands", entry);
      refuse_if(demand.has_tank(), at.field("tank"), "deliver fixed quantities");
      if (demand.quantity() == 0) continue;
      refuse_if(demand.unsplittable(), at.field("unsplittable"), kSplitFreely);
      refuse_if(demand.min_drop() > 0, at.field("min_drop"), kSplitFreely);
      refuse_if(demand.has_shortfall_cost(), at.field("shortfall_cost"), kMakeTripsUntilDone);
    }
  }

  const v1::Instance& instance_;
  const Problem& problem_;
  Findings& findings_;
  std::vector<Quantity> demands_;  // per product
};

}  // namespace

void refuse_rules_beyond_sequences(const v1::Instance& instance, const Problem& problem,
                                   Findings& findings) {
  const bool has_work =
      !problem.orders.empty() || std::ranges::any_of(problem.vehicle_types, &VehicleType::must_run);
  if (has_work) ScopeCheck(instance, problem, findings).run();
}

}  // namespace hpso::wire
