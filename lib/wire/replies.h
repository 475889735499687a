#pragma once

#include <stdexcept>
#include <string>

#include "model/limits.h"
#include "wire/calls.h"
#include "wire/findings.h"

namespace hpso::wire {

std::string serialized(const codec::Message auto& message) {
  std::string bytes = codec::encode(message);
  if (bytes.size() > limits::kMessageBytes) {
    throw std::length_error("the result is too large for protobuf");
  }
  return bytes;
}

inline Reply refusal(Findings& findings) { return {false, serialized(findings.take())}; }

}  // namespace hpso::wire
