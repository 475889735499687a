#include "control/control.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace hpso {
namespace {

TEST(Control, RunsUntilALimitOrACancellation) {
  std::atomic<bool> handle = false;
  Control control(&handle);
  EXPECT_FALSE(control.should_stop());
  control.set_time_limit(0, true);
  EXPECT_TRUE(control.should_stop());
  EXPECT_FALSE(control.cancelled());
  control.set_time_limit(1e6, false);
  EXPECT_FALSE(control.has_user_time_limit());
  handle = true;
  EXPECT_TRUE(control.should_stop());
}

TEST(Control, AListenerCancelsByReturningFalse) {
  Control control(nullptr, [](const Progress&) { return false; });
  EXPECT_FALSE(control.cancelled());
  control.report({0, 1}, 0);
  EXPECT_TRUE(control.cancelled());
}

TEST(Control, PassesOnTheFirstAndTheLastAndFewBetween) {
  std::vector<Progress> heard;
  Control control(nullptr, [&](const Progress& progress) {
    heard.push_back(progress);
    return true;
  });
  for (int step = 0; step <= 5000; ++step) control.report({0, 9000.0 - step}, step);
  control.conclude({0, 4000});
  EXPECT_EQ(heard.front().best.cost, 9000);
  EXPECT_EQ(heard.back().best.cost, 4000);
  EXPECT_EQ(heard.back().iterations, 5000);
  EXPECT_LE(static_cast<double>(heard.size()), 2 + 10 * control.elapsed());

  const std::vector<Progress>& history = control.history();
  EXPECT_EQ(history.size(), 100U);
  EXPECT_EQ(history.front().best.cost, 9000);
  EXPECT_EQ(history.back().best.cost, 4000);
  EXPECT_TRUE(std::ranges::is_sorted(history, {}, &Progress::seconds));
}

TEST(Control, TheHistoryOnlyImprovesAndEndsAtTheResult) {
  Control control;
  control.report({5, 10}, 1);
  control.report({0, 30}, 2);
  control.report({0, 40}, 3);
  control.report({0, 19.999}, 4);
  control.conclude({0, 20});
  std::vector<Cost> costs;
  for (const Progress& progress : control.history()) costs.push_back(progress.best.cost);
  EXPECT_EQ(costs, (std::vector<Cost>{10, 30, 20}));
  EXPECT_EQ(control.iterations(), 4);
}

}  // namespace
}  // namespace hpso
