#include "plan/route_scheduler.h"

#include <gmock/gmock.h>

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

// Time costs 1, and the route ends 10 after its last call.
class Scheduler : public testing::Test {
 protected:
  Scheduler() { type.cost_per_time = 1; }

  std::vector<Call> with_end(std::vector<Call> calls) {
    calls.push_back(Call::end_of(type, 10));
    return calls;
  }
  Timing best(const std::vector<Call>& calls) { return scheduler.best(type, with_end(calls), 0); }

  VehicleType type;
  RouteScheduler scheduler;
};

TEST_F(Scheduler, ABreakFillsAWaitThatNoLaterStartAvoids) {
  type.break_rules = {{5, {}, 25}};
  const std::vector<Call> calls = {{10, nullptr, 0, {10, 10}}, {10, nullptr, 0, {26, 50}}};
  EXPECT_EQ(best(calls).end, 36);
  EXPECT_THAT(scheduler.best_times(type, with_end(calls), 0).breaks,
              ElementsAre(FieldsAre(20, 25)));
}

TEST_F(Scheduler, AnEarlyBreakKeepsALaterWindow) {
  type.break_rules = {{5, {}, 15}};
  // The first wait is shorter than the break, which would come too late on the second leg.
  const Timing timing =
      best({{0, nullptr, 0, {0, 0}}, {10, nullptr, 0, {13, 20}}, {10, nullptr, 0, {0, 25}}});
  EXPECT_EQ(timing.violation, 0);
  EXPECT_EQ(timing.end, 40);
}

TEST_F(Scheduler, StartingInTheWindowOfABreakAvoidsIt) {
  type.break_rules = {{30, TimeWindow{5, 8}}};
  const Timing timing = best({{10}});
  EXPECT_EQ(timing.breaks, 0);
  EXPECT_EQ(timing.cost, 20);
  type.under_way = true;
  EXPECT_EQ(best({{10}}).cost, 50);
}

TEST_F(Scheduler, LatenessIsWeighedAgainstPaidWaiting) {
  std::vector<Call> calls = {{10, nullptr, 0, {0, 100}, 10, 0.5}, {10, nullptr, 0, {60, 100}}};
  EXPECT_EQ(best(calls).start, 40);
  EXPECT_EQ(best(calls).cost, 30 + 20);
  calls[0].lateness_cost = 2;
  EXPECT_EQ(best(calls).start, 0);
  EXPECT_EQ(best(calls).cost, 70);
}

TEST_F(Scheduler, ARouteThatGainsByDelayRunsAsLateAsItMay) {
  type.shift.end = 100;
  EXPECT_EQ(best({{10, nullptr, 0, {0, 50}, kInfinity, 0, -1}}).start, 40);
}

TEST_F(Scheduler, OptionsTradeAnEarlyEndAgainstCost) {
  Site site;
  site.windows = {{10, 10}, {200, 200}};
  const std::vector<Call> calls = with_end({{10, &site}, {10, nullptr, 0, {100, kInfinity}}});
  const std::vector<TimingOption> options = scheduler.options(type, calls, 0);
  ASSERT_EQ(options.size(), 2U);
  EXPECT_EQ(std::pair(options[0].end, options[0].cost), std::pair(110.0, 110.0));
  EXPECT_EQ(std::pair(options[1].end, options[1].cost), std::pair(220.0, 30.0));
  EXPECT_EQ(scheduler.times(type, calls, options[1]).calls[0].start, 200);
  EXPECT_EQ(scheduler.best(type, calls, 1).end, 110);
}

TEST_F(Scheduler, ARouteThatIsTooLongHasAViolationAndNoOptions) {
  type.max_duration = 22;
  type.break_rules = {{5, {}, 15}};
  EXPECT_NEAR(best({{10}}).violation, 3, 1e-9);
  EXPECT_THAT(scheduler.options(type, with_end({{10}}), 0), IsEmpty());
}

}  // namespace
}  // namespace hpso::test
