#include "tables/numbers.h"

#include <algorithm>
#include <array>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// Typographic spaces, apostrophes and minus signs as their ASCII forms.
std::string with_plain_signs(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kSigns = {
      {{"\u00A0", " "},
       {"\u202F", " "},
       {"\u2009", " "},
       {"\u2019", "'"},
       {"\u2212", "-"},
       {"\u2013", "-"}}};
  std::string plain(text);
  if (std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; })) return plain;
  for (const auto& [sign, ascii] : kSigns) plain = replace_all(plain, sign, ascii);
  return narrow(plain);
}

// Groups of three, or India's of two before the last. Empty if `whole` is neither.
std::optional<std::string> ungrouped(std::string_view whole) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(whole);
  if (first == 0 || first > 3 || whole[0] == '0') return std::nullopt;
  const char separator = whole[first];
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size();) {
    const std::size_t end = std::min(whole.find(separator, at + 1), whole.size());
    const std::string_view group = whole.substr(at + 1, end - at - 1);
    const bool indian = group.size() == 2 && separator == ',' && first < 3 && end < whole.size();
    if (!all_digits(group) || (group.size() != 3 && !indian)) return std::nullopt;
    digits += group;
    at = end;
  }
  return digits;
}

std::optional<double> value_with(char mark, std::string_view digits, std::string_view exponent) {
  const std::size_t at = std::min(digits.find(mark), digits.size());
  const std::string_view fraction = digits.substr(std::min(at + 1, digits.size()));
  const auto whole = ungrouped(digits.substr(0, at));
  if (!whole || (!fraction.empty() && !all_digits(fraction))) return std::nullopt;
  if (!exponent.empty() && whole->size() != at) return std::nullopt;
  return to_number(*whole + "." + std::string(fraction) + std::string(exponent));
}

std::size_t exponent_length(std::string_view text) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return 0;
  const std::size_t start = text[1] == '+' || text[1] == '-' ? 2 : 1;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", start), text.size());
  return end > start ? end : 0;
}

}  // namespace

bool looks_like_code(std::string_view text) {
  const auto letters =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
  const std::string_view rest = text.substr(letters);
  return letters > 0 &&
         (rest.starts_with('-') ? all_digits(rest.substr(1)) : letters == 1 && all_digits(rest));
}

WrittenNumber read_written_number(std::string_view text) {
  const std::string plain = with_plain_signs(text);
  std::size_t begin = plain.find_first_of("0123456789");
  if (begin == std::string::npos) return {};
  const std::size_t end = std::min(plain.find_first_not_of("0123456789.,' ", begin), plain.size());
  const auto is_mark = [&](std::size_t at) { return plain[at] == '.' || plain[at] == ','; };
  // ".5" has a leading mark, "Rp.5" has none.
  if (begin > 0 && is_mark(begin - 1) && (begin == 1 || !is_letter(plain[begin - 2]))) --begin;

  const std::string_view all = plain;
  const std::string_view digits = trim(all.substr(begin, end - begin));
  const std::string_view exponent = all.substr(end, exponent_length(all.substr(end)));
  std::string_view before = trim(all.substr(0, begin));
  const std::string_view after = trim(all.substr(end + exponent.size()));
  const bool negative = before.starts_with('-') || before.ends_with('-');
  if (before.starts_with('-') || before.starts_with('+')) {
    before = trim(before.substr(1));
  } else if (negative) {
    before = trim(before.substr(0, before.size() - 1));
  }
  if (!before.empty() && !after.empty()) return {};

  WrittenNumber number{value_with('.', digits, exponent), value_with(',', digits, exponent),
                       std::string(before.empty() ? after : before)};
  for (std::optional<double>* value : {&number.with_point, &number.with_comma}) {
    if (*value && negative) **value = 0 - **value;
  }
  return number;
}

}  // namespace hpso::cli
