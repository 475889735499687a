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
  // The capacities that lots get, the largest first.
  using Sharing = std::array<Quantity, kMostLots>;
  // One rank of several sharings. Doubles, for which every x86-64 has vector instructions.
  using Lanes = std::array<double, kLanes>;
  struct Table {
    std::vector<Sharing> sharings;
    std::vector<Lanes> blocks;  // `ranks` for each kLanes sharings
    int ranks = 0;
  };

  static Table tabulate(std::span<const Compartment> compartments, int lots);
  static std::size_t best_sharing(const Table& table, const std::array<double, kMostLots>& sizes);

  std::vector<Table> tables_;  // by the number of lots
};

}  // namespace hpso::stowage
