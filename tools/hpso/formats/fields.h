// Protobuf fields by name and values from text, with messages that help.
#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// By its proto or JSON name; null if there is none.
const FieldDescriptor* find_field(const Descriptor& type, const std::string& name);
std::string unknown_field_text(const Descriptor& type, std::string_view name);
std::string unknown_enum_text(const google::protobuf::EnumDescriptor& type, std::string_view name);

// "a number", "text in quotes", ...: what one value of the field is.
std::string expected_value(const FieldDescriptor& field);

// These set the field, or add to it if it is repeated. They return false if the value does not
// suit its type.
bool put_integer(Message& message, const FieldDescriptor& field, std::int64_t value);
bool put_double(Message& message, const FieldDescriptor& field, double value);
bool put_text(Message& message, const FieldDescriptor& field, const std::string& text);

// A plan's `search` and `warnings`. Nothing depends on them, so what a later release adds to them
// may be left out.
bool is_advisory(const FieldDescriptor& field);
// Returns the paths at which there were any.
std::vector<std::string> discard_unknown_advisory_fields(v1::Solution& plan);

// What converting the message would lose or garble, with its path: a field that this release does
// not know, or a string that is not UTF-8. Empty if there is nothing.
std::string first_foreign_part(const Message& message);

}  // namespace hpso::cli
