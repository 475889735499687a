#pragma once

#include <vector>

#include "search/moves/feasibility_repair.h"

namespace hpso::search {

// Gives the changed routes the vehicle types, and their trips the depots, that suit them best. It
// keeps a change only if that lowers the penalised cost within the caps.
class Refit {
 public:
  Refit(WorkingSolution& plan, const FeasibilityRepair& repair)
      : plan_(plan), data_(plan.data()), repair_(repair) {}

  void choose_vehicles(const Caps& caps);
  void choose_depots(const Caps& caps);
  // About the most that `choose_vehicles` can save.
  [[nodiscard]] Cost possible_saving() const;

 private:
  [[nodiscard]] Cost rough_cost(const Route& route, int vehicle) const;
  Cost load_penalty(const Route& route, int vehicle, const Caps& caps);
  void choose_vehicle(int index, const Caps& caps);
  void choose_depot(int index, const Caps& caps);

  WorkingSolution& plan_;
  const SearchData& data_;
  const FeasibilityRepair& repair_;
  std::vector<int> old_depots_;
};

}  // namespace hpso::search
