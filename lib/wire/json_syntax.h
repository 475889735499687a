// What the reader takes beyond strict JSON, and JSON's grammar of numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::wire::json {

struct StrictJson {
  std::string text;  // with the lines of the original
  // Rising offsets of the closing quotes that were put round a bare Infinity or NaN.
  std::vector<std::size_t> added_quotes;
};

// Mends three habits whose meaning is plain: comments, a comma after the last item, and Python's
// bare Infinity and NaN. Any other fault stays for the parser to find.
StrictJson strict_json(std::string_view text);

bool is_json_number(std::string_view text);

// The value of a JSON number such as 12, 12.0 or 1.2e1, if it is whole and fits. It never passes
// through a double, which would round it.
std::optional<std::int64_t> exact_integer(std::string_view number);

// The nearest double to a JSON number, in any locale. Nothing if it is too large.
std::optional<double> nearest_double(std::string_view number);

// The line, from 1, that holds text[offset].
int line_at(std::string_view text, std::size_t offset);

}  // namespace hpso::wire::json
