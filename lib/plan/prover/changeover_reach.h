#pragma once

#include <map>
#include <utility>
#include <vector>

#include "model/problem.h"

namespace hpso {

// Which products a compartment can ever hold, given its last product and the forbidden changeovers.
// A load of a third product, for which there is an order, can lift a ban.
class ChangeoverReach {
 public:
  explicit ChangeoverReach(const Problem& problem);

  bool reaches(int vehicle_type, int compartment, int product);

 private:
  [[nodiscard]] bool is_forbidden(int from_product, int to_product) const;
  [[nodiscard]] std::vector<bool> search(const Compartment& compartment) const;

  const Problem& problem_;
  std::vector<bool> ordered_;                               // per product
  std::map<std::pair<int, int>, std::vector<bool>> known_;  // per vehicle type and compartment
};

}  // namespace hpso
