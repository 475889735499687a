// Pieces of messages for people. None depends on the locale.
#pragma once

#include <string>
#include <string_view>

namespace hpso {

// At most 12 significant digits, and no trailing zeros.
[[nodiscard]] std::string number_text(double number);

// In double quotes. A long text is cut between two UTF-8 characters.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace hpso
