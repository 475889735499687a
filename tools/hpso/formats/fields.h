// Protobuf fields by name and values from text, with messages that help.
#pragma once

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>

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

// "a number", "true or false", ...: what one value of a field that is no message or string is.
std::string expected_value(const FieldDescriptor& field);

// Gives a flag's value to a field that is unset or repeated. False if it does not suit the type.
bool put_text(Message& message, const FieldDescriptor& field, const std::string& text);

// Nothing depends on a plan's `search` and `warnings`, so what a later release adds to them may be
// left out. Returns the paths at which there was any.
std::vector<std::string> discard_unknown_advisory_fields(v1::Solution& plan);

// What converting the message would lose or garble, with its path: a field that this release does
// not know, or a string that is not UTF-8. Empty if there is nothing.
std::string first_foreign_part(const Message& message);

}  // namespace hpso::cli
