#include "plan/route_clock.h"

#include <gmock/gmock.h>

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

class Clock : public testing::Test {
 protected:
  // Takes the first choice everywhere.
  ClockState run(const std::vector<Call>& calls) {
    clock.set_vehicle(type, {type.max_duration});
    ClockState state = clock.initial_state(type.shift.start);
    TimeRecorder recorder;
    for (const Call& call : calls) clock.pass(call, state, nullptr, &recorder);
    RouteTimes times;
    recorder.write(state.start, times);
    breaks = times.breaks;
    return state;
  }

  VehicleType type;
  RouteClock clock;
  std::vector<Plan::Break> breaks;
};

TEST_F(Clock, ALaterStartAbsorbsWaitingUnlessTheVehicleIsUnderWay) {
  const std::vector<Call> calls = {{10, nullptr, 2, {30, 40}}};
  EXPECT_EQ(run(calls).start, 20);
  EXPECT_EQ(run(calls).slide, 10);
  type.under_way = true;
  EXPECT_EQ(run(calls).start, 0);
  EXPECT_EQ(run(calls).waited, 20);
}

TEST_F(Clock, AMissedWindowIsTimeWarp) {
  const ClockState state = run({{10, nullptr, 2, {0, 7}}, {5}});
  EXPECT_EQ(state.violation, 3);
  EXPECT_EQ(state.now, 14);
  EXPECT_EQ(state.duration(), 17);
}

TEST_F(Clock, WorkThatMustFinishInItsWindowTakesTheNextOne) {
  Site site;
  site.windows = {{0, 12}, {50, 60}};
  EXPECT_EQ(run({{10, &site, 5}}).now, 15);
  site.finish_in_window = true;
  EXPECT_EQ(run({{10, &site, 5}}).now, 55);
}

TEST_F(Clock, ALongLegIsBrokenAsLateAsAllowed) {
  type.break_rules = {{5, {}, 20, kInfinity, 8}};
  EXPECT_EQ(run({{40}}).now, 50);
  EXPECT_THAT(breaks, ElementsAre(FieldsAre(12, 17), FieldsAre(37, 42)));
}

TEST_F(Clock, ALongRestCountsForTheShortRuleToo) {
  type.break_rules = {{1, {}, 10}, {8, {}, 20}};
  EXPECT_EQ(run({{30}}).now, 39);
  EXPECT_THAT(breaks, ElementsAre(FieldsAre(10, 11), FieldsAre(21, 29)));
}

TEST_F(Clock, ABreakComesBeforeWorkThatWouldRunPastItsLimit) {
  type.break_rules = {{5, {}, kInfinity, 15}};
  EXPECT_EQ(run({{10, nullptr, 8}}).violation, 0);
  EXPECT_THAT(breaks, ElementsAre(FieldsAre(10, 15)));
  EXPECT_EQ(run({{10, nullptr, 18}}).violation, 3);
}

TEST_F(Clock, AMissingLinkOrEndlessBreaksAreImpossible) {
  EXPECT_EQ(run({{kInfinity}}).violation, kInfinity);
  type.break_rules = {{1, {}, 1}};
  EXPECT_EQ(run({{RouteClock::kMostBreaks + 2}}).violation, kInfinity);
}

}  // namespace
}  // namespace hpso::test
