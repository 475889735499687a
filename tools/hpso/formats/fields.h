// Protobuf fields by name and values from text, with messages that help.
#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

#include <string>
#include <string_view>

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
bool put_number(Message& message, const FieldDescriptor& field, double value);
bool put_text(Message& message, const FieldDescriptor& field, const std::string& text);

// What converting the message would lose or garble, with its path: a field that this release does
// not know, or a string that is not UTF-8. Empty if there is nothing.
std::string first_foreign_part(const Message& message);

}  // namespace hpso::cli
