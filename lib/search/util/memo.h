#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hpso::search {

// Spreads the bits of a number, so that sums of results make good keys for multisets.
inline std::uint64_t mix(std::uint64_t bits) {
  // Without this offset, mix(2 * x) would often be 2 * mix(x).
  bits += 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
  bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

// Remembers recent results under 64-bit hashes. A new entry replaces the one in its slot.
template <class Value>
class Memo {
 public:
  // With `bits` of 0 it takes next to no memory.
  explicit Memo(unsigned bits) : entries_(std::size_t{1} << bits) {}

  // Calls compute(value) unless the key is known. The reference lasts until the next call.
  template <class Compute>
  const Value& get(std::uint64_t key, Compute compute) {
    Entry& entry = entries_[(key >> 1U) & (entries_.size() - 1)];
    if (entry.key != (key | 1U)) {
      compute(entry.value);
      entry.key = key | 1U;
    }
    return entry.value;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;  // odd if in use
    Value value{};
  };

  std::vector<Entry> entries_;
};

}  // namespace hpso::search
