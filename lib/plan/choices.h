#pragma once

#include <array>
#include <cstdint>

namespace hpso {

// The choices of one run of an algorithm, so that running it again and again tries every
// combination. Choice 0 should be a good guess, since late choices of a long run are always 0.
class Choices {
 public:
  Choices() = default;
  // Repeats the choices that gave `code`.
  explicit Choices(std::uint64_t code) : code_(code) {}

  // From 0 to count - 1.
  int choose(int count) {
    const auto base = static_cast<std::uint64_t>(count);
    if (size_ == kMostChoices || radix_ > kMostCodes / base) return 0;
    const auto choice = static_cast<int>(code_ < radix_ ? 0 : code_ / radix_ % base);
    counts_[size_++] = base;
    radix_ *= base;
    return choice;
  }

  [[nodiscard]] std::uint64_t code() const { return code_; }

  // Prepares the run with the next combination. Returns false after the last.
  bool advance() {
    while (size_ > 0) {
      const std::uint64_t base = counts_[--size_];
      radix_ /= base;
      if (code_ / radix_ + 1 < base) {
        code_ += radix_;
        radix_ = 1;
        size_ = 0;
        return true;
      }
      code_ %= radix_;
    }
    return false;
  }

 private:
  static constexpr int kMostChoices = 12;
  static constexpr std::uint64_t kMostCodes = std::uint64_t{1} << 62U;

  std::uint64_t code_ = 0;  // a digit for each choice, the first lowest
  std::uint64_t radix_ = 1;
  std::array<std::uint64_t, kMostChoices> counts_;
  int size_ = 0;
};

}  // namespace hpso
