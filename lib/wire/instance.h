#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/problem.h"
#include "wire/findings.h"
#include "wire/messages.h"
#include "wire/parse.h"

namespace hpso::wire {

struct ReadInstance {
  Problem problem;
  // The networks in use that ask for shortest paths. Those take long, so the caller applies them.
  std::vector<int> open_networks;
  // For errors that name a field. It may be large, so let go of it before solving.
  std::unique_ptr<v1::Instance> message;
};

// Reports every error and warning. Gives nothing if it found an error.
[[nodiscard]] std::optional<ReadInstance> read_instance(Bytes bytes, Findings& findings);

// Applies the shortest paths that are still open, however long that takes.
void close_networks(ReadInstance& read);

}  // namespace hpso::wire
