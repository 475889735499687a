#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/insert/insertion_generator.h"
#include "search/rules/part_loader.h"

namespace hpso::search {

// Chooses the drops that bring a request most cheaply, by a small depth-first search. Each drop but
// the last takes only what fits; the last may overload its trip, or leave some goods behind.
class SplitSelector {
 public:
  static constexpr int kMostDrops = 12;

  struct Drop {
    const Insertion* insertion = nullptr;
    Goods goods;
  };
  struct Terms {
    const Cost* worth = nullptr;  // per order and Quantity, of what stays behind
    int most_drops = kMostDrops;
  };

  SplitSelector(WorkingSolution& plan, InsertionEvaluator& evaluator,
                const InsertionOptions& options);

  // From what the generator has just gathered. Empty if nothing beats its bound. The drops last
  // until the next call of either.
  std::span<const Drop> choose(const InsertionRequest& request, InsertionGenerator& generator,
                               const Terms& terms);

 private:
  // The state after some drops.
  struct Node {
    Goods rest;
    Cost cost = 0;
    int depth = 0;
    int visits = 0;  // that are left
    int openings = 0;
  };
  struct Part {
    Insertion* insertion = nullptr;
    Cost cost = 0;
    Quantity total = 0;
    std::size_t first_amount = 0;  // in `part_amounts_`
  };

  [[nodiscard]] Quantity* row(std::vector<Quantity>& table, int index) const {
    return &table[static_cast<std::size_t>(index) * data_.most_orders];
  }
  [[nodiscard]] bool is_open(const Insertion& insertion, const Node& node) const;
  Cost price(const Insertion& insertion, const Goods& goods, LoadExcess load, Cost bound);
  Cost excess_over_estimates(std::span<const Drop> drops);
  void record(int depth, const Insertion& insertion, const Quantity* amounts, Cost value);
  Quantity most_in_time(const Insertion& insertion, Quantity quantity);
  void list_part(Insertion& insertion, const Node& node, bool follows_sharing);
  void list_parts(const Node& node);
  Node after(const Node& node, const Part& part);
  void split(Node node);

  WorkingSolution& plan_;
  const SearchData& data_;
  InsertionEvaluator& evaluator_;
  const InsertionOptions& options_;
  PartLoader loader_;
  SharingProbe probe_;

  const InsertionRequest* request_ = nullptr;
  Terms terms_;
  int order_count_ = 0;
  std::span<Insertion> insertions_;
  Cost bound_ = 0;
  bool has_answer_ = false;  // that brings all
  std::vector<Part> parts_;  // of all depths on the path
  std::vector<Quantity> part_amounts_;
  std::array<Part, kMostDrops> path_;
  std::vector<Quantity> rests_;    // a row per depth
  std::vector<Quantity> offered_;  // one row
  std::vector<Quantity> best_amounts_;
  std::array<Drop, kMostDrops> best_;
  int best_size_ = 0;
};

}  // namespace hpso::search
