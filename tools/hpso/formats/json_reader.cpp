#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <nlohmann/json.hpp>
#include <vector>

#include "formats/json.h"
#include "formats/json_syntax.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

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
  JsonReader(const StrictJson& json, const std::string& file, Message& root)
      : text_(json.text),
        added_quotes_(json.added_quotes),
        file_(file),
        root_(root),
        reached_(text_.data()) {}

  // Returns the paths of what was left out as newer than this release.
  std::vector<std::string> read() && {
    nlohmann::json::sax_parse(JsonCursor(text_.data(), &reached_),
                              JsonCursor(text_.data() + text_.size(), &reached_), this);
    notes_.throw_errors();
    return std::move(left_out_);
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
  // The parser calls this only after a minus sign, so its 0 is -0.
  bool number_integer(std::int64_t value) {
    return value == 0 ? number_float(-0.0, "-0") : whole_number(value);
  }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double value, const std::string& text) {
    const FieldDescriptor* field = next_field("a number");
    if (field == nullptr) return true;
    if (!(is_double(*field) ? put_double(message(), *field, value) : put_whole(*field, text))) {
      refuse(text);
    }
    return true;
  }
  bool string(std::string& text) {
    const FieldDescriptor* field = next_field("text");
    if (field == nullptr) return true;
    const bool bare = std::ranges::binary_search(added_quotes_,
                                                 static_cast<std::size_t>(reached_ - text_.data()));
    if (bare && !is_double(*field)) {
      refuse(text);
    } else if (put_quoted(*field, text)) {
      return true;
    } else if (field->enum_type() == nullptr || is_json_number(text)) {
      refuse(quote(text));
    } else if (in_advisory_field()) {
      left_out_.push_back(path());
    } else {
      fail(unknown_enum_text(*field->enum_type(), text));
    }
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
    if (level.field == nullptr && in_advisory_field()) {
      left_out_.push_back(path() + "." + printable(name));
    } else if (level.field == nullptr) {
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
    const bool fits = is_double(*field) ? put_double(message(), *field, static_cast<double>(value))
                                        : put_whole(*field, std::to_string(value));
    if (!fits) refuse(std::to_string(value));
    return true;
  }

  static bool is_double(const FieldDescriptor& field) {
    return field.cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE;
  }

  bool put_whole(const FieldDescriptor& field, std::string_view number) {
    const auto value = exact_integer(number);
    return value && put_integer(message(), field, *value);
  }

  // In quotes, a number is spelt as it would be without them.
  bool put_quoted(const FieldDescriptor& field, const std::string& text) {
    const bool misspelt = field.cpp_type() != FieldDescriptor::CPPTYPE_STRING &&
                          !is_json_number(text) && to_number(text);
    return !misspelt && put_text(message(), field, text);
  }

  [[nodiscard]] bool in_advisory_field() const {
    return std::ranges::any_of(open_, [](const Level& level) {
      return level.field != nullptr && is_advisory(*level.field);
    });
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

  [[nodiscard]] std::string path() const {
    std::string text;
    for (const Level& level : open_) {
      if (level.field == nullptr) break;
      text += (text.empty() ? "" : ".") + std::string(level.field->name());
      if (level.in_list && level.items > 0) text += "[" + std::to_string(level.items - 1) + "]";
    }
    return text;
  }

  void fail(const std::string& cause) {
    const std::string field = path();
    const std::size_t line = line_of(text_, reached_ - text_.data());
    notes_.error(at_line(file_, line) + (field.empty() ? "" : field + ": ") + cause);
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
  const std::vector<std::size_t>& added_quotes_;
  const std::string& file_;
  Message& root_;
  const char* reached_;
  std::vector<Level> open_;
  std::size_t skipped_ = 0;  // depth inside a value that is being skipped
  std::vector<std::string> left_out_;
  Notes notes_;
};

}  // namespace

std::vector<std::string> read_json(std::string_view text, const std::string& file,
                                   Message& message) {
  return JsonReader(strict_json(text), file, message).read();
}

}  // namespace hpso::cli
