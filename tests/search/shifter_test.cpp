#include "search/insert/shifter.h"

#include <gtest/gtest.h>

#include "search/rig.h"

namespace hpso::search {
namespace {

// Trip 0 is full and shares C0 with trip 1, which is full and shares C1 with trip 2.
TEST(Shifter, MakesRoomAlongAChainOfSharedCustomers) {
  using test::units;
  Problem problem = test::road_problem();
  for (const double amount : {13, 9, 4}) test::add_customer(problem, 5, {amount});
  test::add_vehicle_type(problem, {10});
  const auto stop = [](int customer, double amount) {
    return Itinerary::Stop{customer, {{customer, units(amount)}}};
  };
  const Itinerary start{
      {{0, {{0, {stop(0, 10)}, {}}, {0, {stop(0, 3), stop(1, 7)}, {}}, {0, {stop(1, 2)}, {}}}}}};
  const Rig rig(problem);
  WorkingSolution plan(rig.setting);
  plan.load(to_draft(rig.setting, start), Allowance::whole(rig.setting));
  plan.commit();
  LoadEvaluator loader(plan);
  Shifter shifter(plan, loader);

  Quantity wanted = units(9);
  EXPECT_EQ(shifter.could_free(0, {2, &wanted, wanted}), units(7));
  EXPECT_EQ(plan.rooms()[0], 0);

  wanted = units(7);
  shifter.make_room(0, {2, &wanted, wanted}, wanted);
  shifter.tidy();
  EXPECT_EQ(plan.rooms()[0], units(7));
  EXPECT_EQ(plan.trip(1).size(), 1) << "the stop at C1 has become empty";
  EXPECT_EQ(rig.checked(plan.draft()).undelivered, units(4));
}

}  // namespace
}  // namespace hpso::search
