#include "wire/json_syntax.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace hpso::wire::json {
namespace {

constexpr std::string_view kJsonSpaces = " \t\r\n";

// Both return `at` unless a whole one starts there.
std::size_t past_comment(std::string_view text, std::size_t at) {
  if (text.substr(at, 2) == "//") return std::min(text.find_first_of("\r\n", at), text.size());
  const std::size_t end = text.substr(at, 2) == "/*" ? text.find("*/", at + 2) : text.npos;
  return end == text.npos ? at : end + 2;
}

std::size_t past_bare_word(std::string_view text, std::size_t at) {
  const std::string_view word = text[at] == 'I' ? "Infinity" : "NaN";
  return text.substr(at).starts_with(word) ? at + word.size() : at;
}

std::size_t past_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  return std::min(at + 1, text.size());
}

void blank_trailing_comma(std::string& text) {
  const std::size_t comma = text.find_last_not_of(kJsonSpaces);
  if (comma == text.npos || comma == 0 || text[comma] != ',') return;
  const std::size_t before = text.find_last_not_of(kJsonSpaces, comma - 1);
  if (before != text.npos && text[before] != '[' && text[before] != '{') text[comma] = ' ';
}

// Removes the digits at the start of `text`, and returns them.
std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// Removes the first character if it is one of `symbols`.
bool take_one_of(std::string_view& text, std::string_view symbols) {
  const bool found = !text.empty() && symbols.find(text[0]) != symbols.npos;
  if (found) text.remove_prefix(1);
  return found;
}

struct JsonNumber {
  bool negative = false;
  std::string_view whole, fraction, exponent;
  bool negative_exponent = false;
};

std::optional<JsonNumber> split_number(std::string_view text) {
  JsonNumber number;
  number.negative = take_one_of(text, "-");
  number.whole = take_digits(text);
  if (number.whole.empty() || (number.whole.size() > 1 && number.whole[0] == '0')) return {};
  if (take_one_of(text, ".")) {
    number.fraction = take_digits(text);
    if (number.fraction.empty()) return {};
  }
  if (take_one_of(text, "eE")) {
    number.negative_exponent = text.starts_with('-');
    take_one_of(text, "+-");
    number.exponent = take_digits(text);
    if (number.exponent.empty()) return {};
  }
  return text.empty() ? std::optional(number) : std::nullopt;
}

}  // namespace

StrictJson strict_json(std::string_view text) {
  const auto matters = [](char c) {
    return c == '"' || c == '/' || c == ']' || c == '}' || c == 'I' || c == 'N';
  };
  StrictJson strict;
  std::string& result = strict.text;
  result.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t next = std::find_if(text.begin() + at, text.end(), matters) - text.begin();
    result += text.substr(at, next - at);
    if (next == text.size()) break;
    const char symbol = text[next];
    if (symbol == '"' || symbol == ']' || symbol == '}') {
      if (symbol != '"') blank_trailing_comma(result);
      at = symbol == '"' ? past_string(text, next) : next + 1;
      result += text.substr(next, at - next);
      continue;
    }
    at = symbol == '/' ? past_comment(text, next) : past_bare_word(text, next);
    if (at == next) {
      result += text.substr(next);  // the parser stops here
      break;
    }
    const std::string_view part = text.substr(next, at - next);
    if (symbol == '/') {
      for (const char c : part) result += c == '\n' || c == '\r' ? c : ' ';
    } else {
      result.insert(result.size() - (result.ends_with('-') ? 1 : 0), 1, '"').append(part) += '"';
      strict.added_quotes.push_back(result.size() - 1);
    }
  }
  return strict;
}

bool is_json_number(std::string_view text) { return split_number(text).has_value(); }

std::optional<std::int64_t> exact_integer(std::string_view number) {
  const std::optional<JsonNumber> parts = split_number(number);
  if (!parts) return std::nullopt;
  std::string digits = std::string(parts->whole).append(parts->fraction);
  const std::size_t significant = digits.find_last_not_of('0') + 1;
  if (significant == 0) return 0;
  std::int32_t exponent = 0;
  const std::string_view power = parts->exponent.empty() ? "0" : parts->exponent;
  if (std::from_chars(power.data(), power.data() + power.size(), exponent).ec != std::errc()) {
    return std::nullopt;
  }
  // The digits before the point, once the exponent has moved it.
  const std::int64_t length =
      std::ssize(parts->whole) + (parts->negative_exponent ? -1 : 1) * std::int64_t{exponent};
  constexpr std::int64_t kMostDigits = 19;
  const auto kept = static_cast<std::int64_t>(significant);
  if (length < kept || length > kept + kMostDigits) return std::nullopt;
  digits.resize(length, '0');
  if (parts->negative) digits.insert(0, 1, '-');
  std::int64_t value = 0;
  const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return read.ec == std::errc() ? std::optional(value) : std::nullopt;
}

std::optional<double> nearest_double(std::string_view number) {
  const std::optional<JsonNumber> parts = split_number(number);
  if (!parts) return std::nullopt;
  constexpr std::int64_t kBeyondAnyText = 1'000'000'000'000;
  std::int64_t exponent = 0;
  for (const char digit : parts->exponent) {
    exponent = std::min(exponent * 10 + (digit - '0'), kBeyondAnyText);
  }
  if (parts->negative_exponent) exponent = -exponent;
  // strtod takes the locale's decimal mark, so it gets none. Not every libc++ has from_chars.
  const std::string plain = std::string(parts->whole).append(parts->fraction) + 'e' +
                            std::to_string(exponent - std::ssize(parts->fraction));
  const double value = std::strtod(plain.c_str(), nullptr);
  if (!std::isfinite(value)) return std::nullopt;
  return parts->negative ? -value : value;
}

int line_at(std::string_view text, std::size_t offset) {
  int line = 1;
  for (std::size_t at = 0; at < offset; ++at) {
    const std::string_view rest = text.substr(at);
    const bool lone_return =
        text[at] == '\r' && !rest.starts_with("\r\n") && !rest.starts_with("\r\r\n");
    if (text[at] == '\n' || lone_return) ++line;
  }
  return line;
}

}  // namespace hpso::wire::json
