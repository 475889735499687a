#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "stowage/layout.h"
#include "stowage/lot.h"

namespace hpso::stowage {

// One way to answer Hold's two queries. Each suits some layouts, which must outlive it.
class PackingOracle {
 public:
  virtual ~PackingOracle() = default;

  [[nodiscard]] virtual bool fits(std::span<const Lot> lots) const = 0;
  [[nodiscard]] virtual Quantity room_beside(std::span<const Lot> lots, int product) const = 0;
};

inline constexpr int kMostTabulatedStates = 256;

// For a layout of one group: counts compartments.
std::unique_ptr<PackingOracle> make_counting_oracle(const Layout& layout);

// For up to kMostTabulatedStates states: follows all the states that lots can leave, as bits.
std::unique_ptr<PackingOracle> make_table_oracle(const Layout& layout);

// For any layout: searches for a packing.
std::unique_ptr<PackingOracle> make_search_oracle(const Layout& layout);

// What Hold::stow returns, by the same search.
std::optional<std::vector<int>> search_stowage(const Layout& layout, std::span<const Lot> lots);

// For a dedicated layout: compares each lot with its own compartments, and asks `general` where
// two lots are of one kind.
std::unique_ptr<PackingOracle> make_dedicated_oracle(const Layout& layout,
                                                     std::unique_ptr<PackingOracle> general);

}  // namespace hpso::stowage
