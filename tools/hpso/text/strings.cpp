#include "text/strings.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <new>

#include "model/spelling.h"

namespace hpso::cli {
namespace {

constexpr std::size_t kLongestQuote = 60;

using display::Character;
using display::first_character;

const utf8proc_uint8_t* as_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool is_blank(utf8proc_int32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  const bool zero_width = code == 0x200B || code == 0x200E || code == 0x200F || code == 0xFEFF;
  return zero_width || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS;
}

std::string fold_case(std::string_view text) {
  utf8proc_uint8_t* mapped = nullptr;
  const auto size = utf8proc_map(
      as_bytes(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
      static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                                     UTF8PROC_IGNORE | UTF8PROC_STABLE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, &std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size <= 0) return std::string(text);
  return {reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(size)};
}

}  // namespace

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    const Character next = first_character(bytes.substr(at));
    if (next.code < 0) break;
    at += next.size;
  }
  return at;
}

std::string_view trim(std::string_view text) {
  std::size_t begin = text.size();
  std::size_t end = begin;
  for (std::size_t at = 0; at < text.size();) {
    const Character next = first_character(text.substr(at));
    if (!is_blank(next.code)) {
      begin = std::min(begin, at);
      end = at + next.size;
    }
    at += next.size;
  }
  return text.substr(begin, end - begin);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    if (const auto piece = trim(text.substr(at, end - at)); !piece.empty()) pieces.push_back(piece);
    at = end + 1;
  }
  return pieces;
}

bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t end = std::min(words.find(' ', at), words.size());
    if (words.substr(at, end - at) == word) return true;
    at = end + 1;
  }
  return false;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string narrow(std::string_view text) {
  constexpr utf8proc_int32_t kShift = 0xFF01 - '!';
  std::string result;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (next.code >= '!' + kShift && next.code <= '~' + kShift) {
      result += static_cast<char>(next.code - kShift);
    } else {
      result += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return result;
}

std::string unify_line_ends(std::string_view text) {
  std::string result = replace_all(replace_all(text, "\r\r\n", "\n"), "\r\n", "\n");
  std::replace(result.begin(), result.end(), '\r', '\n');
  return result;
}

std::string fold(std::string_view text) {
  const bool ascii = std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
  const std::string plain = ascii ? std::string(text) : fold_case(text);
  std::string result;
  for (const char c : trim(plain)) {
    if (!is_blank(static_cast<unsigned char>(c) & 0x7F) || (c & 0x80) != 0) {
      result += is_letter(c) ? static_cast<char>(c | 0x20) : c;
    } else if (!result.ends_with(' ')) {
      result += ' ';
    }
  }
  return result;
}

std::string name_key(std::string_view text) {
  std::string key = fold(text);
  std::erase_if(key, [](char c) { return !is_letter(c) && !is_digit(c) && (c & 0x80) == 0; });
  return key;
}

std::optional<double> to_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::string utf8_text(int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data())};
}

std::string number_text(double value) {
  std::array<char, 40> buffer{};
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  const bool ordinary = std::abs(value) >= 1e-6 && std::abs(value) < 1e15;
  return {first, ordinary ? std::to_chars(first, last, value, std::chars_format::fixed).ptr
                          : std::to_chars(first, last, value).ptr};
}

std::string rounded_text(double value, int digits) {
  std::array<char, 40> buffer{};
  char* const first = buffer.data();
  char* const end =
      std::to_chars(first, first + buffer.size(), value, std::chars_format::general, digits).ptr;
  return number_text(to_number({first, end}).value_or(value));
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestQuote) return '"' + printable(text) + '"';
  std::size_t end = 0;
  while (end < kLongestQuote) end += first_character(text.substr(end)).size;
  return '"' + printable(text.substr(0, end)) + "...\"";
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  if (word.size() > kLongestQuote) return "";
  const std::string* best = closest_spelling(word, candidates, name_key);
  return best == nullptr ? "" : "; did you mean " + quote(*best) + "?";
}

}  // namespace hpso::cli
