// Protobuf's JSON mapping. Protobuf's own reader names no line and stops at the first error, and
// its writer puts each number of a matrix on a line of its own.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/fields.h"

namespace hpso::cli {

// Also takes comments, trailing commas and a bare Infinity. Throws BadInput, each error with
// `file`, its line and its field path. What was read up to then stays in the message. Returns the
// paths of unknown fields and values inside advisory fields, which it leaves out.
std::vector<std::string> read_json(std::string_view text, const std::string& file,
                                   Message& message);

enum class Zeros {
  kOmit,
  kShow,  // a plan's `"compartment": 0` means something
};

// With the proto's field names, and short objects on one line.
std::string write_json(const Message& message, Zeros zeros);

}  // namespace hpso::cli
