// The figures that the paper prints, and those that bound what its methods can reach.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "sequence/cases.h"
#include "sequence/decoder.h"

namespace hpso::sequence {
namespace {

using ::testing::ElementsAre;

// The paper adds up legs that it has rounded to two places.
Problem d1_with_rounded_legs() {
  Problem problem = case_d1();
  problem.networks.front().rounding_scale = 100;
  problem.networks.front().rounding_nudge = 0.5;
  return problem;
}

Result decode(const Problem& problem, const std::vector<int>& numbers, Strategy strategy) {
  Settings settings = settings_for(Method::kDecode);
  settings.customers = ports(numbers);
  settings.strategy = strategy;
  return run(problem, settings);
}

// Each trip as its compartments, then each port with what it gets: "AB- 7:A30,B30 6:A70".
std::vector<std::string> schedule(const Problem& problem, const Itinerary& itinerary) {
  const auto letter = [](int product) { return product == kNone ? '-' : "ABCD"[product]; };
  std::vector<std::string> lines;
  for (const Itinerary::Trip& trip : itinerary.routes.at(0).trips) {
    std::string& line = lines.emplace_back();
    for (const int product : trip.stowage) line += letter(product);
    for (const Itinerary::Stop& stop : trip.stops) {
      line += ' ' + std::to_string(stop.customer + 2) + ':';
      for (const auto& [order, quantity] : stop.drops) {
        line += letter(problem.orders[order].product) + std::to_string(quantity / kQuantityScale);
        line += ',';
      }
      line.pop_back();
    }
  }
  return lines;
}

Cost cost_of(const Problem& problem, Method method, std::uint64_t seed = 0) {
  return checked_cost(problem, run(problem, settings_for(method), {{}, seed}).itinerary);
}

Cost best_of_all_sequences(const Problem& problem) {
  const LegCosts leg_costs(problem);
  Decoder decoder(problem, leg_costs, Strategy::kBest);
  Sequence sequence = customers_with_demand(problem);
  Cost best = kInfinity;
  do {
    best = std::min(best, decoder.cost(sequence));
  } while (std::next_permutation(sequence.begin(), sequence.end()));
  return best;
}

const std::vector<int> kTable7Sequence = {7, 6, 3, 2, 5, 8, 9, 10, 4};

TEST(Paper, Table7IsItsSequenceUnderS2) {
  const Problem problem = case_d1();
  EXPECT_THAT(schedule(problem, decode(problem, kTable7Sequence, Strategy::kS2).itinerary),
              ElementsAre("ABC 7:A30,B30,C60 6:A70,B50,C30 3:B20,C10",
                          "ACD 3:A80,D10 2:A10,C70 5:D50 8:A10,C30,D40",
                          "BAC 5:B20 8:B40,C30 9:A60,B40,C60 10:A40,C10", "ABC 10:A30,B40,C40",
                          "D-- 4:D40"));
}

TEST(Paper, Table7HasTheSameDistanceUnderS1AndS2) {
  const Problem exact = case_d1();
  const Problem rounded = d1_with_rounded_legs();
  for (const Strategy strategy : {Strategy::kS1, Strategy::kS2}) {
    const Result result = decode(exact, kTable7Sequence, strategy);
    EXPECT_EQ(result.summary.strategy, strategy);
    EXPECT_NEAR(checked_cost(exact, result.itinerary), 1107.69, 0.005);
    EXPECT_NEAR(checked_cost(rounded, result.itinerary), 1107.71, 1e-9);
  }
}

TEST(Paper, FirstParticleOfTable6) {
  const Result result = decode(case_d1(), {10, 7, 9, 5, 8, 4, 6, 3, 2}, Strategy::kS1);
  EXPECT_NEAR(checked_cost(case_d1(), result.itinerary), 1321.04, 0.005);
  EXPECT_NEAR(checked_cost(d1_with_rounded_legs(), result.itinerary), 1321.06, 1e-9);
}

TEST(Paper, NehColumnOfTable10) {
  EXPECT_EQ(cost_of(cement_case(2), Method::kNeh), 5030);
  EXPECT_EQ(cost_of(cement_case(3), Method::kNeh), 4237);
  EXPECT_EQ(cost_of(cement_case(4), Method::kNeh), 3893);
}

TEST(Paper, NehWhereThePaperDiffers) {
  EXPECT_EQ(cost_of(cement_case(1), Method::kNeh), 7460);
  EXPECT_NEAR(cost_of(d1_with_rounded_legs(), Method::kNeh), 1295.79, 1e-9);
}

TEST(Paper, NoSequenceBeatsThese) {
  EXPECT_NEAR(best_of_all_sequences(case_d1()), 1107.69, 0.005);
  EXPECT_EQ(best_of_all_sequences(cement_case(1)), 7156);
  EXPECT_EQ(best_of_all_sequences(cement_case(2)), 4878);
  EXPECT_EQ(best_of_all_sequences(cement_case(3)), 3912);
  EXPECT_EQ(best_of_all_sequences(cement_case(4)), 3553);
}

TEST(Paper, HpsoColumnOfTable10OnEverySeed) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    EXPECT_EQ(cost_of(cement_case(2), Method::kHpso, seed), 4878);
    EXPECT_EQ(cost_of(cement_case(3), Method::kHpso, seed), 3912);
    EXPECT_EQ(cost_of(cement_case(4), Method::kHpso, seed), 3553);
  }
}

TEST(Paper, HpsoFindsTable7WithinTenSeeds) {
  Cost best = kInfinity;
  for (std::uint64_t seed = 1; seed <= 10 && best > 1107.7; ++seed) {
    best = std::min(best, cost_of(case_d1(), Method::kHpso, seed));
  }
  EXPECT_NEAR(best, 1107.69, 0.005);
}

TEST(Paper, RivalsAreNoWeakerThanThePublishedOnes) {
  const auto mean = [](Method method) {
    Cost sum = 0;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) sum += cost_of(cement_case(4), method, seed);
    return sum / 3;
  };
  EXPECT_LE(mean(Method::kThreeOpt), 3711.87);
  EXPECT_LE(mean(Method::kTabu), 3939.00);
  EXPECT_LE(mean(Method::kGenetic), 3791.27);
}

}  // namespace
}  // namespace hpso::sequence
