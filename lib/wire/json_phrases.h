// What the JSON reader says about wrong text. Each result is UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "wire/schema.h"

namespace hpso::wire::json {

// "a number", "an object", ...
[[nodiscard]] std::string expected_value(schema::Kind kind);

// Each offers the name that may be meant, or else all names.
[[nodiscard]] std::string unknown_field_text(const schema::Type& type, std::string_view name);
[[nodiscard]] std::string unknown_value_text(const schema::Type& values, std::string_view name);

// From the parser's own message, and the text from the fault on.
[[nodiscard]] std::string syntax_error_text(std::string_view cause, std::string_view rest);

// A name or a number, cut if it is long.
[[nodiscard]] std::string shortened(std::string_view text);

}  // namespace hpso::wire::json
