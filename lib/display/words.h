// Numbers and words as people read them. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::display {

// "1234.5": at most `decimals` places, without trailing zeros or an exponent.
std::string plain_number(double value, int decimals = 6);
// "1234.5 t"; the unit may be empty.
std::string labelled_number(double value, const std::string& unit, int decimals = 2);
// The same for an amount that is computed rather than ordered: only a small one has many places.
std::string rounded_amount(double value, const std::string& unit);
// "1 trip", "2 trips"
std::string counted(std::size_t count, std::string_view noun);

std::string join(const std::vector<std::string>& pieces, std::string_view separator);
// Skips the empty pieces.
std::string join_filled(std::vector<std::string> pieces, std::string_view separator);

// Safe for a terminal: control characters and stray bytes are spelt out.
std::string printable(std::string_view text);
// Terminal columns.
std::size_t display_width(std::string_view text);

struct Character {
  int code = -1;  // -1: a byte that is not UTF-8
  std::size_t size = 1;
};

// `text` is not empty.
Character first_character(std::string_view text);

}  // namespace hpso::display
