// Protobuf's text format.
#pragma once

#include <string>

#include "formats/fields.h"

namespace hpso::cli {

// Throws BadInput with `file` and the line. What was read up to then stays in the message.
void read_proto_text(const std::string& text, const std::string& file, Message& message);

std::string write_proto_text(const Message& message);

}  // namespace hpso::cli
