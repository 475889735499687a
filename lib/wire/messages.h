// The schema's messages as plain classes, written from the .proto files by
// proto/cmake/MessageClasses.cmake. Their accessors have the names that protoc gives them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "wire/codec.h"

namespace hpso::wire::v1 {

#include "message_classes.inc"

}  // namespace hpso::wire::v1
