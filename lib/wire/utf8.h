#pragma once

#include <cstddef>
#include <string_view>

namespace hpso::wire {

// The length of the longest prefix that is UTF-8 as RFC 3629 and protobuf define it: no overlong
// forms, no surrogates, nothing past U+10FFFF.
[[nodiscard]] std::size_t valid_utf8_length(std::string_view text);

}  // namespace hpso::wire
