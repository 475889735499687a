#pragma once

#include <span>
#include <vector>

#include "model/problem.h"
#include "sequence/queue.h"
#include "sequence/settings.h"

namespace hpso::sequence {

// The paper's "first process": fills the compartments, trip after trip, from the demand that is
// left along a sequence. Allocates only when it is constructed.
class Loader {
 public:
  explicit Loader(const Problem& problem);
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;

  // Any customers, each at most once.
  void line_up(std::span<const int> sequence);

  // Starts over with all the demand of the sequence. `strategy` is S1, S2 or S3.
  void begin(Strategy strategy);

  // Loads the next trip once the last one is delivered. Returns the products aboard, for the caller
  // to reorder at will; none when all demand is met.
  [[nodiscard]] std::span<Queue*> load_trip();

  // Of the latest trip: per compartment its product, or kNone.
  [[nodiscard]] std::vector<int> stowage() const;

 private:
  [[nodiscard]] int product_of(const Queue* queue) const {
    return static_cast<int>(queue - queues_.data());
  }
  [[nodiscard]] bool has_empty_compartment() const { return filled_ < capacities_.size(); }
  void fill_compartment(Queue* queue);
  void load_by_first_appearance();
  void load_full_compartments();
  void load_product_by_product();

  const Problem& problem_;
  std::vector<Quantity> capacities_;
  std::vector<Queue::Entry> entries_;  // the storage of the queues
  std::vector<Queue> queues_;          // per product
  int length_ = 0;                     // of the sequence
  Strategy strategy_ = Strategy::kS1;
  std::vector<Queue*> waiting_;   // with demand left; by falling total for S3, else by product
  std::vector<Queue*> contents_;  // per compartment, valid below filled_
  std::vector<Queue*> aboard_;    // valid below aboard_count_
  std::size_t filled_ = 0;
  std::size_t aboard_count_ = 0;
};

}  // namespace hpso::sequence
