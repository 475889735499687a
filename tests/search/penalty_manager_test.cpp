#include "search/anneal/penalty_manager.h"

#include <gtest/gtest.h>

#include "search/hand_made_plan.h"

namespace hpso::search {
namespace {

// One trip with room for 10, and its penalty rates.
struct RatedTrip {
  static Problem problem_with(double load) {
    Problem problem = customers_at({100}, load);
    test::add_vehicle_type(problem, {10});
    test::add_vehicle_type(problem, {20});
    return problem;
  }

  explicit RatedTrip(double load) : made(problem_with(load)) {
    made.add_route(0, {{0}});
    penalties.reset();
  }

  // By which the rate changes in these steps at one stage.
  double factor_after(int steps, double stage) {
    const Trip& trip = made.plan.trip(made.trip_of(0));
    const Cost before = trip.penalty_rate;
    for (int step = 0; step < steps; ++step) penalties.adapt({.stage = stage, .leniency = 1});
    return trip.penalty_rate / before;
  }

  HandMadePlan made;
  PenaltyManager penalties{made.plan};
};

TEST(PenaltyManager, RaisesTheRateOfAnOverloadedTripAndLowersThatOfAnother) {
  EXPECT_GT(RatedTrip(11).factor_after(1, 0), 1);
  EXPECT_LT(RatedTrip(9).factor_after(1, 0), 1);
}

TEST(PenaltyManager, ClosesAShortAnnealingInLongStrides) {
  RatedTrip trip(11);
  trip.factor_after(1, 0.8);
  EXPECT_GT(trip.factor_after(1, 0.9), 3);
}

// The search starts an annealer afresh in mid-run, to keep a repaired copy of its plan.
TEST(PenaltyManager, DoesNotTakeALateResetForALongStride) {
  EXPECT_LT(RatedTrip(11).factor_after(1, 0.9), 1.5);
}

TEST(PenaltyManager, KeepsRatesLowUntilTheClosingStage) {
  RatedTrip trip(11);
  EXPECT_NEAR(trip.factor_after(200, 0), tuning::kMostOpenRate / tuning::kFirstRate, 1e-9);
  EXPECT_GT(trip.factor_after(200, tuning::kClosingStage), 100);
}

}  // namespace
}  // namespace hpso::search
