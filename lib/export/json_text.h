#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace hpso::output {

// A JSON value that is only ever added to, and is kept as its text. A document tree would take
// several times the code.
class Json {
 public:
  Json() : text_("null") {}
  explicit Json(bool value) : text_(value ? "true" : "false") {}
  explicit Json(int value) : text_(std::to_string(value)) {}
  explicit Json(double value);  // null unless it is finite
  explicit Json(std::string_view value);
  explicit Json(const char* value) : Json(std::string_view(value)) {}

  static Json object() { return from_text("{}"); }
  static Json array() { return from_text("[]"); }
  static Json pair(double first, double second);

  // To an array.
  Json& add(const Json& item);

  // To an object that lacks that name.
  Json& put(std::string_view name, const Json& value);
  template <class Value>
  Json& put(std::string_view name, const Value& value) {
    return put(name, Json(value));
  }
  // Unless it is an empty text, array or object.
  Json& put_filled(std::string_view name, const Json& value) {
    return value.text_.size() > 2 ? put(name, value) : *this;
  }
  Json& put_filled(std::string_view name, std::string_view text) {
    return put_filled(name, Json(text));
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  static Json from_text(const char* text);
  Json& append(std::string_view member);

  std::string text_;
};

template <class Items, class Write = std::identity>
Json list_of(const Items& items, Write write = {}) {
  Json list = Json::array();
  for (const auto& item : items) list.add(Json(std::invoke(write, item)));
  return list;
}

}  // namespace hpso::output
