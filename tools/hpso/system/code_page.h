#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hpso::cli {

struct Converted {
  std::string text;       // UTF-8
  bool complete = false;  // if not, `text` ends in the line of the first invalid byte
};

// Nothing if the system does not know the encoding, which is named as for iconv.
std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding);

// Tells a user which names there are.
std::string_view encoding_names_hint();

}  // namespace hpso::cli
