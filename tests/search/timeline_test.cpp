#include "search/data/timeline.h"

#include <gtest/gtest.h>

#include <deque>

#include "control/random.h"

namespace hpso::search {
namespace {

struct DrawnRoute {
  std::deque<std::vector<TimeWindow>> windows;
  std::vector<Event> events = {Event{}};

  DrawnRoute(Random& random, int most_windows) {
    for (int count = 1 + random.below(5); count > 0; --count) {
      std::vector<TimeWindow>& hours = windows.emplace_back();
      Time open = random.below(12 * static_cast<int>(events.size()));
      for (int more = 1 + random.below(most_windows); more > 0; --more) {
        hours.push_back({open, open + random.below(25)});
        open = hours.back().end + 1 + random.below(20);
      }
      events.push_back({1.0 * random.below(8), Hours::of(hours), 1.0 * random.below(5),
                        random.chance(0.2) ? random.below(40) : 0.0});
    }
  }

  // Tries every whole start, and waits minute by minute.
  [[nodiscard]] Time shortest_duration() const {
    Time shortest = kInfinity;
    for (int start = 0; start < 250; ++start) {
      Time now = start;
      for (std::size_t index = 1; index < events.size(); ++index) {
        const auto is_open = [&now](TimeWindow window) {
          return window.start <= now && now <= window.end;
        };
        now += events[index].travel;
        while (now < 250 && std::ranges::none_of(windows[index - 1], is_open)) ++now;
        now = now < 250 ? std::max(now + events[index].work, events[index].release) : kInfinity;
      }
      shortest = std::min(shortest, now - start);
    }
    return shortest;
  }
};

TEST(Timeline, FindsTheShortestDurationThatAnyStartGives) {
  VehicleType type;
  type.cost_per_time = 1;
  Random random(1);
  int feasible = 0;
  for (int round = 0; round < 600; ++round) {
    const int most_windows = round % 2 == 0 ? 1 : 3;
    DrawnRoute route(random, most_windows);
    const Time shortest = route.shortest_duration();
    ASSERT_EQ(propagate(route.events), shortest < kInfinity) << round;
    if (shortest == kInfinity) continue;
    ++feasible;
    EXPECT_NEAR(best_schedule(route.events, type, 0).duration, shortest, 1e-6) << round;
    const Event& end = route.events.back();
    const Time summary = summary_schedule(end.busy, end.last_start, end.leave).duration;
    EXPECT_LE(summary, shortest + 1e-6) << round;
    if (most_windows == 1) {
      EXPECT_NEAR(summary, shortest, 1e-6) << round;
    }
  }
  EXPECT_GT(feasible, 200);
}

}  // namespace
}  // namespace hpso::search
