// Protobuf's JSON mapping, by way of the library's codec.
#pragma once

#include <google/protobuf/message.h>

#include <string>
#include <string_view>

#include "hpso/v1/diagnostics.pb.h"

namespace hpso::cli {

// Merges the text into the message, unless the result has errors. Its warnings name what was left
// out as newer than this release.
v1::Diagnostics read_json(std::string_view text, google::protobuf::Message& message);

std::string write_json(const google::protobuf::Message& message);

}  // namespace hpso::cli
