// The schema as constants, written from the .proto files by proto/cmake/SchemaTable.cmake.
#pragma once

#include <span>
#include <string_view>

namespace hpso::wire::schema {

enum class Kind { kBool, kInt32, kInt64, kDouble, kString, kEnum, kMessage };

constexpr Kind kind_of(std::string_view word) {
  if (word == "bool") return Kind::kBool;
  if (word == "int64") return Kind::kInt64;
  if (word == "double") return Kind::kDouble;
  if (word == "string") return Kind::kString;
  if (word == "enum") return Kind::kEnum;
  return word == "message" ? Kind::kMessage : Kind::kInt32;
}

// A message's field, or an enum's value.
struct Field {
  int number;
  std::string_view name;
  bool repeated;
  bool optional;
  Kind kind;
  int type;                // for a message or an enum, its index in kTypes
  std::string_view oneof;  // empty: none

  // A field that is unset differs from one that is set to its default.
  [[nodiscard]] constexpr bool has_presence() const {
    return optional || !oneof.empty() || kind == Kind::kMessage;
  }
  [[nodiscard]] constexpr bool is_packed() const {
    return repeated && kind != Kind::kString && kind != Kind::kMessage;
  }
};

struct Type {
  std::string_view name;  // without the package, such as "Network.Rounding"
  std::span<const Field> fields;

  [[nodiscard]] constexpr const Field* find(int number) const {
    for (const Field& field : fields) {
      if (field.number == number) return &field;
    }
    return nullptr;
  }

  // Nothing depends on a plan's search and warnings, so what a later release adds to them, or to
  // the messages inside them, may be left out.
  [[nodiscard]] constexpr bool is_advisory() const {
    return name == "SearchSummary" || name == "Diagnostic";
  }
};

#include "schema_table.inc"

constexpr const Type* find_type(std::string_view name) {
  for (const Type& type : kTypes) {
    if (type.name == name) return &type;
  }
  return nullptr;
}

}  // namespace hpso::wire::schema
