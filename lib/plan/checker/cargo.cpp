#include <set>

#include "plan/checker/audit.h"
#include "plan/order_index.h"

namespace hpso::checker {
namespace {

// Follows one trip's cargo from the depot, or from on board, to the last stop.
class CargoCheck {
 public:
  // `last_products` is per compartment, and is brought up to date.
  CargoCheck(int vehicle_type, const Plan::Trip& trip, std::vector<int>& last_products,
             const Path& path, Audit& audit)
      : problem_(audit.problem),
        vehicle_type_(vehicle_type),
        type_(problem_.vehicle_types[vehicle_type]),
        trip_(trip),
        last_products_(last_products),
        path_(path),
        audit_(audit),
        text_(audit.text) {}

  // Returns the time spent on cleaning.
  Time run() {
    for (int index = 0; index < std::ssize(trip_.loads); ++index) load(index);
    if (trip_.depot == kNone) {
      weigh_what_is_on_board();
      for (const Plan::Load& load : trip_.loads)
        audit_.verdict.cost -= type_.return_cost * load.quantity;
    } else {
      check_weight_at_depot();
      check_compatibility();
    }
    for (int index = 0; index < std::ssize(trip_.stops); ++index) discharge(index);
    for (const auto& [compartment, use] : uses_) {
      const double loaded = trip_.loads[use.load].quantity;
      if (!differs(remainder_of(loaded, use.delivered), 0)) continue;
      audit_
          .report(ViolationCode::kCargoBalance, path_.field("loads", use.load).field("quantity"),
                  "compartment ", named(compartment), " is loaded with ", text_.quantity(loaded),
                  ", but the stops get ", text_.quantity(use.delivered), " from it")
          .excess = std::abs(loaded - use.delivered);
    }
    return cleaning_;
  }

 private:
  struct CompartmentUse {
    int load = 0;  // index into the trip's loads
    double delivered = 0;
    int last_stop = kNone;
  };

  [[nodiscard]] std::string named(int compartment) const {
    return compartment_name(type_, compartment);
  }

  void load(int index) {
    const Plan::Load& load = trip_.loads[index];
    const Path path = path_.field("loads", index);
    if (exceeds(0, load.quantity)) {
      audit_.report(ViolationCode::kOutOfRange, path.field("quantity"),
                    "a load cannot be negative, but is ", text_.quantity(load.quantity));
    }
    if (trip_.depot != kNone) draw_stock(load, path);
    if (!uses_.try_emplace(load.compartment, CompartmentUse{index}).second) {
      audit_
          .report(ViolationCode::kCompartment, path.field("compartment"), "compartment ",
                  named(load.compartment), " is loaded twice")
          .excess = load.quantity;
    }
    if (load.compartment < 0 || load.compartment >= std::ssize(type_.compartments)) {
      audit_.report(ViolationCode::kCompartment, path.field("compartment"), audit_.vehicle,
                    " has no compartment ", load.compartment, "; its ", type_.compartments.size(),
                    " are numbered from 0");
    } else if (trip_.depot == kNone) {
      check_on_board(load, path);
    } else {
      check_fit(load, path);
      change_over(load, path);
    }
  }

  void check_fit(const Plan::Load& load, const Path& path) {
    const Compartment& compartment = type_.compartments[load.compartment];
    if (exceeds(load.quantity, to_units(compartment.capacity))) {
      audit_
          .report(ViolationCode::kCompartment, path.field("quantity"), "compartment ",
                  named(load.compartment), " is loaded with ", text_.quantity(load.quantity),
                  ", but holds only ", text_.quantity(compartment.capacity))
          .excess = load.quantity - to_units(compartment.capacity);
    }
    if (compartment.min_load > 0 && exceeds(to_units(compartment.min_load), load.quantity)) {
      audit_
          .report(ViolationCode::kMinLoad, path.field("quantity"), "compartment ",
                  named(load.compartment), " is loaded with ", text_.quantity(load.quantity),
                  ", but its min_load is ", text_.quantity(compartment.min_load))
          .excess = to_units(compartment.min_load) - load.quantity;
    }
    if (!compartment.products.contains(load.product)) {
      audit_
          .report(ViolationCode::kCompartment, path.field("product"), "compartment ",
                  named(load.compartment), " may not hold ", audit_.product_id(load.product))
          .excess = load.quantity;
    }
  }

  void change_over(const Plan::Load& load, const Path& path) {
    const int before = std::exchange(last_products_[load.compartment], load.product);
    const Changeover* changeover = problem_.find_changeover(before, load.product);
    if (changeover == nullptr) return;
    cleaning_ += changeover->time;
    audit_.verdict.cost += changeover->cost;
    if (!changeover->forbidden) return;
    audit_.report(ViolationCode::kChangeover, path.field("product"), "compartment ",
                  named(load.compartment), " last held ", audit_.product_id(before), ", which ",
                  audit_.product_id(load.product), " may not follow");
  }

  void check_on_board(const Plan::Load& load, const Path& path) {
    const Compartment& compartment = type_.compartments[load.compartment];
    const double held =
        load.product == compartment.last_product ? to_units(compartment.on_board) : 0;
    if (load.product != compartment.last_product || exceeds(load.quantity, held)) {
      audit_
          .report(ViolationCode::kCargoBalance, path.field("quantity"), "the trip takes ",
                  audit_.goods(load.quantity, load.product), " from compartment ",
                  named(load.compartment), ", which has ", text_.quantity(held), " of it on board")
          .excess = load.quantity - held;
    } else if (type_.unmetered && differs(load.quantity, held)) {
      audit_
          .report(ViolationCode::kCompartment, path.field("quantity"), audit_.vehicle,
                  " is unmetered, but the trip takes only ", text_.quantity(load.quantity),
                  " of the ", text_.quantity(held), " in compartment ", named(load.compartment))
          .excess = std::abs(held - load.quantity);
    }
  }

  // Blames the load that first overdraws the stock.
  void draw_stock(const Plan::Load& load, const Path& path) {
    const Depot& depot = problem_.depots[trip_.depot];
    if (const int silo = problem_.find_silo(trip_.depot, load.product); silo != kNone) {
      audit_.loadings[silo].push_back({trip_.load_start, path.text(), load.quantity});
      return;
    }
    if (depot.stock[load.product] >= kUnlimitedQuantity) return;
    const double stock = to_units(depot.stock[load.product]);
    double& drawn = audit_.drawn[{trip_.depot, load.product}];
    const bool overdrawn_before = exceeds(drawn, stock);
    drawn += load.quantity;
    if (overdrawn_before || !exceeds(drawn, stock)) return;
    audit_
        .report(ViolationCode::kStock, path.field("quantity"), "with this load the plan takes ",
                audit_.goods(drawn, load.product), " from ", audit_.name(depot), ", which has ",
                text_.quantity(stock))
        .excess = drawn - stock;
  }

  [[nodiscard]] Weight weight_of(const std::vector<Plan::Load>& loads) const {
    Weight weight = 0;
    for (const Plan::Load& load : loads) {
      weight += load.quantity * problem_.products[load.product].density;
    }
    return weight;
  }

  // What the trip does not deliver is on board too.
  void weigh_what_is_on_board() {
    for (const Compartment& compartment : type_.compartments) {
      if (compartment.on_board == 0) continue;
      weight_ +=
          to_units(compartment.on_board) * problem_.products[compartment.last_product].density;
    }
    first_weight_ = weight_;
  }

  void check_weight_at_depot() {
    first_weight_ = weight_ = weight_of(trip_.loads);
    if (exceeds(weight_, type_.max_payload)) {
      audit_
          .report(ViolationCode::kPayload, path_.field("loads"), "the loads weigh ",
                  text_.weight(weight_), ", but the max_payload of ", audit_.vehicle, " is ",
                  text_.weight(type_.max_payload))
          .excess = weight_ - type_.max_payload;
    }
    check_load_limit(problem_.depots[trip_.depot], " leaves ", path_.field("loads"));
  }

  void check_load_limit(const Site& site, const char* moves, const Path& path) {
    const Weight limit = site.max_weight_for(vehicle_type_);
    if (!exceeds(weight_, limit + summing_error(first_weight_))) return;
    audit_
        .report(ViolationCode::kLoadLimit, path, audit_.vehicle, moves, audit_.name(site),
                " with cargo that weighs ", text_.weight(weight_), ", but the load limit there is ",
                text_.weight(limit))
        .excess = weight_ - limit;
  }

  void check_compatibility() {
    std::set<int> aboard;
    for (const Plan::Load& load : trip_.loads) aboard.insert(load.product);
    for (const int product : aboard) {
      const std::vector<int>& incompatible = problem_.products[product].incompatible;
      if (incompatible.empty()) continue;
      for (auto other = aboard.find(product); other != aboard.end(); ++other) {
        if (!std::binary_search(incompatible.begin(), incompatible.end(), *other)) continue;
        Violation& violation = audit_.report(
            ViolationCode::kIncompatibleProducts, path_.field("loads"), audit_.product_id(product),
            " and ", audit_.product_id(*other), " may not travel together");
        violation.product = product;
        break;
      }
    }
  }

  void discharge(int index) {
    const Plan::Stop& stop = trip_.stops[index];
    const Customer& customer = problem_.customers[stop.customer];
    const Path path = path_.field("stops", index);
    if (stop.deliveries.empty()) {
      audit_.report(ViolationCode::kCargoBalance, path.field("deliveries"), "the stop at ",
                    audit_.name(customer), " delivers nothing");
    }
    check_load_limit(customer, " reaches ", path);
    weight_ -= weight_of(stop.deliveries);
    std::map<int, double> dropped;  // per product
    for (int item = 0; item < std::ssize(stop.deliveries); ++item) {
      const Plan::Load& delivery = stop.deliveries[item];
      pump(delivery, index, path.field("deliveries", item));
      dropped[delivery.product] += delivery.quantity;
    }
    for (const auto& [product, quantity] : dropped) receive(stop, product, quantity, path);
  }

  void pump(const Plan::Load& delivery, int stop, const Path& path) {
    if (delivery.quantity <= 0) {
      audit_.report(ViolationCode::kOutOfRange, path.field("quantity"),
                    "a delivery must be above 0, but is ", text_.quantity(delivery.quantity));
    }
    const auto found = uses_.find(delivery.compartment);
    if (found == uses_.end()) {
      audit_.report(ViolationCode::kCargoBalance, path.field("compartment"), "compartment ",
                    named(delivery.compartment), " is not loaded on this trip");
      return;
    }
    CompartmentUse& use = found->second;
    const int held = trip_.loads[use.load].product;
    if (held != delivery.product) {
      audit_.report(ViolationCode::kCargoBalance, path.field("product"), "compartment ",
                    named(delivery.compartment), " holds ", audit_.product_id(held), ", not ",
                    audit_.product_id(delivery.product));
    }
    if (type_.unmetered && use.last_stop != kNone && use.last_stop != stop) {
      audit_
          .report(ViolationCode::kCompartment, path.field("compartment"), audit_.vehicle,
                  " is unmetered, but compartment ", named(delivery.compartment), " serves ",
                  audit_.customer_name(trip_.stops[use.last_stop].customer), " too")
          .excess = delivery.quantity;
    }
    use.last_stop = stop;
    use.delivered += delivery.quantity;
  }

  void receive(const Plan::Stop& stop, int product, double quantity, const Path& path) {
    const std::string& name = audit_.customer_name(stop.customer);
    const Path deliveries = path.field("deliveries");
    const int index = find_order(problem_, stop.customer, product);
    if (index == kNone) {
      Violation& violation = audit_.report(ViolationCode::kDemand, deliveries, name, " gets ",
                                           audit_.goods(quantity, product), ", but ordered none");
      violation.excess = quantity;
      violation.product = product;
      return;
    }
    const Order& order = problem_.orders[index];
    double& delivered = audit_.delivered[index];
    const double before = std::exchange(delivered, delivered + quantity);
    if (quantity > 0) check_drop_size(order, quantity, before > 0, deliveries);
    if (order.tank != kNone) {
      audit_.tank_drops[order.tank].push_back({stop.service_start, path.text(), quantity});
      return;
    }
    const double ordered = to_units(order.quantity);
    const bool too_much_before = exceeds(0, remainder_of(ordered, before));
    if (too_much_before || !exceeds(0, remainder_of(ordered, delivered))) return;
    Violation& violation = audit_.report(ViolationCode::kDemand, deliveries, "with this stop ",
                                         name, " gets ", audit_.goods(delivered, product),
                                         ", but ordered only ", text_.quantity(ordered));
    violation.excess = delivered - ordered;
    violation.product = product;
  }

  void check_drop_size(const Order& order, double quantity, bool had_a_drop, const Path& path) {
    const std::string& name = audit_.customer_name(order.customer);
    const bool all_at_once = order.tank == kNone && order.min_drop == order.quantity;
    if (exceeds(to_units(order.min_drop), quantity)) {
      const char* rule =
          order.single_drop ? ", but its min_quantity is " : ", but its min_drop is ";
      Violation& violation = audit_.report(
          ViolationCode::kDropSize, path, name, " gets ", audit_.goods(quantity, order.product),
          all_at_once ? ", but must get all at once: " : rule, text_.quantity(order.min_drop));
      violation.excess = to_units(order.min_drop) - quantity;
      violation.product = order.product;
    } else if (order.single_drop && had_a_drop && !all_at_once) {
      Violation& violation =
          audit_.report(ViolationCode::kDropSize, path, name, " gets a further drop of ",
                        audit_.product_id(order.product), ", but its order is unsplittable");
      violation.excess = quantity;
      violation.product = order.product;
    }
  }

  const Problem& problem_;
  int vehicle_type_;
  const VehicleType& type_;
  const Plan::Trip& trip_;
  std::vector<int>& last_products_;
  const Path& path_;
  Audit& audit_;
  const UnitText& text_;
  std::map<int, CompartmentUse> uses_;  // per compartment that the plan names, real or not
  Weight first_weight_ = 0;
  Weight weight_ = 0;  // of what is on board now
  Time cleaning_ = 0;
};

}  // namespace

std::vector<Time> check_cargo(const Plan::Route& route, const Path& path, Audit& audit) {
  std::vector<int> last_products;
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  for (const Compartment& compartment : type.compartments) {
    last_products.push_back(compartment.last_product);
    audit.verdict.cost += type.return_cost * to_units(compartment.on_board);
  }
  std::vector<Time> cleaning;
  cleaning.reserve(route.trips.size());
  for (int index = 0; index < std::ssize(route.trips); ++index) {
    const Path at = path.field("trips", index);
    cleaning.push_back(
        CargoCheck(route.vehicle_type, route.trips[index], last_products, at, audit).run());
  }
  return cleaning;
}

}  // namespace hpso::checker
