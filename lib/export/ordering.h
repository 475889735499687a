#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hpso::output {

using SortKey = std::pair<double, double>;

// A stable sort. All kinds of items share the code that sorts their keys, which keeps it small.
template <class Item, class KeyOf>
std::vector<Item> in_order_of(std::vector<Item> items, KeyOf key_of) {
  std::vector<std::pair<SortKey, std::size_t>> keys;
  // A NaN, which absurd amounts can give, would take the sort out of its bounds.
  const auto ordered = [](double key) { return std::isnan(key) ? 0 : key; };
  for (const Item& item : items) {
    const SortKey key = key_of(item);
    keys.emplace_back(SortKey(ordered(key.first), ordered(key.second)), keys.size());
  }
  std::sort(keys.begin(), keys.end());
  std::vector<Item> sorted;
  for (const auto& [key, index] : keys) sorted.push_back(std::move(items[index]));
  return sorted;
}

}  // namespace hpso::output
