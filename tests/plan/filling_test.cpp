#include "plan/filling.h"

#include <gmock/gmock.h>

#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

// One product in both compartments, with a stop for each amount.
Plan::Trip filled(const Compartment& first, const Compartment& second,
                  const std::vector<double>& amounts) {
  Itinerary::Trip trip;
  Cargo cargo = {{{0, 0}}, {{}}};
  for (const double amount : amounts) {
    cargo.lots[0].quantity += units(amount);
    cargo.parcels[0].push_back({static_cast<int>(trip.stops.size()), units(amount)});
    trip.stops.emplace_back();
  }
  Plan::Trip filled;
  filled.stops.resize(trip.stops.size());
  fill_trip(std::vector{first, second}, cargo, std::vector{0, 0}, filled);
  return filled;
}

TEST(Filling, TheLargerCompartmentIsFilledFirst) {
  EXPECT_THAT(filled({units(4), {}}, {units(10), {}}, {13}).loads,
              ElementsAre(FieldsAre(0, 0, 3), FieldsAre(1, 0, 10)));
}

TEST(Filling, ADropIsSplitOnlyIfTheSpareRoomIsTooSmall) {
  EXPECT_THAT(filled({units(10), {}}, {units(8), {}}, {7, 6}).stops[1].deliveries,
              ElementsAre(FieldsAre(1, 0, 6)));
  EXPECT_THAT(filled({units(10), {}}, {units(5), {}}, {7, 6}).stops[1].deliveries,
              ElementsAre(FieldsAre(0, 0, 3), FieldsAre(1, 0, 3)));
}

TEST(Filling, NoCompartmentEndsUnderItsMinimumLoad) {
  EXPECT_THAT(filled({units(10), {}, units(6)}, {units(8), {}, units(5)}, {9, 3}).loads,
              ElementsAre(FieldsAre(0, 0, 7), FieldsAre(1, 0, 5)));
}

}  // namespace
}  // namespace hpso::test
