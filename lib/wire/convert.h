// The call that turns a message from JSON into the wire format, or back.
#pragma once

#include <string>
#include <string_view>

#include "wire/calls.h"

namespace hpso::wire {

// Such as "Instance".
[[nodiscard]] bool is_message_type(std::string_view name);

// Sets `warnings` to serialized Diagnostics that name what was left out.
[[nodiscard]] Reply from_json_call(std::string_view type, Bytes text, std::string& warnings);
[[nodiscard]] Reply to_json_call(std::string_view type, Bytes message);

}  // namespace hpso::wire
