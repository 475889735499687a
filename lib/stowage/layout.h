#pragma once

#include <bitset>
#include <span>
#include <vector>

#include "model/limits.h"
#include "model/problem.h"

namespace hpso::stowage {

// The states of 12 compartments that all differ.
inline constexpr int kMostExactStates = 4096;

// A hold with its symmetries removed. Compartments that are alike form a group, and products that
// the same groups admit form a kind. A state tells how many compartments of each group are free,
// as one number in mixed radix.
class Layout {
 public:
  struct Group {
    Quantity capacity = 0;     // of each member
    std::vector<int> members;  // indices of compartments
    int family = 0;            // the same for groups that admit the same products
    int stride = 0;            // what one free member adds to a state; 0 if not `exact`

    [[nodiscard]] int size() const { return static_cast<int>(members.size()); }
  };
  struct Kind {
    std::bitset<limits::kCompartments> groups;  // those that admit it
    Quantity capacity = 0;                      // of all their members
  };

  // Throws std::length_error past limits::kCompartments.
  Layout(std::span<const Compartment> compartments, int product_count);

  // By falling capacity. Compartments that hold nothing are left out.
  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
  [[nodiscard]] const std::vector<Kind>& kinds() const { return kinds_; }
  [[nodiscard]] int kind_of(int product) const { return kind_of_.empty() ? 0 : kind_of_[product]; }

  [[nodiscard]] int compartment_count() const { return compartment_count_; }
  [[nodiscard]] Quantity capacity() const { return capacity_; }
  [[nodiscard]] Quantity granule() const { return granule_; }  // divides every capacity

  // Capped at kMostExactStates + 1.
  [[nodiscard]] int state_count() const { return state_count_; }
  [[nodiscard]] bool exact() const { return state_count_ <= kMostExactStates; }

  // Whether products of different kinds never compete for a compartment.
  [[nodiscard]] bool dedicated() const;

 private:
  void form_groups(std::span<const Compartment> compartments);
  void number_states();
  void form_kinds(std::span<const Compartment> compartments, int product_count);

  std::vector<Group> groups_;
  std::vector<Kind> kinds_;
  std::vector<int> kind_of_;  // per product; empty: all are of kind 0
  int compartment_count_;
  Quantity capacity_ = 0;
  Quantity granule_ = 0;
  int state_count_ = 1;
};

}  // namespace hpso::stowage
