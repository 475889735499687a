// Several copies of one plan, kept in step through a log of changes.
#include "search/working/replica.h"

#include <gtest/gtest.h>

#include <array>
#include <deque>

#include "property/search_seeds.h"
#include "search/hand_made_plan.h"
#include "search/rig.h"

namespace hpso::search {
namespace {

using Replay = Replica::Replay;

TEST(ChangeLog, GivesEveryMemberTheChangesInOneOrder) {
  ChangeLog log(2, false);
  const auto first = std::make_shared<PlanChange>();
  const auto second = std::make_shared<PlanChange>();
  EXPECT_EQ(log.append(0, first), 0);
  // Its author has not read the first, so it must read its own in turn.
  EXPECT_EQ(log.append(1, second), std::nullopt);
  const auto next_of = [&log](int member) {
    return log.read_next(member).value_or(ChangeLog::Entry{}).change;
  };
  EXPECT_EQ(next_of(1), first);
  EXPECT_EQ(next_of(1), second);
  EXPECT_EQ(next_of(1), nullptr);
  EXPECT_EQ(next_of(0), second);
  EXPECT_EQ(next_of(0), nullptr);
}

TEST(ChangeLog, ReleasesHeldChangesByMemberAndNotByTime) {
  ChangeLog log(2, true);
  const auto early = std::make_shared<PlanChange>();
  const auto late = std::make_shared<PlanChange>();
  log.append(1, early);
  log.append(0, late);
  EXPECT_FALSE(log.read_next(1));
  log.release();
  EXPECT_EQ(log.read_next(1).value_or(ChangeLog::Entry{}).change, late);
  EXPECT_EQ(log.read_next(1).value_or(ChangeLog::Entry{}).change, early);
}

// Two routes that each make a needless zigzag, and one customer that waits.
struct Member : HandMadePlan {
  static Problem zigzags() {
    Problem problem = customers_at({10, 20, 30, -10, -20, -30, 5});
    test::add_vehicle_type(problem, {4});
    return problem;
  }

  Member(ChangeLog& log, int index) : HandMadePlan(zigzags()) {
    add_route(0, {{1, 0, 2}});
    add_route(0, {{4, 3, 5}});
    replica.join(&log, index);
  }

  void propose() {
    plan.update();
    if (replica.propose()) {
      plan.commit();
    } else {
      plan.rollback();
    }
  }
  void straighten_trip_of(int customer) {
    plan.reverse(trip_of(customer), 1, 2);
    propose();
  }
  void serve_the_last_before(int customer) {
    const Quantity amount = test::units(1);
    plan.add_stop(trip_of(customer), 1, 6, &amount);
    propose();
  }
  std::vector<Replay> catch_up() {
    std::vector<Replay> replays;
    for (Replay replay = replica.replay_next(); replay != Replay::kNothingNew;
         replay = replica.replay_next()) {
      replays.push_back(replay);
      if (replay == Replay::kMade) {
        plan.commit();
      } else {
        plan.rollback();
      }
    }
    return replays;
  }

  Replica replica{plan};
};

struct TwoMembers : testing::Test {
  ChangeLog log{2, false};
  Member first{log, 0};
  Member second{log, 1};
};

TEST_F(TwoMembers, BothKeepChangesOfDifferentRoutes) {
  first.straighten_trip_of(0);
  second.straighten_trip_of(3);
  EXPECT_EQ(first.catch_up(), std::vector{Replay::kMade});
  EXPECT_EQ(second.catch_up(), (std::vector{Replay::kMade, Replay::kMade}));
  EXPECT_EQ(first.cost(), 120);
  EXPECT_EQ(second.cost(), 120);
}

TEST_F(TwoMembers, RepeatOnlyTheStopsThatChanged) {
  first.serve_the_last_before(0);
  ASSERT_EQ(second.replica.replay_next(), Replay::kMade);
  EXPECT_EQ(second.plan.demands().opened(), Customers{6});
  EXPECT_EQ(second.cost(), first.cost());
}

TEST_F(TwoMembers, BothDropTheLaterChangeOfOneRoute) {
  first.straighten_trip_of(0);
  second.serve_the_last_before(0);
  EXPECT_EQ(first.catch_up(), std::vector{Replay::kConflicts});
  EXPECT_EQ(second.catch_up(), (std::vector{Replay::kMade, Replay::kConflicts}));
  EXPECT_FALSE(second.serves(6));
  EXPECT_EQ(second.cost(), 140);
}

TEST_F(TwoMembers, NeverServeACustomerTwice) {
  first.serve_the_last_before(0);
  second.serve_the_last_before(3);
  first.catch_up();
  second.catch_up();
  for (const Member* member : {&first, &second}) {
    EXPECT_EQ(member->plan.stop_count(), 7);
    EXPECT_EQ(member->route_of(6), member->route_of(0));
  }
}

TEST(Replica, AnnealersThatStepInAnyOrderEndWithOneValidPlan) {
  constexpr int kMembers = 3;
  constexpr test::ProblemSize kSize = {24, 3, 3, 3, 6, 3, 70, 12, true};
  int conflicts = 0;
  for (const std::uint64_t seed : test::search_seeds(60)) {
    SCOPED_TRACE(seed);
    const std::array rules = {test::RuleGroups{}, test::kAllRules, test::with_operation_rules({})};
    const Problem problem = test::random_problem(seed + 7'000'000, kSize, rules[seed % 3]);
    Rig rig(problem, seed);
    const Solution& start = rig.annealer.best();
    if (!rig.can_search() || start.score == kNoPlan) continue;
    ChangeLog log(kMembers, true);
    std::deque<Annealer> members;
    CoolingSchedule schedule = CoolingSchedule::suiting(rig.annealer.plan());
    schedule.leniency = 0;
    for (int member = 0; member < kMembers; ++member) {
      members.emplace_back(rig.data, Random(seed * kMembers + member));
      members.back().resume(start, start.score.undelivered, &log, member);
      members.back().set_conditions(schedule.at(0.1));
    }
    for (int batch = 0; batch < 12; ++batch) {
      for (int step = 0; step < 10; ++step) members[rig.annealer.random().below(kMembers)].step();
      log.release();
      for (Annealer& member : members) conflicts += member.catch_up().conflicts;
      const Score score = members.front().plan().score();
      for (const Annealer& member : members) {
        ASSERT_TRUE(member.plan().is_feasible());
        ASSERT_EQ(member.plan().score().undelivered, score.undelivered);
        ASSERT_NEAR(member.plan().score().cost, score.cost, 1e-6 * (1 + std::abs(score.cost)));
      }
    }
    const Solution& best = members.back().best();
    EXPECT_NEAR(to_units(rig.checked(best).undelivered), to_units(rig.claimed(best).undelivered),
                1e-3);
  }
  EXPECT_GT(conflicts, 50);
}

}  // namespace
}  // namespace hpso::search
