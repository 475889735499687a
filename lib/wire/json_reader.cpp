#include "wire/json_reader.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <nlohmann/json.hpp>
#include <vector>

#include "model/limits.h"
#include "model/text.h"
#include "wire/findings.h"
#include "wire/json_phrases.h"
#include "wire/json_syntax.h"

namespace hpso::wire::json {
namespace {

using schema::Field;
using schema::Kind;

constexpr int kMostJsonErrors = 20;
constexpr int kMostLeftOut = 1'000;

// Tells its owner how far the parser has read.
class Cursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  Cursor(const char* at, const char** reached) : at_(at), reached_(reached) {}
  reference operator*() const { return *at_; }
  Cursor& operator++() {
    *reached_ = at_++;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at_ == other.at_; }

 private:
  const char* at_;
  const char** reached_;
};

// "lat_lng" becomes "latLng".
std::string camel_case(std::string_view name) {
  std::string joined;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool initial = at > 0 && name[at - 1] == '_' && name[at] >= 'a';
    if (name[at] != '_') joined += initial ? static_cast<char>(name[at] - 'a' + 'A') : name[at];
  }
  return joined;
}

const Field* find_named(const schema::Type& type, std::string_view name) {
  const auto found = std::ranges::find(type.fields, name, &Field::name);
  return found == type.fields.end() ? nullptr : &*found;
}

const Field* find_key(const schema::Type& type, std::string_view key) {
  if (const Field* field = find_named(type, key)) return field;
  const auto found = std::ranges::find_if(
      type.fields, [key](const Field& field) { return camel_case(field.name) == key; });
  return found == type.fields.end() ? nullptr : &*found;
}

std::optional<double> named_double(std::string_view word) {
  if (word == "Infinity") return std::numeric_limits<double>::infinity();
  if (word == "-Infinity") return -std::numeric_limits<double>::infinity();
  // With the bits of .NET's own NaN, since its messages compare those.
  if (word == "NaN") return -std::numeric_limits<double>::quiet_NaN();
  return std::nullopt;
}

// Writes the wire format from the parser's events. A wrong value is noted and skipped. Neither the
// parser nor this recurses, so no nesting can overflow the stack.
class Reader {
 public:
  Reader(const StrictJson& json, const schema::Type& root)
      : text_(json.text), added_quotes_(json.added_quotes), root_(root), reached_(text_.data()) {}

  Reading read() && {
    // The parser would take it for the end.
    if (const std::size_t zero = text_.find('\0'); zero != std::string_view::npos) {
      reached_ += zero;
      fail(Diagnostic::CODE_MALFORMED, "the text holds a zero byte");
    } else {
      nlohmann::json::sax_parse(Cursor(text_.data(), &reached_),
                                Cursor(text_.data() + text_.size(), &reached_), this);
    }
    return std::move(result_);
  }

  // The parser's events. Each returns whether to go on.

  bool null() {
    const bool means_unset = !open_.empty() && !open_.back().in_list;
    if (!means_unset && next_field("null") != nullptr) refuse("null");
    return going_;
  }
  bool boolean(bool value) {
    const std::string text = value ? "true" : "false";
    if (const Field* field = next_field(text)) {
      field->kind == Kind::kBool ? put(value) : refuse(text);
    }
    return going_;
  }
  // The parser calls this only after a minus sign, so its 0 is -0.
  bool number_integer(std::int64_t value) {
    return value == 0 ? number_float(-0.0, "-0") : whole_number(value);
  }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double value, const std::string& token) {
    const Field* field = next_field("a number");
    if (field == nullptr) return going_;
    // The parser has put the locale's decimal mark in, or only the first byte of it.
    const std::size_t mark = token.find_first_not_of("0123456789.+-eE");
    if (mark != std::string::npos) {
      put_number(std::string(token).replace(mark, 1, "."));
    } else {
      field->kind == Kind::kDouble ? put(value) : put_number(token);
    }
    return going_;
  }
  bool string(std::string& text) {
    if (const Field* field = next_field("text")) put_text(*field, text);
    return going_;
  }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    if (open_.empty() && skipped_ == 0) {
      open_.emplace_back(root_, false);
      return true;
    }
    const Field* field = next_field("an object");
    if (field != nullptr && field->kind == Kind::kMessage) {
      open_.emplace_back(schema::kTypes[field->type], bool{open_.back().advisory});
    } else {
      if (field != nullptr) refuse("an object");
      ++skipped_;
    }
    return going_;
  }
  bool key(std::string& name) {
    if (skipped_ > 0) return true;
    Level& level = open_.back();
    level.field = find_key(*level.type, name);
    if (level.field == nullptr) {
      const std::string parent = path();
      unknown((parent.empty() ? "" : parent + ".") + shortened(name),
              unknown_field_text(*level.type, name));
    } else if (std::ranges::find(level.seen, level.field) != level.seen.end()) {
      fail(Diagnostic::CODE_CONFLICT, "the field is given twice");
      level.field = nullptr;
    } else {
      level.seen.push_back(level.field);
    }
    return going_;
  }
  bool end_object() {
    if (skipped_ > 0) {
      --skipped_;
      return true;
    }
    std::string bytes = std::move(open_.back().bytes);
    open_.pop_back();
    if (open_.empty()) {
      result_.bytes = std::move(bytes);
    } else {
      put(bytes);
    }
    return going_;
  }
  bool start_array(std::size_t /*size*/) {
    Level* level = skipped_ > 0 || open_.empty() ? nullptr : &open_.back();
    if (level != nullptr && level->field != nullptr && level->field->repeated && !level->in_list) {
      level->in_list = true;
      level->items = 0;
      return true;
    }
    if (const Field* field = next_field("a list")) {
      refuse(field->is_packed() ? "a list; write the rows of a matrix one after another in one list"
                                : "a list");
    }
    ++skipped_;
    return going_;
  }
  bool end_array() {
    if (skipped_ > 0) {
      --skipped_;
      return true;
    }
    Level& level = open_.back();
    level.in_list = false;
    if (!matrix_.empty()) {
      codec::Writer(level.bytes)
          .add_packed_double(level.field->number, matrix_.begin(), matrix_.end());
      matrix_ = {};
      check_size(level.bytes.size());
    }
    return going_;
  }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) {
    if (skipped_ == 0 && !open_.empty()) ++open_.back().items;  // the one that did not come
    constexpr int kNumberOverflow = 406;
    if (error.id == kNumberOverflow) {
      const Field* field = skipped_ > 0 || open_.empty() ? nullptr : open_.back().field;
      fail(Diagnostic::CODE_OUT_OF_RANGE,
           in_quotes(token) + " is too large" +
               (field == nullptr ? "" : "; expected " + expected_value(field->kind)));
    } else {
      fail(Diagnostic::CODE_MALFORMED, syntax_error_text(error.what(), text_.substr(offset())));
    }
    return false;
  }

 private:
  // An object that is being read.
  struct Level {
    Level(const schema::Type& of_type, bool in_advisory)
        : type(&of_type), advisory(in_advisory || of_type.is_advisory()) {}
    const schema::Type* type;
    bool advisory;
    std::string bytes;
    const Field* field = nullptr;  // of the last key; null if that was wrong
    bool in_list = false;
    std::int64_t items = 0;
    std::vector<const Field*> seen;
    std::vector<const Field*> chosen;  // of its oneofs
  };

  [[nodiscard]] std::size_t offset() const { return reached_ - text_.data(); }

  // The field that takes the value just read; null if the value is to be skipped.
  const Field* next_field(std::string_view found) {
    if (skipped_ > 0) return nullptr;
    if (open_.empty()) {
      fail(Diagnostic::CODE_MALFORMED, "expected an object in { }, found " + std::string(found));
      return nullptr;
    }
    Level& level = open_.back();
    if (level.field == nullptr) return nullptr;
    ++level.items;
    if (level.field->repeated && !level.in_list) {
      fail(Diagnostic::CODE_MALFORMED, "expected a list in [ ], found " + std::string(found));
      return nullptr;
    }
    if (level.field->oneof.empty()) return level.field;
    const auto rival = std::ranges::find(level.chosen, level.field->oneof, &Field::oneof);
    if (rival == level.chosen.end()) return level.chosen.emplace_back(level.field);
    fail(Diagnostic::CODE_CONFLICT, "cannot be given together with " + std::string((*rival)->name) +
                                        ": only one " + std::string((*rival)->oneof) +
                                        " may be given");
    return nullptr;
  }

  // These give a value to the field of the last key.

  template <class Value>
  void put(const Value& value) {
    Level& level = open_.back();
    const Field& field = *level.field;
    if constexpr (std::same_as<Value, double>) {
      if (field.repeated) {
        matrix_.push_back(value);
        return check_size(matrix_.size() * sizeof(double));
      }
    }
    if (std::same_as<Value, std::string> && ++parts_ > limits::kMessageParts) {
      return stop("the message has more than " + std::to_string(limits::kMessageParts) +
                  " nested messages and strings");
    }
    codec::Writer writer(level.bytes);
    if (field.repeated || field.has_presence()) {
      codec::write_present(writer, field.number, value);
    } else {
      codec::write(writer, field.number, value);
    }
    check_size(level.bytes.size());
  }

  template <class Integer>
  bool whole_number(Integer value) {
    if (const Field* field = next_field("a number")) {
      field->kind == Kind::kDouble ? put(static_cast<double>(value))
                                   : put_number(std::to_string(value));
    }
    return going_;
  }

  void put_number(const std::string& number) {
    const Kind kind = open_.back().field->kind;
    if (kind == Kind::kDouble) {
      const std::optional<double> value = nearest_double(number);
      return value ? put(*value)
                   : fail(Diagnostic::CODE_OUT_OF_RANGE, in_quotes(number) + " is too large");
    }
    if (kind != Kind::kInt32 && kind != Kind::kInt64 && kind != Kind::kEnum) {
      return refuse(shortened(number));
    }
    const std::optional<std::int64_t> value = exact_integer(number);
    const bool fits =
        value && (kind == Kind::kInt64 || static_cast<std::int32_t>(*value) == *value);
    fits ? put(*value) : refuse(shortened(number), Diagnostic::CODE_OUT_OF_RANGE);
  }

  // In quotes, a number or a truth value is spelt as it would be without them.
  void put_text(const Field& field, const std::string& text) {
    const std::optional<double> named = named_double(text);
    if (named && field.kind == Kind::kDouble) return put(*named);
    if (named && std::ranges::binary_search(added_quotes_, offset())) return refuse(text);
    if (field.kind == Kind::kString) return put(text);
    if (field.kind == Kind::kBool && (text == "true" || text == "false"))
      return put(text == "true");
    if (is_json_number(text)) return put_number(text);
    if (field.kind != Kind::kEnum) return refuse(in_quotes(text));
    const schema::Type& values = schema::kTypes[field.type];
    const Field* value = find_named(values, text);
    value != nullptr ? put(value->number) : unknown(path(), unknown_value_text(values, text));
  }

  [[nodiscard]] std::string path() const {
    std::string text;
    for (const Level& level : open_) {
      if (level.field == nullptr) break;
      text.append(text.empty() ? "" : ".").append(level.field->name);
      if (level.in_list && level.items > 0) text += '[' + std::to_string(level.items - 1) + ']';
    }
    return text;
  }

  void refuse(const std::string& found, Code code = Diagnostic::CODE_MALFORMED) {
    fail(code, "expected " + expected_value(open_.back().field->kind) + ", found " + found);
  }

  void unknown(std::string at, std::string cause) {
    if (!open_.back().advisory) {
      add_error(Diagnostic::CODE_UNKNOWN_FIELD, std::move(at), std::move(cause));
    } else if (result_.findings.warnings_size() < kMostLeftOut) {
      describe(*result_.findings.add_warnings(), Diagnostic::SEVERITY_WARNING,
               Diagnostic::CODE_UNKNOWN_FIELD, std::move(at),
               "left out, since this release does not know it");
    }
  }

  void check_size(std::size_t bytes) {
    if (bytes <= limits::kMessageBytes) return;
    stop("the message would have more than " + std::to_string(limits::kMessageBytes) + " bytes");
  }

  void stop(std::string cause) {
    fail(Diagnostic::CODE_LIMIT_EXCEEDED, std::move(cause));
    going_ = false;
  }

  void fail(Code code, std::string cause) { add_error(code, path(), std::move(cause)); }

  void add_error(Code code, std::string at, std::string cause) {
    Diagnostic& error = *result_.findings.add_errors();
    if (result_.findings.errors_size() > kMostJsonErrors) {
      going_ = false;
      return describe(error, Diagnostic::SEVERITY_ERROR, Diagnostic::CODE_LIMIT_EXCEEDED, "",
                      "there are more errors; mend these first");
    }
    describe(error, Diagnostic::SEVERITY_ERROR, code, std::move(at), std::move(cause));
    error.set_line(line_at(text_, offset()));
  }

  std::string_view text_;
  const std::vector<std::size_t>& added_quotes_;
  const schema::Type& root_;
  const char* reached_;
  std::vector<Level> open_;
  std::vector<double> matrix_;  // the list of numbers that is being read
  std::size_t skipped_ = 0;     // depth inside a value that is being skipped
  int parts_ = 0;
  bool going_ = true;
  Reading result_;
};

}  // namespace

Reading read(std::string_view text, const schema::Type& type) {
  return Reader(strict_json(text), type).read();
}

}  // namespace hpso::wire::json
