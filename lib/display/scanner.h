#pragma once

#include <optional>
#include <string_view>

namespace hpso::display {

constexpr char in_lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

// Takes the parts of a date, a time or a zone's rule off the front of a text.
struct Scanner {
  // In either case of letters.
  bool accept(std::string_view lower_case) {
    if (rest.size() < lower_case.size()) return false;
    for (std::size_t index = 0; index < lower_case.size(); ++index) {
      if (in_lower_case(rest[index]) != lower_case[index]) return false;
    }
    rest.remove_prefix(lower_case.size());
    return true;
  }

  void skip_spaces() {
    while (accept(" ")) continue;
  }

  [[nodiscard]] bool at_digit() const { return !rest.empty() && rest[0] >= '0' && rest[0] <= '9'; }

  std::optional<int> number(int least_digits, int most_digits, int largest) {
    int value = 0;
    int digits = 0;
    for (; digits < most_digits && at_digit(); ++digits) {
      value = 10 * value + (rest[0] - '0');
      rest.remove_prefix(1);
    }
    if (digits < least_digits || value > largest) return std::nullopt;
    return value;
  }

  std::string_view rest;
};

}  // namespace hpso::display
