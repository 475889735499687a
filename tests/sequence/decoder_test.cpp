#include "sequence/decoder.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "control/random.h"
#include "property/seeds.h"
#include "sequence/cases.h"
#include "support/problem_builder.h"

namespace hpso::sequence {
namespace {

// The paper's pseudo-code, step by step: each trip walks the whole sequence.
class LiteralDecoder {
 public:
  LiteralDecoder(const Problem& problem, const Sequence& sequence)
      : problem_(problem),
        sequence_(sequence),
        hold_(problem.vehicle_types.front().compartments),
        products_(problem.products.size()),
        left_(problem.customers.size(), std::vector<Quantity>(products_.size())) {
    std::iota(products_.begin(), products_.end(), 0);
    for (const Order& order : problem.orders) left_[order.customer][order.product] = order.quantity;
  }

  std::vector<Itinerary::Trip> trips(Strategy strategy) {
    std::vector<int> by_demand = products_;
    const std::vector<Quantity> at_first = totals();
    std::stable_sort(by_demand.begin(), by_demand.end(),
                     [&](int a, int b) { return at_first[a] > at_first[b]; });
    std::vector<Itinerary::Trip> trips;
    while (totals() != std::vector<Quantity>(products_.size())) {
      stowage_.clear();
      aboard_.assign(products_.size(), 0);
      if (strategy == Strategy::kS1) load_s1();
      if (strategy == Strategy::kS2) empty_buffers(products_, fill_buffers());
      if (strategy == Strategy::kS3) empty_buffers(by_demand, totals());
      stowage_.resize(hold_.size(), kNone);
      trips.push_back({0, deliver(), stowage_});
    }
    return trips;
  }

 private:
  [[nodiscard]] std::vector<Quantity> totals() const {
    std::vector<Quantity> sums(products_.size());
    for (const int customer : sequence_) {
      for (const int product : products_) sums[product] += left_[customer][product];
    }
    return sums;
  }

  [[nodiscard]] bool has_room() const { return stowage_.size() < hold_.size(); }
  [[nodiscard]] Quantity next_capacity() const { return hold_[stowage_.size()].capacity; }

  void fill_next(int product, Quantity& buffer) {
    const Quantity taken = std::min(buffer, next_capacity());
    aboard_[product] += taken;
    buffer -= taken;
    stowage_.push_back(product);
  }

  void load_s1() {
    for (const int customer : sequence_) {
      for (const int product : products_) {
        if (left_[customer][product] == 0) continue;
        const std::size_t own =
            std::find(stowage_.begin(), stowage_.end(), product) - stowage_.begin();
        if (own == hold_.size()) continue;
        if (own == stowage_.size()) stowage_.push_back(product);
        aboard_[product] =
            std::min(hold_[own].capacity, aboard_[product] + left_[customer][product]);
      }
    }
  }

  std::vector<Quantity> fill_buffers() {
    std::vector<Quantity> buffers(products_.size());
    for (const int customer : sequence_) {
      for (const int product : products_) {
        Quantity& buffer = buffers[product] += left_[customer][product];
        while (has_room() && buffer >= next_capacity()) fill_next(product, buffer);
      }
    }
    return buffers;
  }

  void empty_buffers(const std::vector<int>& products, std::vector<Quantity> buffers) {
    for (const int product : products) {
      while (has_room() && buffers[product] > 0) fill_next(product, buffers[product]);
    }
  }

  std::vector<Itinerary::Stop> deliver() {
    std::vector<Itinerary::Stop> stops;
    for (const int index : sequence_) {
      const Customer& customer = problem_.customers[index];
      Itinerary::Stop stop{index, {}};
      for (int order = customer.first_order; order < customer.end_order; ++order) {
        const int product = problem_.orders[order].product;
        const Quantity drop = std::min(aboard_[product], left_[index][product]);
        aboard_[product] -= drop;
        left_[index][product] -= drop;
        if (drop > 0) stop.drops.push_back({order, drop});
      }
      if (!stop.drops.empty()) stops.push_back(stop);
    }
    return stops;
  }

  const Problem& problem_;
  const Sequence& sequence_;
  const std::vector<Compartment>& hold_;
  std::vector<int> products_;
  std::vector<std::vector<Quantity>> left_;  // per customer and product
  std::vector<int> stowage_;
  std::vector<Quantity> aboard_;  // per product
};

auto comparable(const std::vector<Itinerary::Trip>& trips) {
  std::vector<std::tuple<std::size_t, int, int, Quantity>> drops;
  std::vector<std::vector<int>> stowages;
  for (const Itinerary::Trip& trip : trips) {
    for (const Itinerary::Stop& stop : trip.stops) {
      for (const auto& [order, quantity] : stop.drops) {
        drops.emplace_back(stowages.size(), stop.customer, order, quantity);
      }
    }
    stowages.push_back(trip.stowage);
  }
  return std::pair(drops, stowages);
}

Sequence shuffled_customers(const Problem& problem, std::uint64_t seed) {
  Sequence sequence = customers_with_demand(problem);
  Random(seed).shuffle(sequence);
  return sequence;
}

TEST(Decoder, AgreesWithThePseudoCodeOnWholeAndPartialSequences) {
  for (const std::uint64_t seed : test::seeds(500)) {
    const Problem problem = drawn_problem(seed, 10);
    const LegCosts leg_costs(problem);
    Decoder decoder(problem, leg_costs, Strategy::kBest);
    for (Sequence sequence = shuffled_customers(problem, seed); !sequence.empty();
         sequence.resize(sequence.size() / 2)) {
      for (const Strategy strategy : kStrategies) {
        ASSERT_EQ(comparable(decoder.itinerary(sequence, strategy).routes.at(0).trips),
                  comparable(LiteralDecoder(problem, sequence).trips(strategy)))
            << "seed " << seed << ", S" << static_cast<int>(strategy);
      }
    }
  }
}

TEST(Decoder, PricesAsTheCheckerDoesAndTakesTheCheapestStrategy) {
  for (const std::uint64_t seed : test::seeds(300)) {
    SCOPED_TRACE(seed);
    // The large ones have no table of legs.
    Problem problem = drawn_problem(seed, seed % 100 < 2 ? 600 : 10);
    if (seed % 2 == 1) roughen_network(problem, seed);
    const LegCosts leg_costs(problem);
    const Sequence sequence = shuffled_customers(problem, seed);
    Cost least = kInfinity;
    for (const Strategy strategy : kStrategies) {
      Decoder decoder(problem, leg_costs, strategy);
      const Cost cost = checked_cost(problem, decoder.itinerary(sequence, strategy));
      EXPECT_NEAR(decoder.cost(sequence), cost, 1e-6);
      least = std::min(least, cost);
    }
    Decoder decoder(problem, leg_costs, Strategy::kBest);
    EXPECT_NEAR(decoder.cost(sequence), least, 1e-6);
    const Itinerary best = decoder.itinerary(sequence, decoder.best_strategy(sequence));
    EXPECT_NEAR(checked_cost(problem, best), least, 1e-6);
  }
}

TEST(Decoder, GoesByWayOfTheDepotWhereALinkIsMissing) {
  Problem problem = test::road_problem(2);
  test::add_customer(problem, 1, {5, 0});
  test::add_customer(problem, 2, {0, 5});
  test::add_vehicle_type(problem, {10, 10});
  test::link(problem, 1, 2) = kInfinity;
  const LegCosts leg_costs(problem);
  Decoder decoder(problem, leg_costs, Strategy::kS1);
  EXPECT_EQ(decoder.cost(Sequence{1, 0}), 4);
  EXPECT_EQ(decoder.cost(Sequence{0, 1}), 6);
  const auto trips = decoder.itinerary(Sequence{0, 1}, Strategy::kS1).routes.at(0).trips;
  ASSERT_EQ(trips.size(), 2);
  EXPECT_EQ(trips[0].stowage, std::vector({0, kNone}));
  EXPECT_EQ(trips[1].stowage, std::vector({kNone, 1}));
}

TEST(Decoder, LeavesOutS1WhereATinyFirstCompartmentWouldTakeTooManyTrips) {
  Problem problem = test::road_problem(2);
  test::add_customer(problem, 0, {1e6, 0});
  test::add_vehicle_type(problem, {1e-6, 1e6});
  EXPECT_FALSE(can_use_s1(problem));
  const LegCosts leg_costs(problem);
  EXPECT_EQ(Decoder(problem, leg_costs, Strategy::kBest).best_strategy(Sequence{0}), Strategy::kS2);
}

}  // namespace
}  // namespace hpso::sequence
