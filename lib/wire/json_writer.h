// From the wire format to protobuf's JSON mapping.
#pragma once

#include <string>

#include "wire/codec.h"
#include "wire/schema.h"

namespace hpso::wire::json {

// With the schema's names, and short objects on one line. An instance's defaults are left out, and
// a plan's are shown, since `"compartment": 0` means something. The bytes must have passed the scan
// of wire/parse.h. Unknown fields are left out.
[[nodiscard]] std::string write(Bytes bytes, const schema::Type& type);

}  // namespace hpso::wire::json
