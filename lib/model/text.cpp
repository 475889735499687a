#include "model/text.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>

namespace hpso {

std::string number_text(double number) {
  if (std::isnan(number)) return "nan";  // whatever its sign
  std::array<char, 32> text{};
  char* const first = text.data();
  return {first,
          std::to_chars(first, first + text.size(), number, std::chars_format::general, 12).ptr};
}

std::string in_quotes(std::string_view text) {
  std::size_t kept = 80;
  if (text.size() <= kept) return '"' + std::string(text) + '"';
  const auto continues = [](char byte) { return (static_cast<unsigned>(byte) & 0xC0U) == 0x80U; };
  while (kept > 0 && continues(text[kept])) --kept;
  return '"' + std::string(text.substr(0, kept)) + "...\"";
}

}  // namespace hpso
