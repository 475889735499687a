#include <algorithm>
#include <cstdint>
#include <random>

#include "fuzz/drawn_instance.h"
#include "property/search_seeds.h"
#include "wire/cases.h"

namespace hpso::client {
namespace {

// Each round locks some trips, advances the plan, and solves on from its rest.
TEST(AdvanceProperty, TheRestOfAnyPlanIsValidAtAnyTime) {
  int under_way = 0;
  const std::vector<std::uint64_t> all = test::search_seeds(100);
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    std::vector<std::uint8_t> bytes(4000);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
    fuzz::Choices choices(bytes);
    v1::Instance instance = fuzz::draw_instance(choices, false);
    v1::SolveOptions options = brief("iteration_limit: 10");
    for (int round = 0; round < 3; ++round) {
      const auto solution = solve(instance, options);
      if (round == 0 && solution.status == HPSO_INVALID_INPUT) break;
      ASSERT_EQ(solution.status, HPSO_OK) << solution.failure.DebugString();
      if (choices.one_in(3)) fuzz::lock_first_trips(solution.result, instance);
      const auto rest =
          advance(instance, solution.result, fuzz::draw_time(choices, solution.result));
      // A vehicle may become free only after the latest time that an instance can name.
      if (rest.status != HPSO_OK && errors_of(rest).at(0).starts_with("LIMIT_EXCEEDED")) break;
      ASSERT_EQ(rest.status, HPSO_OK) << rest.failure.DebugString();
      instance = rest.result.instance();
      const v1::CheckReport report = check(instance, rest.result.plan()).result;
      ASSERT_TRUE(report.valid()) << report.DebugString();
      *options.mutable_initial_plan() = rest.result.plan();
      under_way +=
          std::ranges::any_of(instance.vehicle_types(), &v1::VehicleType::under_way) ? 1 : 0;
    }
  }
  EXPECT_GT(10 * under_way, 3 * std::ssize(all));
}

}  // namespace
}  // namespace hpso::client
