#include "search/anneal/penalty_manager.h"

#include <gtest/gtest.h>

#include "search/hand_made_plan.h"

namespace hpso::search {
namespace {

// The factor by which a trip's rate first changes, in an annealing of this many changes.
double first_rate_change(double load, double changes, double first_stage = 0) {
  Problem problem = customers_at({100}, load);
  test::add_vehicle_type(problem, {10});
  test::add_vehicle_type(problem, {20});
  HandMadePlan made(problem);
  made.add_route(0, {{0}});
  PenaltyManager penalties(made.plan);
  penalties.reset();
  const Trip& trip = made.plan.trip(made.trip_of(0));
  const Cost first = trip.penalty_rate;
  for (int step = 0; step <= tuning::kStepsBetweenRateChanges; ++step)
    penalties.adapt({.stage = first_stage + (step > 0 ? 1 / changes : 0), .leniency = 1});
  return trip.penalty_rate / first;
}

TEST(PenaltyManager, RaisesTheRateOfAnOverloadedTripAndLowersThatOfAnother) {
  EXPECT_GT(first_rate_change(11, 100), 1);
  EXPECT_LT(first_rate_change(9, 100), 1);
}

TEST(PenaltyManager, ChangesRatesLessInALongAnnealing) {
  EXPECT_GT(first_rate_change(11, 1e6), 1);
  EXPECT_LT(first_rate_change(11, 1e6) - 1, (first_rate_change(11, 100) - 1) / 2);
}

// The search starts an annealer afresh in mid-run, to keep a repaired copy of its plan.
TEST(PenaltyManager, DoesNotTakeALateResetForALongStride) {
  EXPECT_LT(first_rate_change(11, 1000, 0.9), 1.5);
}

}  // namespace
}  // namespace hpso::search
