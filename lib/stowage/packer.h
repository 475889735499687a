#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "stowage/layout.h"
#include "stowage/lot.h"

namespace hpso::stowage {

// One depth-first search for a packing that leaves room. It is exhaustive on an exact layout, and
// otherwise gives up after a number of steps. The path that it takes depends neither on the order
// of the lots nor on when it is told to stop. It lives on the stack and does not allocate.
class Packer {
 public:
  // Leaves out the lot with index `skipped`, if any.
  Packer(const Layout& layout, std::span<const Lot> lots, int steps, int skipped = kNone);

  // The most room found for `product`, or kNoRoom. Stops at the first packing that leaves `enough`.
  // With kNone for a product, all free compartments count as room.
  Quantity search(int product, Quantity enough);

  // Whether the search ran out of steps.
  [[nodiscard]] bool gave_up() const { return steps_ < 0; }

  // For each compartment, the index of its lot or kNone. Only after a search that found `enough`.
  [[nodiscard]] std::vector<int> packing() const;

 private:
  struct Item {
    Quantity need;        // rounded up to what compartments can offer
    Quantity need_after;  // of all later items
    int kind;
    int lot;
  };
  struct Choice {
    int group;
    int item;
  };

  // Each returns true when the search is over.
  bool place(int item);
  bool cover(int item, int first_group, Quantity need, Quantity offered);
  bool finish_cover(int item, int first_group, int end_group);
  bool record_packing();

  [[nodiscard]] bool admits(int item, int group) const;
  [[nodiscard]] bool may_improve(int item, Quantity need) const;
  bool first_visit(int item);
  void take(int item, int group);
  void put_back();
  void change_free(int group, int change);

  // Keeps the stack small. Only holds with many equal compartments take more items.
  static constexpr int kRememberedItems = 32;
  static constexpr int kVisitWords = kRememberedItems * kMostExactStates / 64;

  const Layout& layout_;
  const Layout::Kind* wanted_ = nullptr;  // null: any
  int steps_;
  bool too_much_ = false;
  int item_count_ = 0;
  int choice_count_ = 0;
  int free_count_ = 0;
  int state_ = 0;
  int items_visited_ = 0;
  Quantity free_capacity_ = 0;
  Quantity room_ = 0;  // the free capacity that admits the wanted kind
  Quantity best_ = kNoRoom;
  Quantity enough_ = 0;

  // Clearing these would take longer than most searches. Each part is written before it is read.
  std::array<Item, limits::kCompartments> items_;
  std::array<Choice, limits::kCompartments> choices_;
  std::array<int, limits::kCompartments> free_;     // per group
  std::array<std::uint64_t, kVisitWords> visited_;  // per item, the states in which it was placed
};

}  // namespace hpso::stowage
