#pragma once

#include <map>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso {

// How much the routes so far use of what all routes share: orders, stock and visits.
class ResourceUsage {
 public:
  explicit ResourceUsage(const Problem& problem)
      : problem_(problem), delivered_(problem.orders.size()), visits_(problem.customers.size()) {}

  // A stop without drops uses nothing. `depot` is kNone for cargo from on board.
  void add(int depot, const Itinerary::Stop& stop) { change(depot, stop, 1); }
  void remove(int depot, const Itinerary::Stop& stop) { change(depot, stop, -1); }
  void add(const Itinerary::Trip& trip);
  void remove(const Itinerary::Trip& trip);

  [[nodiscard]] Quantity delivered(int order) const { return delivered_[order]; }
  [[nodiscard]] int visits(int customer) const { return visits_[customer]; }
  [[nodiscard]] Quantity drawn(int depot, int product) const;
  [[nodiscard]] Quantity stock_left(int depot, int product) const;

 private:
  void change(int depot, const Itinerary::Stop& stop, int sign);

  const Problem& problem_;
  std::vector<Quantity> delivered_;                // per order
  std::vector<int> visits_;                        // per customer
  std::map<std::pair<int, int>, Quantity> drawn_;  // per depot and product, where stock is limited
};

}  // namespace hpso
