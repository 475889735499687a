#include "search/data/neighbours.h"

#include <gtest/gtest.h>

#include <set>

#include "search/data/search_data.h"
#include "support/delivery_round.h"
#include "support/problem_builder.h"

namespace hpso::search {
namespace {

void expect_nearest_first(const Problem& problem) {
  const Control control;
  const SearchData data(problem, {}, control);
  for (const int customer : data.active) {
    const auto distance_to = [&](int other) {
      return problem.networks[0].distance(problem.customers[customer].location,
                                          problem.customers[other].location);
    };
    std::vector<Distance> all;
    for (const int other : data.active) all.push_back(distance_to(other));
    std::ranges::sort(all);
    const std::span<const int> near = data.neighbours.of(customer);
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

TEST(Neighbours, ReachOtherPlacesWhereManyCustomersShareOne) {
  Problem problem = test::road_problem();
  for (int count = 0; count < 250; ++count) test::add_customer(problem, count % 2, {1});
  test::add_vehicle_type(problem, {10});
  for (Customer& customer : problem.customers) {
    customer.location = problem.customers[customer.first_order % 2].location;
  }
  const Control control;
  const SearchData data(problem, {}, control);
  for (const int customer : data.active) {
    const std::span<const int> near = data.neighbours.of(customer);
    EXPECT_EQ(near.front(), customer);
    EXPECT_TRUE(
        std::ranges::any_of(near.first(8), [&](int other) { return other % 2 != customer % 2; }));
    EXPECT_EQ(std::set(near.begin(), near.end()).size(), near.size());
  }
}

}  // namespace
}  // namespace hpso::search
