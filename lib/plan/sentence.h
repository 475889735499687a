#pragma once

#include <string>
#include <string_view>
#include <type_traits>

#include "model/text.h"

namespace hpso {

// Joins words and figures.
template <class... Parts>
std::string sentence(const Parts&... parts) {
  std::string text;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::is_arithmetic_v<Part>) {
      text += number_text(static_cast<double>(part));
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

// Such as "1 stop" or "3 stops".
template <class Count>
std::string counted(Count count, std::string_view noun) {
  return sentence(count, " ", noun, count == 1 ? "" : "s");
}

}  // namespace hpso
