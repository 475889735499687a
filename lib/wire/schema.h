// The schema as constants, written from the .proto files by proto/cmake/SchemaTable.cmake.
#pragma once

#include <span>
#include <string_view>

namespace hpso::wire::schema {

enum class Kind { kInteger, kDouble, kString, kEnum, kMessage };

constexpr Kind kind_of(std::string_view word) {
  if (word == "double") return Kind::kDouble;
  if (word == "string") return Kind::kString;
  if (word == "enum") return Kind::kEnum;
  return word == "message" ? Kind::kMessage : Kind::kInteger;
}

// A message's field, or an enum's value.
struct Field {
  int number;
  std::string_view name;
  bool repeated;
  Kind kind;
  int type;  // for a message or an enum, its index in kTypes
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
};

#include "schema_table.inc"

constexpr const Type* find_type(std::string_view name) {
  for (const Type& type : kTypes) {
    if (type.name == name) return &type;
  }
  return nullptr;
}

}  // namespace hpso::wire::schema
