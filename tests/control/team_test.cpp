#include "control/team.h"

#include <gtest/gtest.h>

#include <latch>
#include <stdexcept>
#include <thread>
#include <vector>

namespace hpso {
namespace {

TEST(Team, EveryMemberWorksOncePerRound) {
  for (const int size : {1, 2, 5}) {
    Team team(size);
    ASSERT_EQ(team.size(), size);
    std::vector<int> rounds(size);
    for (int round = 1; round <= 50; ++round) {
      team.run([&](int member) { ++rounds[member]; });
      ASSERT_EQ(rounds, std::vector<int>(size, round));
    }
  }
}

TEST(Team, MembersWorkAtOnceAndTheCallerIsTheFirst) {
  Team team(3);
  std::latch all_here(3);
  std::vector<std::thread::id> threads(3);
  team.run([&](int member) {
    threads[member] = std::this_thread::get_id();
    all_here.arrive_and_wait();
  });
  EXPECT_EQ(threads[0], std::this_thread::get_id());
}

TEST(Team, AnExceptionReachesTheCallerAfterAllHaveEnded) {
  Team team(3);
  for (int thrower = 0; thrower < 3; ++thrower) {
    std::vector<int> worked(3);
    const auto work = [&](int member) {
      worked[member] = 1;
      if (member == thrower) throw std::range_error("thrown");
    };
    EXPECT_THROW(team.run(work), std::range_error);
    EXPECT_EQ(worked, std::vector<int>(3, 1));
    EXPECT_NO_THROW(team.run([](int) {}));
  }
}

}  // namespace
}  // namespace hpso
