#include "stowage/layout.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <unordered_map>

namespace hpso::stowage {

Layout::Layout(std::span<const Compartment> compartments, int product_count)
    : compartment_count_(static_cast<int>(compartments.size())) {
  if (compartment_count_ > limits::kCompartments) throw std::length_error("too many compartments");
  form_groups(compartments);
  number_states();
  form_kinds(compartments, product_count);
}

bool Layout::dedicated() const {
  std::bitset<limits::kCompartments> claimed;
  for (const Kind& kind : kinds_) {
    if ((claimed & kind.groups).any()) return false;
    claimed |= kind.groups;
  }
  return true;
}

void Layout::form_groups(std::span<const Compartment> compartments) {
  std::vector<int> first_of_family;
  for (int index = 0; index < compartment_count_; ++index) {
    const Compartment& compartment = compartments[index];
    if (compartment.capacity <= 0) continue;
    capacity_ += compartment.capacity;
    granule_ = std::gcd(granule_, compartment.capacity);

    const auto relative = std::find_if(
        first_of_family.begin(), first_of_family.end(),
        [&](int first) { return compartments[first].products == compartment.products; });
    const int family = static_cast<int>(relative - first_of_family.begin());
    if (relative == first_of_family.end()) first_of_family.push_back(index);

    const auto twin = std::find_if(groups_.begin(), groups_.end(), [&](const Group& group) {
      return group.capacity == compartment.capacity && group.family == family;
    });
    if (twin == groups_.end()) {
      groups_.push_back({.capacity = compartment.capacity, .members = {index}, .family = family});
    } else {
      twin->members.push_back(index);
    }
  }
  granule_ = std::max<Quantity>(granule_, 1);
  std::stable_sort(groups_.begin(), groups_.end(),
                   [](const Group& a, const Group& b) { return a.capacity > b.capacity; });
}

void Layout::number_states() {
  for (Group& group : groups_) {
    group.stride = state_count_;
    state_count_ = std::min(state_count_ * (group.size() + 1), kMostExactStates + 1);
  }
  if (exact()) return;
  for (Group& group : groups_) group.stride = 0;
}

void Layout::form_kinds(std::span<const Compartment> compartments, int product_count) {
  Kind unnamed;             // what a product gets if no compartment names it
  std::vector<Kind> named;  // per product, what it gets on top
  for (std::size_t index = 0; index < groups_.size(); ++index) {
    const Group& group = groups_[index];
    const auto admit = [&](Kind& kind) {
      kind.groups.set(index);
      kind.capacity += group.capacity * group.size();
    };
    const std::vector<int>& only = compartments[group.members.front()].products.only;
    if (only.empty()) {
      admit(unnamed);
      continue;
    }
    named.resize(product_count);
    for (const int product : only) {
      if (!named[product].groups[index]) admit(named[product]);
    }
  }
  if (named.empty()) kinds_.push_back(unnamed);

  std::unordered_map<std::bitset<limits::kCompartments>, int> known;
  for (const Kind& extra : named) {
    const auto [entry, fresh] = known.try_emplace(extra.groups, static_cast<int>(kinds_.size()));
    if (fresh) kinds_.push_back({unnamed.groups | extra.groups, unnamed.capacity + extra.capacity});
    kind_of_.push_back(entry->second);
  }
}

}  // namespace hpso::stowage
