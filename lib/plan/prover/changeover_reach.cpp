#include "plan/prover/changeover_reach.h"

namespace hpso {

ChangeoverReach::ChangeoverReach(const Problem& problem)
    : problem_(problem), ordered_(problem.products.size()) {
  for (const Order& order : problem.orders) ordered_[order.product] = true;
}

bool ChangeoverReach::reaches(int vehicle_type, int compartment, int product) {
  const Compartment& own = problem_.vehicle_types[vehicle_type].compartments[compartment];
  if (!is_forbidden(own.last_product, product)) return true;
  std::vector<bool>& reached = known_[{vehicle_type, compartment}];
  if (reached.empty()) reached = search(own);
  return reached[product];
}

bool ChangeoverReach::is_forbidden(int from_product, int to_product) const {
  const Changeover* changeover = problem_.find_changeover(from_product, to_product);
  return changeover != nullptr && changeover->forbidden;
}

std::vector<bool> ChangeoverReach::search(const Compartment& compartment) const {
  std::vector<bool> reached(ordered_.size());
  std::vector<int> unreached;
  for (int product = 0; product < std::ssize(ordered_); ++product) {
    if (ordered_[product] && compartment.products.contains(product)) unreached.push_back(product);
  }
  for (std::vector<int> open = {compartment.last_product}; !open.empty();) {
    const int from = open.back();
    open.pop_back();
    for (const int to : unreached) {
      if (is_forbidden(from, to)) continue;
      reached[to] = true;
      open.push_back(to);
    }
    std::erase_if(unreached, [&](int product) { return reached[product]; });
  }
  return reached;
}

}  // namespace hpso
