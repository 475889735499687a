#include "plan/loading.h"

#include <gmock/gmock.h>

#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

// C0 orders 4 of P0, C1 orders 4 of P1, and C2 orders 3 of each. Both compartments hold 5.
class Loading : public testing::Test {
 protected:
  Loading() {
    add_customer(problem, 10, {4});
    add_customer(problem, 20, {0, 4});
    add_customer(problem, 30, {3, 3});
    add_vehicle_type(problem, {5, 5});
  }

  // Empty if the route cannot be loaded.
  std::vector<Plan::Trip> loaded(const std::vector<Itinerary::Trip>& trips) {
    Holds holds(problem);
    return load_route(problem, {0, trips}, holds).value_or(std::vector<Plan::Trip>());
  }
  VehicleType& type() { return problem.vehicle_types[0]; }

  Problem problem = road_problem(2);
};

TEST_F(Loading, ALotIsAProductOrElseAnUnmeteredDrop) {
  const Itinerary::Trip trip = full_trip(problem, {0, 2});
  EXPECT_THAT(cargo_of(problem, type(), trip).lots,
              ElementsAre(FieldsAre(0, units(7)), FieldsAre(1, units(3))));
  type().unmetered = true;
  EXPECT_EQ(cargo_of(problem, type(), trip).lots.size(), 3U);
}

TEST_F(Loading, AProductKeepsItsCompartmentEvenWhereChangingIsFree) {
  type().compartments[0].last_product = 1;
  const std::vector<Plan::Trip> trips =
      loaded({full_trip(problem, {0}), full_trip(problem, {1}), full_trip(problem, {2})});
  EXPECT_THAT(trips.at(0).loads, ElementsAre(FieldsAre(1, 0, 4)));
  EXPECT_THAT(trips.at(1).loads, ElementsAre(FieldsAre(0, 1, 4)));
  EXPECT_THAT(trips.at(2).loads, ElementsAre(FieldsAre(0, 1, 3), FieldsAre(1, 0, 3)));
}

TEST_F(Loading, AGivenStowageYieldsToAForbiddenChangeover) {
  type().compartments[0].last_product = 1;
  problem.changeovers = {{1, 0, 0, 0, true}};
  Itinerary::Trip trip = full_trip(problem, {0});
  trip.stowage = {0, kNone};
  EXPECT_THAT(loaded({trip}).at(0).loads, ElementsAre(FieldsAre(1, 0, 4)));
  type().compartments[1].last_product = 1;
  EXPECT_TRUE(loaded({trip}).empty());
}

TEST_F(Loading, ALockedTripKeepsItsCompartmentsAndLeavesThemToBeCleaned) {
  type().compartments[1].products.only = {0};
  type().locked_trips = {locked_drop(problem, 0, 4)};
  problem.changeovers = {{0, 1, 2, 7}};
  const std::vector<Plan::Trip> trips = loaded({full_trip(problem, {0}), full_trip(problem, {1})});
  EXPECT_THAT(trips.at(0).loads, ElementsAre(FieldsAre(0, 0, 4)));
  EXPECT_EQ(trips.at(1).cleaning_time, 2);
  EXPECT_EQ(trips.at(1).cleaning_cost, 7);
}

TEST_F(Loading, ATripWithoutADepotTakesOnlyWhatIsOnBoard) {
  type().under_way = true;
  type().compartments[1] = {units(5), {}, 0, 0, units(4.5)};
  EXPECT_THAT(loaded({full_trip(problem, {0}, kNone)}).at(0).loads,
              ElementsAre(FieldsAre(1, 0, 4)));
  EXPECT_TRUE(loaded({full_trip(problem, {1}, kNone)}).empty());
  type().unmetered = true;
  EXPECT_TRUE(loaded({full_trip(problem, {0}, kNone)}).empty());
}

TEST_F(Loading, AFullOrEmptyCompartmentTakesNoPartLoad) {
  for (Compartment& compartment : type().compartments) compartment.min_load = units(5);
  EXPECT_TRUE(loaded({full_trip(problem, {0})}).empty());
}

}  // namespace
}  // namespace hpso::test
