// From protobuf's JSON mapping to the wire format. Protobuf's own readers name no line, stop at the
// first error, keep the last of two equal keys in silence, and differ between languages.
#pragma once

#include <string>
#include <string_view>

#include "wire/messages.h"
#include "wire/schema.h"

namespace hpso::wire::json {

struct Reading {
  std::string bytes;  // of use only if there are no errors
  // The warnings name what was left out of advisory messages as unknown.
  v1::Diagnostics findings;
};

// Also takes comments, trailing commas and a bare Infinity. Each error has its line and path.
[[nodiscard]] Reading read(std::string_view text, const schema::Type& type);

}  // namespace hpso::wire::json
