// Messages of protoc's classes, filled at random over whatever the schema holds.
#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>
#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <limits>
#include <string>

#include "control/random.h"
#include "wire/codec.h"

namespace hpso {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

inline constexpr std::array kDoubles{
    0.0, 1.0, -2.5, 1e300, 1e-7, 0.1 + 0.2, std::numeric_limits<double>::infinity()};
inline constexpr std::array<std::int64_t, 7> kIntegers{0, 1, -1, 127, 128, INT32_MIN, INT64_MAX};
inline constexpr std::array kTexts{"", "a", "Gdańsk", "\"\\\n/"};

inline void fill(Message& message, Random& random);

inline void add_value(Message& message, const FieldDescriptor* field, Random& random) {
  using google::protobuf::Reflection;
  const Reflection& fields = *message.GetReflection();
  const auto put = [&](auto set, auto add, auto value) {
    (fields.*(field->is_repeated() ? add : set))(&message, field, value);
  };
  const std::int64_t integer = random.pick(kIntegers);
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return put(&Reflection::SetDouble, &Reflection::AddDouble, random.pick(kDoubles));
    case FieldDescriptor::CPPTYPE_INT32:
      return put(&Reflection::SetInt32, &Reflection::AddInt32, static_cast<int>(integer));
    case FieldDescriptor::CPPTYPE_INT64:
      return put(&Reflection::SetInt64, &Reflection::AddInt64, integer);
    case FieldDescriptor::CPPTYPE_BOOL:
      return put(&Reflection::SetBool, &Reflection::AddBool, integer > 0);
    case FieldDescriptor::CPPTYPE_ENUM:
      return put(&Reflection::SetEnumValue, &Reflection::AddEnumValue, static_cast<int>(integer));
    case FieldDescriptor::CPPTYPE_STRING: {
      const std::string text = random.pick(kTexts);
      return field->is_repeated() ? fields.AddString(&message, field, text)
                                  : fields.SetString(&message, field, text);
    }
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return fill(field->is_repeated() ? *fields.AddMessage(&message, field)
                                       : *fields.MutableMessage(&message, field),
                  random);
    default:
      FAIL() << "this test cannot fill " << field->full_name();
  }
}

inline void fill(Message& message, Random& random) {
  if (random.chance(0.1)) return;
  for (int index = 0; index < message.GetDescriptor()->field_count(); ++index) {
    const FieldDescriptor* field = message.GetDescriptor()->field(index);
    for (int left = random.below(3); left > 0; --left) add_value(message, field, random);
  }
}

template <class Theirs>
std::string random_bytes(Random& random) {
  Theirs message;
  fill(message, random);
  return message.SerializeAsString();
}

inline wire::Bytes bytes_of(const std::string& text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

}  // namespace hpso
