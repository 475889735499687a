#pragma once

#include <array>
#include <cstdint>

namespace hpso::stowage {

// A set of a layout's states, one bit each. Unlike std::bitset it shifts without branching.
template <unsigned kWords>
class StateSet {
 public:
  void insert(unsigned state) { words_[state / 64] |= std::uint64_t{1} << (state % 64); }

  [[nodiscard]] bool meets(const StateSet& other) const {
    std::uint64_t common = 0;
    for (unsigned word = 0; word < kWords; ++word) common |= words_[word] & other.words_[word];
    return common != 0;
  }

  // Inserts s - step for each state s that is in both `from` and `filter`.
  void insert_lowered(const StateSet& from, const StateSet& filter, unsigned step) {
    if constexpr (kWords == 1) {
      words_[0] |= (from.words_[0] & filter.words_[0]) >> step;
    } else {
      std::array<std::uint64_t, kWords + kWords> padded{};
      for (unsigned word = 0; word < kWords; ++word) {
        padded[word] = from.words_[word] & filter.words_[word];
      }
      const unsigned skip = step / 64;
      const unsigned bits = step % 64;
      for (unsigned word = 0; word < kWords; ++word) {
        // In two shifts, because one of 64 bits is undefined.
        const std::uint64_t carried = (padded[word + skip + 1] << 1U) << (63 - bits);
        words_[word] |= (padded[word + skip] >> bits) | carried;
      }
    }
  }

 private:
  std::array<std::uint64_t, kWords> words_{};
};

}  // namespace hpso::stowage
