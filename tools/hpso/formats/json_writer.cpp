#include <cmath>
#include <vector>

#include "formats/json.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::size_t kJsonLineWidth = 100;

std::string json_string(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      result += {'\\', 'u', '0', '0', kHex[c >> 4], kHex[c & 15]};
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::string json_number(double value) {
  if (std::isnan(value)) return R"("NaN")";
  if (std::isinf(value)) return value > 0 ? R"("Infinity")" : R"("-Infinity")";
  return value == 0 && std::signbit(value) ? "-0.0" : number_text(value);
}

std::string json_enum(const FieldDescriptor& field, int number) {
  const auto* value = field.enum_type()->FindValueByNumber(number);
  return value != nullptr ? json_string(value->name()) : std::to_string(number);
}

// On one line if that fits, else one item a line.
std::string enclose(char open, const std::vector<std::string>& items, char close,
                    std::size_t indent) {
  std::size_t width = indent;
  for (const std::string& item : items) width += item.size() + 2;
  if (width <= kJsonLineWidth) return open + join(items, ", ") + close;
  const std::string line = "\n" + std::string(indent, ' ');
  return open + line + "  " + join(items, "," + line + "  ") + line + close;
}

// A plan that uses no rule of a later release must stay readable by release 1.0.
bool shows_zero(const FieldDescriptor& field) {
  const bool later = (field.containing_type() == v1::Trip::descriptor() &&
                      field.number() >= v1::Trip::kCleaningTimeFieldNumber) ||
                     (field.containing_type() == v1::Stop::descriptor() &&
                      field.number() >= v1::Stop::kLatenessFieldNumber);
  return !later && !field.has_presence();
}

std::string json_object(const Message& message, Zeros zeros, std::size_t indent);

std::string json_value(const Message& message, const FieldDescriptor* field, int index, Zeros zeros,
                       std::size_t indent) {
  const auto& get = *message.GetReflection();
  const bool one = !field->is_repeated();
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return json_object(
          one ? get.GetMessage(message, field) : get.GetRepeatedMessage(message, field, index),
          zeros, indent);
    case FieldDescriptor::CPPTYPE_STRING:
      return json_string(one ? get.GetString(message, field)
                             : get.GetRepeatedString(message, field, index));
    case FieldDescriptor::CPPTYPE_ENUM:
      return json_enum(*field, one ? get.GetEnumValue(message, field)
                                   : get.GetRepeatedEnumValue(message, field, index));
    case FieldDescriptor::CPPTYPE_BOOL:
      return (one ? get.GetBool(message, field) : get.GetRepeatedBool(message, field, index))
                 ? "true"
                 : "false";
    case FieldDescriptor::CPPTYPE_INT32:
      return std::to_string(one ? get.GetInt32(message, field)
                                : get.GetRepeatedInt32(message, field, index));
    case FieldDescriptor::CPPTYPE_INT64:
      return json_string(std::to_string(one ? get.GetInt64(message, field)
                                            : get.GetRepeatedInt64(message, field, index)));
    default:
      return json_number(one ? get.GetDouble(message, field)
                             : get.GetRepeatedDouble(message, field, index));
  }
}

std::string json_list(const Message& message, const FieldDescriptor* field, Zeros zeros,
                      std::size_t indent) {
  const int size = message.GetReflection()->FieldSize(message, field);
  // The schema's lists of numbers are square matrices: a row to a line.
  const int per_line = field->is_packable() ? static_cast<int>(std::sqrt(size)) : 1;
  std::vector<std::string> lines;
  for (int i = 0; i < size; ++i) {
    (i % per_line == 0 ? lines.emplace_back() : lines.back().append(", ")) +=
        json_value(message, field, i, zeros, indent + 2);
  }
  return enclose('[', lines, ']', indent);
}

std::string json_object(const Message& message, Zeros zeros, std::size_t indent) {
  const auto& access = *message.GetReflection();
  const Descriptor& type = *message.GetDescriptor();
  std::vector<std::string> members;
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor* field = type.field(i);
    const std::string key = json_string(field->name()) + ": ";
    if (field->is_repeated()) {
      if (access.FieldSize(message, field) == 0) continue;
      members.push_back(key + json_list(message, field, zeros, indent + 2));
    } else if (access.HasField(message, field) || (zeros == Zeros::kShow && shows_zero(*field))) {
      members.push_back(key + json_value(message, field, 0, zeros, indent + 2));
    }
  }
  return enclose('{', members, '}', indent);
}

}  // namespace

std::string write_json(const Message& message, Zeros zeros) {
  return json_object(message, zeros, 0) + "\n";
}

}  // namespace hpso::cli
