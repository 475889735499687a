#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "model/problem.h"
#include "stowage/lot.h"

namespace hpso::stowage {

// All the ways to share unbound compartments among a few lots, so that one pass finds the way that
// leaves the least behind.
class SharingTable {
 public:
  static constexpr int kMostLots = 8;

  // Covers no lots at all.
  SharingTable() = default;
  // Tabulates each number of lots up to `most_lots` that has few enough sharings.
  SharingTable(std::span<const Compartment> compartments, int most_lots);

  [[nodiscard]] bool covers(std::size_t lots) const { return lots < tables_.size(); }

  // Writes the capacity that each lot gets, and returns what stays behind.
  Quantity assign(std::span<const Lot> lots, Quantity* capacities) const;

 private:
  static constexpr std::size_t kLanes = 4;
  static constexpr std::size_t kMostSharings = 256;
  // The capacities that lots get, the largest first.
  using Sharing = std::array<Quantity, kMostLots>;
  struct Table {
    std::vector<Sharing> sharings;  // a multiple of kLanes
    // The same, one rank after the other. Doubles, for which every x86-64 has vector instructions.
    std::vector<double> by_rank;
  };

  static Table tabulate(std::span<const Compartment> compartments, int lots);
  // With the number of lots known to the compiler, which unrolls the loops over them.
  template <std::size_t kLots>
  static std::size_t best_sharing(const Table& table, const std::array<double, kLots>& sizes);
  // For at least kLots.
  template <std::size_t kLots>
  Quantity assign_lots(std::span<const Lot> lots, Quantity* capacities) const;

  std::vector<Table> tables_;  // by the number of lots
};

}  // namespace hpso::stowage
