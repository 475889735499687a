#include "export/tank_history.h"

#include <algorithm>
#include <random>

#include "report/sample.h"

namespace hpso::output {
namespace {

void add_drop(v1::Solution& plan, const std::string& customer, double time, double quantity) {
  v1::Stop& stop = *plan.add_routes()->add_trips()->add_stops();
  stop.set_customer(customer);
  stop.set_service_start(time);
  stop.add_deliveries()->set_quantity(quantity);
}

TEST(TankHistory, ThoseWithTheLeastTimeToSpareComeFirst) {
  const auto instance = from_text<v1::Instance>(R"(
    horizon: 10
    customers { id: "idle" demands { tank { capacity: 9 level: 1 } } }
    customers { id: "slow" demands { tank { capacity: 99 level: 25 usage { rate: 2 } } } }
    customers { id: "fast" demands { tank { capacity: 999 level: 120 usage { rate: 10 } } } }
    customers { id: "dry" demands { tank { capacity: 9 level: 4 usage { rate: 1 } } } })");
  const std::vector<TankHistory> tanks = tank_histories(instance, {});
  std::string order;
  for (const TankHistory& tank : tanks) order += tank.customer->id() + " ";
  EXPECT_EQ(order, "dry fast slow idle ");
  EXPECT_EQ(tanks[0].lowest.time, 4);
  EXPECT_EQ(tanks[0].lost_usage, 6);
  EXPECT_EQ(tanks[1].reserve_time, 2);
}

// With whole rates of 0 or 1, a tank changes only at whole times, so steps of 1 are exact.
TEST(TankHistory, AgreesWithSteppingThroughTime) {
  constexpr int kHorizon = 30;
  std::mt19937 random(1);
  const auto draw = [&](unsigned below) { return static_cast<int>(random() % below); };
  for (int round = 0; round < 200; ++round) {
    v1::Instance instance;
    instance.set_horizon(kHorizon);
    v1::Tank& tank = *instance.add_customers()->add_demands()->mutable_tank();
    tank.set_level(draw(12));
    tank.set_holding_cost(1);
    std::vector<int> rates(kHorizon + 10);
    for (int start = draw(5); start < kHorizon + 5; start += 1 + draw(9)) {
      const int rate = draw(3) > 0 ? 1 : 0;
      std::fill(rates.begin() + start, rates.end(), rate);
      tank.add_usage()->set_start(start);
      tank.mutable_usage()->rbegin()->set_rate(rate);
    }
    v1::Solution plan;
    std::vector<int> drops(kHorizon + 1);
    for (int count = draw(4); count > 0; --count) {
      const int time = draw(kHorizon + 1);
      const int quantity = 1 + draw(9);
      drops[time] += quantity;
      add_drop(plan, "", time, quantity);
    }

    double level = tank.level();
    double lowest = level;
    double lost = 0;
    double held = 0;
    for (int time = 0; time < kHorizon; ++time) {
      level += drops[time];
      const double used = std::min<double>(level, rates[time]);
      lost += rates[time] - used;
      held += level - used / 2;
      level -= used;
      lowest = std::min(lowest, level);
    }
    const TankHistory history = tank_histories(instance, plan).at(0);
    EXPECT_EQ(history.final_level, level + drops[kHorizon]) << round;
    EXPECT_EQ(history.lowest.level, lowest) << round;
    EXPECT_EQ(history.lost_usage, lost) << round;
    EXPECT_EQ(history.holding_cost, held) << round;
    EXPECT_TRUE(std::ranges::is_sorted(history.levels, {}, &TankHistory::Level::time));
  }
}

}  // namespace
}  // namespace hpso::output
