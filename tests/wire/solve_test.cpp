#include "wire/cases.h"

namespace hpso::client {
namespace {

using Summary = v1::SearchSummary;

v1::Instance scattered(int customers) {
  v1::Instance instance = shuttle();
  for (int index = 0; index < customers; ++index) {
    v1::Location& location = *instance.add_locations();
    location.set_id(std::to_string(index));
    location.mutable_point()->set_x(index * 37 % 1009);
    location.mutable_point()->set_y(index * 91 % 997);
    v1::Customer& customer = *instance.add_customers() = instance.customers(0);
    customer.set_id(location.id());
    customer.mutable_demands(0)->set_quantity(1 + index % 3);
  }
  return instance;
}

TEST(Solve, NoDemandGivesAnEmptyCompletePlan) {
  v1::Instance idle = shuttle();
  idle.mutable_customers(0)->mutable_demands(0)->set_quantity(0);
  for (const v1::Instance& instance : {idle, v1::Instance()}) {
    const v1::Solution plan = solved(instance, {});
    EXPECT_EQ(plan.status(), v1::Solution::STATUS_COMPLETE);
    EXPECT_EQ(plan.cost(), 0);
    EXPECT_THAT(plan.routes(), IsEmpty());
    EXPECT_EQ(plan.search().stop_reason(), Summary::STOP_REASON_FINISHED);
  }
}

TEST(Solve, TheSummaryTellsHowThePlanWasFound) {
  const v1::Solution plan = solved(scattered(20), brief("seed: -5 threads: 2"));
  const Summary& search = plan.search();
  EXPECT_EQ(search.algorithm(), v1::ALGORITHM_AUTO);
  EXPECT_EQ(search.stop_reason(), Summary::STOP_REASON_ITERATION_LIMIT);
  EXPECT_EQ(search.iterations(), 200);
  EXPECT_EQ(search.seed(), -5);
  EXPECT_EQ(search.threads(), 2);
  EXPECT_EQ(search.library_version(), hpso_version());
  ASSERT_THAT(search.history(), ::testing::Not(IsEmpty()));
  EXPECT_EQ(search.history().rbegin()->cost(), plan.cost());
  EXPECT_GE(search.seconds(), search.history().rbegin()->seconds());
}

TEST(Solve, WithoutOptionsItStopsByItself) {
  EXPECT_EQ(solved(shuttle(), {}).search().stop_reason(), Summary::STOP_REASON_FINISHED);
}

TEST(Solve, EveryAlgorithmStopsWhenToldAtTenThousandCustomers) {
  const v1::Instance instance = scattered(10'000);
  hpso_cancellation* cancelled = hpso_cancellation_create();
  hpso_cancel(cancelled);
  for (int algorithm = v1::ALGORITHM_AUTO; algorithm < v1::ALGORITHM_DECODE; ++algorithm) {
    SCOPED_TRACE(algorithm);
    v1::SolveOptions options;
    options.set_algorithm(static_cast<v1::Algorithm>(algorithm));
    EXPECT_EQ(solved(instance, options, cancelled).search().stop_reason(),
              Summary::STOP_REASON_CANCELLED);
    options.set_time_limit_seconds(0.1);
    EXPECT_EQ(solved(instance, options).search().stop_reason(), Summary::STOP_REASON_TIME_LIMIT);
  }
  hpso_cancellation_free(cancelled);
}

TEST(Solve, StoppedDuringShortestPathsItPlansAndProvesNothing) {
  v1::Instance instance = scattered(300);
  *instance.add_networks() =
      from_text<v1::Network>("rounding: ROUNDING_NEAREST shortest_paths: true");
  const v1::Solution plan = solved(instance, brief("time_limit_seconds: 1e-9"));
  EXPECT_EQ(plan.search().stop_reason(), Summary::STOP_REASON_TIME_LIMIT);
  ASSERT_EQ(plan.shortfalls_size(), 301);
  EXPECT_FALSE(plan.shortfalls(0).proven());
  EXPECT_THAT(plan.shortfalls(0).reason(), HasSubstr("shortest paths"));
  EXPECT_TRUE(check(instance, plan).result.valid());
}

// On a clock in seconds since 1970, pumping a millionth takes no time that a double can show.
TEST(Solve, AFullShiftIsNotFilledWithSlivers) {
  v1::Instance instance = shuttle();
  instance.mutable_customers(0)->set_location("home");
  instance.mutable_customers(0)->set_discharge_rate(100);
  instance.mutable_customers(0)->mutable_demands(0)->set_quantity(30'000);
  instance.mutable_vehicle_types(0)->mutable_compartments(0)->set_capacity(20'000);
  *instance.mutable_vehicle_types(0)->mutable_shift() =
      from_text<v1::TimeWindow>("start: 1800000000 end: 1800000100");
  const v1::Solution plan = solved(instance, brief("time_limit_seconds: 60"));
  EXPECT_EQ(plan.search().stop_reason(), Summary::STOP_REASON_ITERATION_LIMIT);
  EXPECT_NEAR(plan.shortfalls(0).quantity(), 20'000, 1e-3);
}

TEST(Solve, AValidStartIsNeverMadeWorse) {
  const v1::Instance instance = scattered(40);
  const v1::Solution start = solved(instance, brief("iteration_limit: 2000"));
  for (const char* limit : {"iteration_limit: 0", "seed: 9", "time_limit_seconds: 1e-9"}) {
    v1::SolveOptions options = brief(limit);
    *options.mutable_initial_plan() = start;
    const v1::Solution plan = solved(instance, options);
    EXPECT_EQ(plan.status(), v1::Solution::STATUS_COMPLETE);
    EXPECT_LE(plan.cost(), start.cost());
    EXPECT_THAT(plan.warnings(), IsEmpty());
  }
}

TEST(Solve, AStaleStartIsMendedWithAWarning) {
  v1::SolveOptions options = brief();
  *options.mutable_initial_plan() = solved(shuttle());
  v1::Instance renamed = shuttle();
  renamed.mutable_vehicle_types(0)->set_id("another ship");
  const v1::Solution plan = solved(renamed, options);
  EXPECT_EQ(plan.cost(), 10);
  EXPECT_THAT(listed(plan.warnings()),
              ElementsAre(HasSubstr("INITIAL_PLAN_CHANGED options.initial_plan.routes[0]")));
}

TEST(Check, AnUnknownIdOrAMissingStatusIsAViolation) {
  v1::Solution plan = solved(shuttle());
  plan.clear_status();
  EXPECT_THAT(listed(check(shuttle(), plan).result.violations()),
              ElementsAre("WRONG_TOTAL status"));
  plan.mutable_routes(0)->mutable_trips(0)->mutable_stops(0)->set_customer("nobody");
  const auto reply = check(shuttle(), plan);
  EXPECT_EQ(reply.status, HPSO_OK);
  EXPECT_FALSE(reply.result.valid());
  EXPECT_THAT(listed(reply.result.violations()),
              ::testing::Contains("UNKNOWN_ID routes[0].trips[0].stops[0].customer"));
}

}  // namespace
}  // namespace hpso::client
