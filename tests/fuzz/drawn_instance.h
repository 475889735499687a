#pragma once

#include <cstdint>
#include <span>

#include "hpso/v1/instance.pb.h"

namespace hpso::fuzz {

// Turns a fuzzer's bytes into choices. Once they run out, every choice is the plainest.
class Choices {
 public:
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  int below(int bound) {
    if (bytes_.empty()) return 0;
    const int byte = bytes_.front();
    bytes_ = bytes_.subspan(1);
    return byte % bound;
  }

  bool one_in(int odds) { return below(odds) == odds - 1; }

 private:
  std::span<const std::uint8_t> bytes_;
};

// A small instance that may use any field, with numbers up to the stated limits. With
// `paper_rules_only` it keeps to what the paper's algorithms honour.
v1::Instance draw_instance(Choices& choices, bool paper_rules_only);

// A time at which something happens in the plan, or one between two such times.
double draw_time(Choices& choices, const v1::Solution& plan);

// Locks the first trip of each route whose vehicle is the only one of its type and has no locks.
void lock_first_trips(const v1::Solution& plan, v1::Instance& instance);

}  // namespace hpso::fuzz
