#pragma once

#include <string_view>

#include "wire/codec.h"
#include "wire/findings.h"

namespace hpso::wire {

// A message with long lists or unknown enum values can still be converted, and so be looked at.
enum class Purpose { kCall, kConversion };

// Reports broken bytes, text that is not UTF-8, lists past their limits, and unknown fields and
// enum values. Only the last two leave a message that can be read, and a result of true.
[[nodiscard]] bool scan(Bytes bytes, std::string_view type_name, const Path& root,
                        Findings& findings, Purpose purpose = Purpose::kCall);

// Scans the bytes, and reads them if they pass.
template <codec::Message Message>
[[nodiscard]] bool parse(Bytes bytes, const Path& root, Message& message, Findings& findings) {
  if (!scan(bytes, Message::kTypeName, root, findings)) return false;
  codec::merge(bytes, message);
  return true;
}

}  // namespace hpso::wire
