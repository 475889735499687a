#include "control/thread_pool.h"

#include <gtest/gtest.h>

#include <latch>
#include <stdexcept>
#include <thread>
#include <vector>

namespace hpso {
namespace {

TEST(ThreadPool, EveryMemberWorksOncePerRound) {
  for (const int size : {1, 2, 5}) {
    ThreadPool pool(size);
    ASSERT_EQ(pool.size(), size);
    std::vector<int> rounds(size);
    for (int round = 1; round <= 50; ++round) {
      pool.run([&](int member) { ++rounds[member]; });
      ASSERT_EQ(rounds, std::vector<int>(size, round));
    }
  }
}

TEST(ThreadPool, MembersWorkAtOnceAndTheCallerIsTheFirst) {
  ThreadPool pool(3);
  std::latch all_here(3);
  std::vector<std::thread::id> threads(3);
  pool.run([&](int member) {
    threads[member] = std::this_thread::get_id();
    all_here.arrive_and_wait();
  });
  EXPECT_EQ(threads[0], std::this_thread::get_id());
}

TEST(ThreadPool, AnExceptionReachesTheCallerAfterAllHaveEnded) {
  ThreadPool pool(3);
  for (int thrower = 0; thrower < 3; ++thrower) {
    std::vector<int> worked(3);
    const auto work = [&](int member) {
      worked[member] = 1;
      if (member == thrower) throw std::range_error("thrown");
    };
    EXPECT_THROW(pool.run(work), std::range_error);
    EXPECT_EQ(worked, std::vector<int>(3, 1));
    EXPECT_NO_THROW(pool.run([](int) {}));
  }
}

}  // namespace
}  // namespace hpso
