#pragma once

#include <google/protobuf/arena.h>
#include <google/protobuf/message_lite.h>

#include <cstdint>
#include <span>

#include "wire/findings.h"

namespace hpso::wire {

using Bytes = std::span<const std::uint8_t>;

// Reports broken bytes, text that is not UTF-8, lists past their limits, and unknown fields and
// enum values. Only the last two leave a message that can be read, and a result of true.
[[nodiscard]] bool parse(Bytes bytes, const Path& root, google::protobuf::MessageLite& message,
                         Findings& findings);

// A message in an arena. Protobuf does not promise to clean up after an exception, but an arena
// frees everything whatever state the message was left in.
template <class Message>
class Owned {
 public:
  Message& operator*() const { return *message_; }
  Message* operator->() const { return message_; }

 private:
  google::protobuf::Arena arena_;
  Message* message_ = google::protobuf::Arena::CreateMessage<Message>(&arena_);
};

}  // namespace hpso::wire
