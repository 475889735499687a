#include "wire/json_phrases.h"

#include <vector>

#include "model/spelling.h"
#include "model/text.h"
#include "wire/utf8.h"

namespace hpso::wire::json {
namespace {

constexpr std::size_t kLongestName = 60;

std::string_view whole_characters(std::string_view text, std::size_t most_bytes) {
  return text.substr(0, valid_utf8_length(text.substr(0, most_bytes)));
}

// The same for "Time Limit", "time_limit" and "timeLimit".
std::string spelling_key(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == '_' || c == '-' || c == ' ') continue;
    key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return key;
}

std::string offer_names(const schema::Type& type, std::string_view name, std::string_view noun) {
  std::vector<std::string> names;
  std::string list;
  for (const schema::Field& field : type.fields) {
    list += (list.empty() ? "" : ", ") + names.emplace_back(field.name);
  }
  const std::string* meant =
      name.size() > kLongestName ? nullptr : closest_spelling(name, names, spelling_key);
  return meant != nullptr ? "; did you mean " + in_quotes(*meant) + "?"
                          : "; its " + std::string(noun) + " are " + list;
}

}  // namespace

std::string expected_value(schema::Kind kind) {
  switch (kind) {
    case schema::Kind::kMessage:
      return "an object";
    case schema::Kind::kString:
      return "a string in double quotes";
    case schema::Kind::kBool:
      return "true or false";
    case schema::Kind::kEnum:
      return "the name of a value";
    case schema::Kind::kInt32:
      return "a whole number of 32 bits";
    case schema::Kind::kInt64:
      return "a whole number of 64 bits";
    case schema::Kind::kDouble:
      break;
  }
  return "a number";
}

std::string unknown_field_text(const schema::Type& type, std::string_view name) {
  return "no such field in " + std::string(type.name) + offer_names(type, name, "fields");
}

std::string unknown_value_text(const schema::Type& values, std::string_view name) {
  return in_quotes(name) + " is not a value of " + std::string(values.name) +
         offer_names(values, name, "values");
}

std::string syntax_error_text(std::string_view cause, std::string_view rest) {
  // The parser writes "[id] parse error at ...: syntax error ... - CAUSE; last read: '...'".
  cause = cause.substr(0, cause.find("; last read"));
  if (const auto dash = cause.find(" - "); dash != std::string_view::npos) {
    cause.remove_prefix(dash + 3);
  }
  if (cause.starts_with("unexpected end of input")) {
    return "the file ends too early: expected more JSON, but found the end of the file";
  }
  if (cause.ends_with("ill-formed UTF-8 byte")) return "the text is not UTF-8";
  if (cause.ends_with("after backslash")) cause = R"(bad escape; write a backslash as \\)";
  if (cause.ends_with("expected end of input")) cause = "expected the end of the file";
  rest = whole_characters(rest.substr(0, rest.find_first_of("\r\n")), 20);
  return "not valid JSON at " + in_quotes(rest) + ": " + std::string(cause);
}

std::string shortened(std::string_view text) {
  return std::string(whole_characters(text, kLongestName)) +
         (text.size() > kLongestName ? "..." : "");
}

}  // namespace hpso::wire::json
