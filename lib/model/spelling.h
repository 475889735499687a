// Finds what a misspelt word may stand for. The program shares it, so it is all in this header.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

namespace hpso {

// Insertions, deletions, changes and swaps of neighbours.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] != b[j - 1] ? 1 : 0)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    before.swap(last);
    last.swap(row);
  }
  return last.back();
}

// The candidate that `word` may be a slip for; null if there is none. `key_of` gives one text for
// all spellings that count as equal.
template <class KeyOf>
const std::string* closest_spelling(std::string_view word,
                                    const std::vector<std::string>& candidates,
                                    const KeyOf& key_of) {
  const std::string key = key_of(word);
  const std::size_t allowed = key.size() < 2 ? 0 : std::max<std::size_t>(1, key.size() / 3);
  std::size_t least = allowed + 2;
  const std::string* best = nullptr;
  for (const std::string& candidate : candidates) {
    const std::string other = key_of(candidate);
    std::size_t distance = edit_distance(key, other);
    if (distance > allowed) {
      // "vehicles" for "vehicle_types", "time_limit" for "time_limit_seconds"
      const std::string_view stem = std::string_view(key).substr(0, key.size() - 1);
      if (key.size() < 3 || (!other.starts_with(stem) && !other.ends_with(key))) continue;
      distance = allowed + 1;
    }
    if (distance < least) {
      least = distance;
      best = &candidate;
    }
  }
  return best;
}

}  // namespace hpso
