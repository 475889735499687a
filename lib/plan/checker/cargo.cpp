#include <set>

#include "plan/checker/audit.h"
#include "plan/order_index.h"

namespace hpso::checker {
namespace {

// Follows one trip's cargo from the depot to the last stop.
class CargoCheck {
 public:
  CargoCheck(const VehicleType& type, const Plan::Trip& trip, const PlanPath& path, Audit& audit)
      : type_(type), trip_(trip), path_(path), audit_(audit), problem_(audit.problem) {}

  void run() {
    for (std::size_t index = 0; index < trip_.loads.size(); ++index) load(index);
    check_payload();
    check_compatibility();
    for (std::size_t index = 0; index < trip_.stops.size(); ++index) discharge(index);
    for (const auto& [compartment, tank] : tanks_) {
      const double loaded = trip_.loads[tank.load].quantity;
      if (!differs(remainder_of(loaded, tank.delivered), 0)) continue;
      audit_.report(ViolationCode::kCargoBalance,
                    PlanPath(path_, "loads", tank.load).dot("quantity"), "compartment ",
                    compartment, " is loaded with ", loaded, ", but the stops get ", tank.delivered,
                    " from it");
    }
  }

 private:
  struct Tank {
    std::size_t load = 0;  // index into the trip's loads
    double delivered = 0;
    int last_stop = kNone;
  };

  void load(std::size_t index) {
    const Plan::Load& load = trip_.loads[index];
    const PlanPath path(path_, "loads", index);
    if (exceeds(0, load.quantity)) {
      audit_.report(ViolationCode::kOutOfRange, path.dot("quantity"),
                    "a load cannot be negative, but is ", load.quantity);
    }
    draw_stock(load, path);
    if (!tanks_.try_emplace(load.compartment, Tank{index}).second) {
      audit_.report(ViolationCode::kCompartment, path.dot("compartment"), "compartment ",
                    load.compartment, " is loaded twice");
    }
    if (load.compartment < 0 || load.compartment >= static_cast<int>(type_.compartments.size())) {
      audit_.report(ViolationCode::kCompartment, path.dot("compartment"), type_.id,
                    " has no compartment ", load.compartment, "; its ", type_.compartments.size(),
                    " are numbered from 0");
      return;
    }
    const Compartment& compartment = type_.compartments[load.compartment];
    if (exceeds(load.quantity, to_units(compartment.capacity))) {
      audit_.report(ViolationCode::kCompartment, path.dot("quantity"), "compartment ",
                    load.compartment, " is loaded with ", load.quantity, ", but holds only ",
                    to_units(compartment.capacity));
    }
    if (!compartment.products.contains(load.product)) {
      audit_.report(ViolationCode::kCompartment, path.dot("product"), "compartment ",
                    load.compartment, " may not hold ", audit_.product_id(load.product));
    }
  }

  // Blames the load that first overdraws the stock.
  void draw_stock(const Plan::Load& load, const PlanPath& path) {
    const Depot& depot = problem_.depots[trip_.depot];
    if (depot.stock[load.product] >= kUnlimitedQuantity) return;
    const double stock = to_units(depot.stock[load.product]);
    double& drawn = audit_.drawn[{trip_.depot, load.product}];
    const bool overdrawn_before = exceeds(drawn, stock);
    drawn += load.quantity;
    if (overdrawn_before || !exceeds(drawn, stock)) return;
    audit_.report(ViolationCode::kStock, path.dot("quantity"), "with this load the plan takes ",
                  drawn, " of ", audit_.product_id(load.product), " from ", depot.id,
                  ", which has ", stock);
  }

  void check_payload() {
    Weight weight = 0;
    for (const Plan::Load& load : trip_.loads) {
      weight += load.quantity * problem_.products[load.product].density;
    }
    if (!exceeds(weight, type_.max_payload)) return;
    audit_.report(ViolationCode::kPayload, path_.dot("loads"), "the loads weigh ", weight,
                  ", but the max_payload of ", type_.id, " is ", type_.max_payload);
  }

  void check_compatibility() {
    std::set<int> aboard;
    for (const Plan::Load& load : trip_.loads) aboard.insert(load.product);
    for (const int product : aboard) {
      const std::vector<int>& shunned = problem_.products[product].incompatible;
      if (shunned.empty()) continue;
      for (auto other = aboard.find(product); other != aboard.end(); ++other) {
        if (!std::binary_search(shunned.begin(), shunned.end(), *other)) continue;
        audit_.report(ViolationCode::kIncompatibleProducts, path_.dot("loads"),
                      audit_.product_id(product), " and ", audit_.product_id(*other),
                      " may not travel together");
        break;
      }
    }
  }

  void discharge(std::size_t index) {
    const Plan::Stop& stop = trip_.stops[index];
    const PlanPath path(path_, "stops", index);
    if (stop.deliveries.empty()) {
      audit_.report(ViolationCode::kCargoBalance, path.dot("deliveries"), "the stop at ",
                    problem_.customers[stop.customer].id, " delivers nothing");
    }
    std::map<int, double> dropped;  // per product
    for (std::size_t item = 0; item < stop.deliveries.size(); ++item) {
      const Plan::Load& delivery = stop.deliveries[item];
      pump(delivery, static_cast<int>(index), PlanPath(path, "deliveries", item));
      dropped[delivery.product] += delivery.quantity;
    }
    for (const auto& [product, quantity] : dropped) receive(stop.customer, product, quantity, path);
  }

  void pump(const Plan::Load& delivery, int stop, const PlanPath& path) {
    if (delivery.quantity <= 0) {
      audit_.report(ViolationCode::kOutOfRange, path.dot("quantity"),
                    "a delivery must be above 0, but is ", delivery.quantity);
    }
    const auto found = tanks_.find(delivery.compartment);
    if (found == tanks_.end()) {
      audit_.report(ViolationCode::kCargoBalance, path.dot("compartment"), "compartment ",
                    delivery.compartment, " is not loaded on this trip");
      return;
    }
    Tank& tank = found->second;
    const int held = trip_.loads[tank.load].product;
    if (held != delivery.product) {
      audit_.report(ViolationCode::kCargoBalance, path.dot("product"), "compartment ",
                    delivery.compartment, " holds ", audit_.product_id(held), ", not ",
                    audit_.product_id(delivery.product));
    }
    if (type_.unmetered && tank.last_stop != kNone && tank.last_stop != stop) {
      audit_.report(ViolationCode::kCompartment, path.dot("compartment"), type_.id,
                    " is unmetered, but compartment ", delivery.compartment, " serves both stops[",
                    tank.last_stop, "] and this one");
    }
    tank.last_stop = stop;
    tank.delivered += delivery.quantity;
  }

  void receive(int customer, int product, double quantity, const PlanPath& path) {
    const std::string& name = problem_.customers[customer].id;
    const int index = find_order(problem_, customer, product);
    if (index == kNone) {
      audit_.report(ViolationCode::kDemand, path.dot("deliveries"), name, " gets ", quantity,
                    " of ", audit_.product_id(product), ", but ordered none");
      return;
    }
    const double ordered = to_units(problem_.orders[index].quantity);
    const double least = to_units(problem_.orders[index].min_drop);
    if (quantity > 0 && exceeds(least, quantity)) {
      audit_.report(ViolationCode::kDropSize, path.dot("deliveries"), name, " gets ", quantity,
                    " of ", audit_.product_id(product),
                    least == ordered ? ", but must get all at once: " : ", but its min_drop is ",
                    least);
    }
    double& delivered = audit_.delivered[index];
    const bool too_much_before = exceeds(0, remainder_of(ordered, delivered));
    delivered += quantity;
    if (too_much_before || !exceeds(0, remainder_of(ordered, delivered))) return;
    audit_.report(ViolationCode::kDemand, path.dot("deliveries"), "with this stop ", name, " gets ",
                  delivered, " of ", audit_.product_id(product), ", but ordered only ", ordered);
  }

  const VehicleType& type_;
  const Plan::Trip& trip_;
  const PlanPath& path_;
  Audit& audit_;
  const Problem& problem_;
  std::map<int, Tank> tanks_;  // per compartment that the plan names, real or not
};

}  // namespace

void check_cargo(const VehicleType& type, const Plan::Trip& trip, const PlanPath& path,
                 Audit& audit) {
  CargoCheck(type, trip, path, audit).run();
}

}  // namespace hpso::checker
