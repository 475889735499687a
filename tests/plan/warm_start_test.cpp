#include "plan/warm_start.h"

#include <gmock/gmock.h>

#include <limits>
#include <vector>

#include "plan/check.h"
#include "plan/finish.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Yesterday one vehicle brought 4, 3 and 2 to C0, C1 and C2, and then 6 to C3.
class WarmStarts : public testing::Test {
 protected:
  WarmStarts() {
    add_customer(problem, 10, {4});
    add_customer(problem, 30, {0, 3});
    add_customer(problem, 20, {2});
    add_customer(problem, 5, {6});
    add_vehicle_type(problem, {9, 6, 7});
    Itinerary::Trip first = full_trip(problem, {0, 1, 2});
    first.stowage = {1, kNone, 0};
    Itinerary::Trip second = full_trip(problem, {3});
    second.stowage = {kNone, kNone, 0};
    earlier = finish(problem, {{{0, {first, second}}}});
  }

  // What each order gets from the repaired plan, which must be valid.
  std::vector<double> delivered() {
    kept = warm_start_from(problem, earlier);
    EXPECT_THAT(check(problem, finish(problem, kept.itinerary)).violations, IsEmpty());
    std::vector<double> amounts(problem.orders.size());
    for (const Itinerary::Route& route : kept.itinerary.routes) {
      for (const Itinerary::Trip& trip : route.trips) {
        for (const Itinerary::Stop& stop : trip.stops) {
          for (const auto& [order, quantity] : stop.drops) amounts[order] += to_units(quantity);
        }
      }
    }
    return amounts;
  }
  VehicleType& type() { return problem.vehicle_types[0]; }

  Problem problem = road_problem(2);
  Plan earlier;
  WarmStart kept;
};

TEST_F(WarmStarts, KeepsAValidPlanWithItsStowage) {
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 6));
  EXPECT_THAT(kept.changes, IsEmpty());
  EXPECT_THAT(kept.itinerary.routes[0].trips[0].stowage, ElementsAre(1, kNone, 0));
}

TEST_F(WarmStarts, FollowsChangedOrders) {
  problem.orders[0].quantity = problem.orders[0].required = units(1);
  problem.orders[2].quantity = problem.orders[2].min_drop = units(3);
  earlier.routes[0].trips[0].stops[1].customer = kNone;
  EXPECT_THAT(delivered(), ElementsAre(1, 0, 3, 6));
  EXPECT_THAT(
      kept.changes,
      ElementsAre(FieldsAre("routes[0].trips[0].stops[0]", HasSubstr("1 of P0 instead of 4")),
                  FieldsAre("routes[0].trips[0].stops[1]", HasSubstr("no such customer")),
                  FieldsAre("routes[0].trips[0].stops[2]", HasSubstr("3 of P0"))));
}

TEST_F(WarmStarts, RestowsAndTrimsForASmallerVehicle) {
  type().compartments = {{units(5), {}}, {units(3), {}}};
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 1, 6));
  type().max_payload = 5;
  EXPECT_THAT(delivered(), ElementsAre(4, 1, 0, 5));
}

TEST_F(WarmStarts, StopsWhenTheStockRunsOut) {
  problem.depots[0].stock[0] = units(7);
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 1));
}

TEST_F(WarmStarts, LeavesOutOnlyTheStopThatIsTooLate) {
  problem.customers[1].windows = {{0, 29}};
  EXPECT_THAT(delivered(), ElementsAre(4, 0, 2, 6));
}

TEST_F(WarmStarts, KeepsToTheFleet) {
  type().max_trips = 1;
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 0));
  type().count = 0;
  EXPECT_THAT(delivered(), ElementsAre(0, 0, 0, 0));
}

TEST_F(WarmStarts, MovesTripsFromADepotThatIsGone) {
  earlier.routes[0].trips[1].depot = Plan::kUnknownDepot;
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 6));
  EXPECT_THAT(kept.changes,
              ElementsAre(FieldsAre("routes[0].trips[1]", HasSubstr("loads elsewhere"))));
}

TEST_F(WarmStarts, SurvivesNonsense) {
  Plan::Trip& trip = earlier.routes[0].trips[0];
  trip.loads[0].compartment = 99;
  trip.stops[0].deliveries[0].quantity = std::numeric_limits<double>::quiet_NaN();
  trip.stops[1].deliveries[0].quantity = kInfinity;
  trip.stops[2].deliveries[0].product = 99;
  EXPECT_THAT(delivered(), ElementsAre(0, 3, 0, 6));
}

TEST_F(WarmStarts, GivesBackWhatALateStopHadClaimed) {
  problem.depots[0].stock[0] = units(8);
  problem.customers[0].windows = {{0, 5}};
  EXPECT_THAT(delivered(), ElementsAre(0, 3, 2, 6));
}

TEST_F(WarmStarts, PutsANewLockFirstAndCountsItsDrop) {
  type().locked_trips = {locked_drop(problem, 0, 3)};
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 6));
  const std::vector<Itinerary::Trip>& trips = kept.itinerary.routes.at(0).trips;
  ASSERT_EQ(trips.size(), 3U);
  EXPECT_EQ(trips[0].stops[0].drops[0].quantity, units(3));
  EXPECT_EQ(trips[1].stops[0].drops[0].quantity, units(1));
}

TEST_F(WarmStarts, AddsTheRouteOfAVehicleThatIsNowUnderWay) {
  add_vehicle_type(problem, {1}).under_way = true;
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 6));
  EXPECT_EQ(kept.itinerary.routes.size(), 2U);
}

TEST_F(WarmStarts, TakesNewBreaksAndCleaningWithoutACut) {
  type().break_rules = {{5, {}, 25}};
  type().compartments[0].last_product = 0;
  problem.changeovers = {{0, 1, 0, 0, true}};
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 6));
  EXPECT_THAT(kept.changes, IsEmpty());
}

TEST_F(WarmStarts, CutsToALoadLimit) {
  problem.customers[3].load_limits = {{kNone, 5}};
  EXPECT_THAT(delivered(), ElementsAre(4, 3, 2, 5));
}

TEST_F(WarmStarts, CutsADropToTheRoomInItsTank) {
  problem.horizon = 100;
  problem.orders[0].required = 0;
  problem.orders[0].tank = 0;
  problem.tanks = {{units(10), units(7)}};
  EXPECT_THAT(delivered(), ElementsAre(3, 3, 2, 6));
}

}  // namespace
}  // namespace hpso::test
