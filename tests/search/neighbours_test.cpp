#include "search/data/neighbours.h"

#include <gtest/gtest.h>

#include "search/data/search_data.h"
#include "support/delivery_round.h"
#include "support/problem_builder.h"

namespace hpso::search {
namespace {

void expect_nearest_first(const Problem& problem) {
  const Control control;
  const SearchData setting(problem, control);
  for (const int customer : setting.customers) {
    const auto distance_to = [&](int other) {
      return problem.networks[0].distance(problem.customers[customer].location,
                                          problem.customers[other].location);
    };
    std::vector<Distance> all;
    for (const int other : setting.customers) all.push_back(distance_to(other));
    std::ranges::sort(all);
    const std::span<const int> near = setting.neighbours.of(customer);
    ASSERT_EQ(near.front(), customer);
    for (std::size_t rank = 0; rank < near.size(); ++rank)
      ASSERT_EQ(distance_to(near[rank]), all[rank]);
  }
}

TEST(Neighbours, AreTheNearestByPositionAndByMatrix) {
  Problem problem = test::delivery_round(test::RoundKind::kOneVisit, 300);
  expect_nearest_first(problem);
  test::link(problem, 0, 0) = 0;
  expect_nearest_first(problem);
}

TEST(Neighbours, CopeWithCustomersInOnePlace) {
  Problem problem = test::road_problem();
  for (int count = 0; count < 250; ++count) test::add_customer(problem, count % 2, {1});
  test::add_vehicle_type(problem, {10});
  expect_nearest_first(problem);
}

}  // namespace
}  // namespace hpso::search
