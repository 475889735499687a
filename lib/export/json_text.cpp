#include "export/json_text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace hpso::output {

// With a decimal point, so that a GIS gives a column of amounts one type.
Json::Json(double value) : Json() {
  if (!std::isfinite(value)) return;
  const bool is_ordinary = value == 0 || (std::abs(value) >= 1e-4 && std::abs(value) < 1e15);
  std::array<char, 40> buffer{};
  text_.assign(buffer.data(),
               std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                             is_ordinary ? std::chars_format::fixed : std::chars_format::scientific)
                   .ptr);
  if (text_.find_first_of(".e") == std::string::npos) text_ += ".0";
}

Json::Json(std::string_view value) : text_("\"") {
  constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  constexpr std::string_view kHex = "0123456789abcdef";
  for (const char c : value) {
    if (const std::size_t at = kEscaped.find(c); at != std::string_view::npos) {
      text_ += {'\\', kLetters[at]};
    } else if (static_cast<unsigned char>(c) < ' ') {
      text_ += {'\\', 'u', '0', '0', kHex[c >> 4], kHex[c & 15]};
    } else {
      text_ += c;
    }
  }
  text_ += '"';
}

Json Json::from_text(const char* text) {
  Json json;
  json.text_ = text;
  return json;
}

Json Json::pair(double first, double second) { return array().add(Json(first)).add(Json(second)); }

Json& Json::add(const Json& item) { return append(item.text_); }

Json& Json::put(std::string_view name, const Json& value) {
  return append(Json(name).text_ + ':' + value.text_);
}

Json& Json::append(std::string_view member) {
  const char bracket = text_.back();
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
  text_.append(member).push_back(bracket);
  return *this;
}

}  // namespace hpso::output
