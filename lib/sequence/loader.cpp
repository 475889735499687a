#include "sequence/loader.h"

#include <algorithm>

namespace hpso::sequence {

Loader::Loader(const Problem& problem)
    : problem_(problem), entries_(problem.orders.size() + problem.products.size()) {
  for (const Compartment& compartment : problem.vehicle_types.front().compartments) {
    capacities_.push_back(compartment.capacity);
  }
  std::vector<int> order_counts(problem.products.size());
  for (const Order& order : problem.orders) ++order_counts[order.product];
  Queue::Entry* storage = entries_.data();
  for (const int count : order_counts) {
    queues_.emplace_back(storage);
    storage += count + 1;
  }
  waiting_.reserve(queues_.size());
  contents_.resize(capacities_.size());
  aboard_.resize(capacities_.size());
}

void Loader::line_up(std::span<const int> sequence) {
  for (Queue& queue : queues_) queue.clear();
  length_ = static_cast<int>(sequence.size());
  for (int position = 0; position < length_; ++position) {
    const Customer& customer = problem_.customers[sequence[position]];
    for (int index = customer.first_order; index < customer.end_order; ++index) {
      const Order& order = problem_.orders[index];
      queues_[order.product].push(position, index, order.quantity);
    }
  }
}

void Loader::begin(Strategy strategy) {
  strategy_ = strategy;
  waiting_.clear();
  for (Queue& queue : queues_) {
    queue.rewind();
    if (queue.total() > 0) waiting_.push_back(&queue);
  }
  if (strategy != Strategy::kS3) return;
  std::sort(waiting_.begin(), waiting_.end(), [](const Queue* a, const Queue* b) {
    return a->total() != b->total() ? a->total() > b->total() : a < b;
  });
}

std::span<Queue*> Loader::load_trip() {
  std::erase_if(waiting_, [](const Queue* queue) { return queue->unloaded() == 0; });
  filled_ = aboard_count_ = 0;
  if (strategy_ == Strategy::kS1) {
    load_by_first_appearance();
  } else {
    if (strategy_ == Strategy::kS2) load_full_compartments();
    load_product_by_product();
  }
  return {aboard_.data(), aboard_count_};
}

std::vector<int> Loader::stowage() const {
  std::vector<int> products(capacities_.size(), kNone);
  for (std::size_t index = 0; index < filled_; ++index) {
    products[index] = product_of(contents_[index]);
  }
  return products;
}

void Loader::fill_compartment(Queue* queue) {
  if (!queue->aboard()) aboard_[aboard_count_++] = queue;
  queue->load(capacities_[filled_]);
  contents_[filled_++] = queue;
}

// S1. Later customers top a compartment up, so it gets all that it can hold.
void Loader::load_by_first_appearance() {
  while (has_empty_compartment() && filled_ < waiting_.size()) {
    Queue* first = nullptr;
    int first_position = length_;
    for (Queue* queue : waiting_) {
      if (queue->aboard() || queue->front().position >= first_position) continue;
      first = queue;
      first_position = queue->front().position;
    }
    fill_compartment(first);
  }
}

// S2. The paper walks the customers, and at each the products, until a product's buffer reaches the
// next compartment's capacity. This jumps from one such event to the next.
void Loader::load_full_compartments() {
  int walk_position = 0;
  const Queue* walk_product = queues_.data();
  while (has_empty_compartment()) {
    const Quantity capacity = capacities_[filled_];
    Queue* first = nullptr;
    int first_position = length_;
    for (Queue* queue : waiting_) {
      if (queue->unloaded() < capacity) continue;
      // If a buffer already exceeds a small compartment, it is loaded when the walk next reaches
      // its product.
      const int next_turn = walk_position + (queue < walk_product ? 1 : 0);
      const int position = std::max(queue->position_reaching(capacity), next_turn);
      if (position >= first_position) continue;
      first = queue;
      first_position = position;
    }
    if (first == nullptr) return;
    fill_compartment(first);
    walk_position = first_position;
    walk_product = first;
  }
}

// S3, and what is left in the buffers of S2.
void Loader::load_product_by_product() {
  for (Queue* queue : waiting_) {
    while (queue->unloaded() > 0) {
      if (!has_empty_compartment()) return;
      fill_compartment(queue);
    }
  }
}

}  // namespace hpso::sequence
