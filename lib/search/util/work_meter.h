#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace hpso::search {

// Counts one thread's work, and asks at even intervals of it whether to stop. The dear operations
// report what they do, and the loops around them ask `must_stop`. The unit is very roughly 20 ns.
// Unlike a clock, it lets the search ration its work and still be repeatable.
class WorkMeter {
 public:
  static constexpr std::int64_t kBetweenLooks = 50'000;
  // What may still go into making a plan feasible.
  static constexpr std::int64_t kGrace = 1'000'000;

  // Without this it never stops.
  void watch(std::function<bool()> should_stop) { should_stop_ = std::move(should_stop); }

  void spend(std::int64_t work) {
    spent_ += work;
    if (spent_ >= next_look_) look();
  }

  [[nodiscard]] std::int64_t spent() const { return spent_; }
  [[nodiscard]] bool must_stop() const { return stopped_at_ >= 0; }
  [[nodiscard]] bool is_past_grace() const { return must_stop() && spent_ > stopped_at_ + kGrace; }

 private:
  void look() {
    next_look_ = spent_ + kBetweenLooks;
    if (!must_stop() && should_stop_ && should_stop_()) stopped_at_ = spent_;
  }

  std::function<bool()> should_stop_;
  std::int64_t spent_ = 0;
  std::int64_t next_look_ = kBetweenLooks;
  std::int64_t stopped_at_ = -1;
};

}  // namespace hpso::search
