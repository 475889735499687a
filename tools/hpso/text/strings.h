// Small operations on UTF-8 text. None depends on the locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "display/words.h"

namespace hpso::cli {

using display::counted;
using display::display_width;
using display::join;
using display::printable;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool all_digits(std::string_view text);  // false if empty

// The length of the longest start of `bytes` that is UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

// One Unicode character.
std::string utf8_text(int code);

// Without the spaces at its ends, no-break and zero-width ones included.
std::string_view trim(std::string_view text);

// The trimmed, non-empty pieces between any of the ASCII `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
// Whether `word` is among the `words`, which spaces part.
bool is_one_of(std::string_view word, std::string_view words);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
// With the full-width forms of East Asian keyboards as ASCII.
std::string narrow(std::string_view text);
// With every line ending in '\n'.
std::string unify_line_ends(std::string_view text);

// The same for spellings that differ in letter case, Unicode form or runs of spaces.
std::string fold(std::string_view text);
// The same for "Service Time", "service_time" and "serviceTime".
std::string name_key(std::string_view text);

// A finite number as C writes it, and nothing else.
std::optional<double> to_number(std::string_view text);
// The shortest text that reads back as `value`.
std::string number_text(double value);
// The same after rounding to so many significant digits.
std::string rounded_text(double value, int digits = 6);

// A user's value for a message: printable, in quotes, and cut if it is long.
std::string quote(std::string_view text);

// "; did you mean "x"?" for the candidate that `word` may be a slip for; else empty.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace hpso::cli
