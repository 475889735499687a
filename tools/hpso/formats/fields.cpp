#include "formats/fields.h"

#include <google/protobuf/unknown_field_set.h>

#include <optional>
#include <vector>

#include "formats/json.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// A flag's value may be "+7" or "007".
std::string_view without_padding(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) text.remove_prefix(1);
  while (text.size() > 1 && text[0] == '0' && is_digit(text[1])) text.remove_prefix(1);
  return text;
}

// Each of the two gives the rest of a path and the cause, or nothing.
std::string foreign_part_of(const Message& message);

std::string foreign_value(const Message& message, const FieldDescriptor& field, int index) {
  const auto& access = *message.GetReflection();
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_MESSAGE) {
    return foreign_part_of(field.is_repeated() ? access.GetRepeatedMessage(message, &field, index)
                                               : access.GetMessage(message, &field));
  }
  const std::string text = field.is_repeated() ? access.GetRepeatedString(message, &field, index)
                                               : access.GetString(message, &field);
  return valid_utf8_length(text) == text.size() ? "" : ": " + quote(text) + " is not UTF-8";
}

std::string foreign_part_of(const Message& message) {
  const auto& access = *message.GetReflection();
  if (const auto& unknown = access.GetUnknownFields(message); !unknown.empty()) {
    return ": field number " + std::to_string(unknown.field(0).number()) +
           " is not known to this release";
  }
  std::vector<const FieldDescriptor*> fields;
  access.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->cpp_type() != FieldDescriptor::CPPTYPE_MESSAGE &&
        field->cpp_type() != FieldDescriptor::CPPTYPE_STRING) {
      continue;
    }
    const int count = field->is_repeated() ? access.FieldSize(message, field) : 1;
    for (int i = 0; i < count; ++i) {
      const std::string rest = foreign_value(message, *field, i);
      if (rest.empty()) continue;
      std::string path = "." + std::string(field->name());
      if (field->is_repeated()) path += "[" + std::to_string(i) + "]";
      return path + rest;
    }
  }
  return "";
}

}  // namespace

const FieldDescriptor* find_field(const Descriptor& type, const std::string& name) {
  const FieldDescriptor* field = type.FindFieldByName(name);
  return field != nullptr ? field : type.FindFieldByCamelcaseName(name);
}

std::string unknown_field_text(const Descriptor& type, std::string_view name) {
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->name();
  const std::string hint = suggestion(name, names);
  return std::string(type.name()) + " has no field " + quote(name) +
         (hint.empty() ? "; its fields are " + join(names, ", ") : hint);
}

std::string expected_value(const FieldDescriptor& field) {
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_BOOL:
      return "true or false";
    case FieldDescriptor::CPPTYPE_ENUM:
      return "the name of a value";
    case FieldDescriptor::CPPTYPE_INT32:
      return "a whole number of 32 bits";
    case FieldDescriptor::CPPTYPE_INT64:
      return "a whole number of 64 bits";
    default:
      return "a number";
  }
}

bool put_text(Message& message, const FieldDescriptor& field, const std::string& text) {
  if (field.cpp_type() == FieldDescriptor::CPPTYPE_STRING) {
    const auto& access = *message.GetReflection();
    field.is_repeated() ? access.AddString(&message, &field, text)
                        : access.SetString(&message, &field, text);
    return true;
  }
  if (text.find_first_of("\"\\") != std::string::npos) return false;
  const bool real = field.cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE;
  const std::optional<double> number = real ? to_number(text) : std::nullopt;
  // JSON takes any value in quotes, and reads a whole number without rounding it.
  std::string value =
      '"' + (number ? number_text(*number) : std::string(without_padding(text))) + '"';
  if (field.is_repeated()) value = '[' + value + ']';
  return read_json("{\"" + std::string(field.name()) + "\":" + value + '}', message)
      .errors()
      .empty();
}

std::vector<std::string> discard_unknown_advisory_fields(v1::Solution& plan) {
  std::vector<std::string> paths;
  const auto discard = [&paths](Message& part, const std::string& path) {
    const std::size_t before = part.ByteSizeLong();
    part.DiscardUnknownFields();
    if (part.ByteSizeLong() < before) paths.push_back("part of " + path);
  };
  if (plan.has_search()) discard(*plan.mutable_search(), "search");
  for (int i = 0; i < plan.warnings_size(); ++i) {
    discard(*plan.mutable_warnings(i), "warnings[" + std::to_string(i) + "]");
  }
  return paths;
}

std::string first_foreign_part(const Message& message) {
  const std::string found = foreign_part_of(message);
  return found.empty() ? found : found.substr(found.starts_with('.') ? 1 : 2);
}

}  // namespace hpso::cli
