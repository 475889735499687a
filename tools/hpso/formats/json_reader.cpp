#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <nlohmann/json.hpp>
#include <vector>

#include "formats/json.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Past the string or comment that starts at `at`; else `at`.
std::size_t past_string_or_comment(std::string_view text, std::size_t at) {
  const auto past = [&](std::string_view end) {
    const std::size_t found = text.find(end, at + 2);
    return found == std::string_view::npos ? text.size() : found + end.size();
  };
  if (text[at] == '/') {
    return text.substr(at, 2) == "//" ? past("\n") : text.substr(at, 2) == "/*" ? past("*/") : at;
  }
  if (text[at] != '"') return at;
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  return std::min(at + 1, text.size());
}

// Mends two habits whose meaning is plain: a comma after the last item, and Python's bare Infinity.
std::string strict_json(std::string_view text) {
  const auto matters = [](char c) {
    return c == '"' || c == '/' || c == ']' || c == '}' || c == 'I' || c == 'N';
  };
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t next = std::find_if(text.begin() + at, text.end(), matters) - text.begin();
    result += text.substr(at, next - at);
    if (next == text.size()) break;
    at = std::max(past_string_or_comment(text, next), next + 1);
    if (text[next] == ']' || text[next] == '}') {
      const std::size_t last = result.find_last_not_of(" \t\r\n");
      if (last != std::string::npos && result[last] == ',') result[last] = ' ';
    }
    const std::string_view word = text[next] == 'I' ? "Infinity" : "NaN";
    if (text.substr(next).starts_with(word)) {
      result.insert(result.size() - (result.ends_with('-') ? 1 : 0), 1, '"').append(word) += '"';
      at = next + word.size();
    } else {
      result += text.substr(next, at - next);
    }
  }
  return result;
}

// Tells its owner how far the parser has read.
class JsonCursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  JsonCursor(const char* at, const char** reached) : at_(at), reached_(reached) {}
  reference operator*() const { return *at_; }
  JsonCursor& operator++() {
    *reached_ = at_++;
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return at_ == other.at_; }

 private:
  const char* at_;
  const char** reached_;
};

// Fills a message from the parser's events. A wrong value is noted and skipped.
class JsonReader {
 public:
  JsonReader(std::string_view text, const std::string& file, Message& root)
      : text_(text), file_(file), root_(root), reached_(text.data()) {}

  void read() {
    nlohmann::json::sax_parse(JsonCursor(text_.data(), &reached_),
                              JsonCursor(text_.data() + text_.size(), &reached_), this,
                              nlohmann::json::input_format_t::json, /*strict=*/true,
                              /*ignore_comments=*/true);
    notes_.throw_errors();
  }

  bool null() {
    const bool means_unset = !open_.empty() && !open_.back().in_list;
    if (!means_unset && next_field("null") != nullptr) refuse("null");
    return true;
  }
  bool boolean(bool value) {
    const std::string text = value ? "true" : "false";
    const FieldDescriptor* field = next_field(text);
    if (field != nullptr && (field->cpp_type() != FieldDescriptor::CPPTYPE_BOOL ||
                             !put_text(message(), *field, text))) {
      refuse(text);
    }
    return true;
  }
  bool number_integer(std::int64_t value) { return whole_number(value); }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double value, const std::string& text) {
    const FieldDescriptor* field = next_field("a number");
    if (field != nullptr && !put_number(message(), *field, value)) refuse(text);
    return true;
  }
  bool string(std::string& text) {
    const FieldDescriptor* field = next_field("text");
    if (field == nullptr || put_text(message(), *field, text)) return true;
    const auto* choices = field->enum_type();
    choices != nullptr ? fail(unknown_enum_text(*choices, text)) : refuse(quote(text));
    return true;
  }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    if (open_.empty() && skipped_ == 0) {
      open_.emplace_back(&root_);
      return true;
    }
    const FieldDescriptor* field = next_field("an object");
    if (field == nullptr || field->message_type() == nullptr) {
      if (field != nullptr) refuse("an object");
      ++skipped_;
      return true;
    }
    const auto& access = *message().GetReflection();
    open_.emplace_back(field->is_repeated() ? access.AddMessage(&message(), field)
                                            : access.MutableMessage(&message(), field));
    return true;
  }
  bool key(std::string& name) {
    if (skipped_ > 0) return true;
    Level& level = open_.back();
    const Descriptor& type = *message().GetDescriptor();
    level.field = find_field(type, name);
    if (level.field == nullptr) {
      fail(unknown_field_text(type, name));
    } else if (std::find(level.seen.begin(), level.seen.end(), level.field) != level.seen.end()) {
      fail("is given twice");
      level.field = nullptr;
    } else {
      level.seen.push_back(level.field);
    }
    return true;
  }
  bool end_object() {
    skipped_ > 0 ? static_cast<void>(--skipped_) : open_.pop_back();
    return true;
  }
  bool start_array(std::size_t /*size*/) {
    Level* level = skipped_ > 0 || open_.empty() ? nullptr : &open_.back();
    if (level != nullptr && level->field != nullptr && level->field->is_repeated() &&
        !level->in_list) {
      level->in_list = true;
      level->items = 0;
      return true;
    }
    if (const FieldDescriptor* field = next_field("a list")) {
      const bool matrix = field->is_repeated() && field->is_packable();
      refuse(matrix ? "a list; write the rows of a matrix one after another in one list"
                    : "a list");
    }
    ++skipped_;
    return true;
  }
  bool end_array() {
    skipped_ > 0 ? static_cast<void>(--skipped_) : static_cast<void>(open_.back().in_list = false);
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) {
    fail(syntax_error_text(token, error.what()));
    return false;
  }

 private:
  // An object that is being read.
  struct Level {
    explicit Level(Message* target) : message(target) {}
    Message* message;
    const FieldDescriptor* field = nullptr;  // of the last key; null if that was wrong
    bool in_list = false;
    int items = 0;
    std::vector<const FieldDescriptor*> seen;
  };

  Message& message() { return *open_.back().message; }

  template <class Integer>
  bool whole_number(Integer value) {
    const FieldDescriptor* field = next_field("a number");
    if (field == nullptr) return true;
    const bool fits = field->cpp_type() == FieldDescriptor::CPPTYPE_INT64
                          ? put_text(message(), *field, std::to_string(value))
                          : put_number(message(), *field, static_cast<double>(value));
    if (!fits) refuse(std::to_string(value));
    return true;
  }

  // The field that takes the value just read; null if the value is to be skipped.
  const FieldDescriptor* next_field(std::string_view found) {
    if (skipped_ > 0) return nullptr;
    if (open_.empty()) {
      fail("expected an object in { }, found " + std::string(found));
      return nullptr;
    }
    Level& level = open_.back();
    if (level.field == nullptr) return nullptr;
    ++level.items;
    if (level.field->is_repeated() && !level.in_list) {
      fail("expected a list in [ ], found " + std::string(found));
      return nullptr;
    }
    const auto* choice = level.field->real_containing_oneof();
    if (choice != nullptr && message().GetReflection()->HasOneof(message(), choice)) {
      fail("only one " + std::string(choice->name()) + " may be given");
      return nullptr;
    }
    return level.field;
  }

  void refuse(const std::string& found) {
    fail("expected " + expected_value(*open_.back().field) + ", found " + found);
  }

  void fail(const std::string& cause) {
    std::string path;
    for (const Level& level : open_) {
      if (level.field == nullptr) break;
      path += (path.empty() ? "" : ".") + std::string(level.field->name());
      if (level.in_list && level.items > 0) path += "[" + std::to_string(level.items - 1) + "]";
    }
    const std::size_t line = line_of(text_, reached_ - text_.data());
    notes_.error(at_line(file_, line) + (path.empty() ? "" : path + ": ") + cause);
  }

  [[nodiscard]] std::string syntax_error_text(const std::string& token, std::string cause) const {
    const std::string_view rest = text_.substr(reached_ - text_.data());
    if (cause.find("unexpected end of input") != std::string::npos)
      return "the file ends too early";
    if (cause.find("overflow") != std::string::npos) return quote(token) + " is too large";
    // nlohmann writes "[id] parse error at ...: syntax error ... - CAUSE; last read: '...'".
    cause = cause.substr(0, cause.find("; last read"));
    if (const auto dash = cause.find(" - "); dash != std::string::npos) cause.erase(0, dash + 3);
    return "not valid JSON at " +
           quote(rest.substr(0, std::min<std::size_t>(rest.find('\n'), 20))) + ": " +
           printable(cause);
  }

  std::string_view text_;
  const std::string& file_;
  Message& root_;
  const char* reached_;
  std::vector<Level> open_;
  std::size_t skipped_ = 0;  // depth inside a value that is being skipped
  Notes notes_;
};

}  // namespace

void read_json(std::string_view text, const std::string& file, Message& message) {
  JsonReader(strict_json(text), file, message).read();
}

}  // namespace hpso::cli
