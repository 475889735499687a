#include <algorithm>
#include <random>

#include "export/plan_facts.h"
#include "report/sample.h"
#include "wire/instance.h"

namespace hpso::output {
namespace {

// Customers "0", "1" and so on, each with one of these tanks.
v1::Instance with_tanks(double horizon, const std::vector<v1::Tank>& tanks) {
  v1::Instance instance = sample_instance();
  instance.set_horizon(horizon);
  instance.clear_customers();
  for (const v1::Tank& tank : tanks) {
    v1::Customer& customer = *instance.add_customers();
    customer.set_id(std::to_string(instance.customers_size() - 1));
    customer.set_location("quay");
    customer.add_demands()->set_product("oil");
    customer.mutable_demands(0)->set_tank(tank);
  }
  return instance;
}

void add_drop(v1::Solution& plan, double time, double quantity) {
  v1::Route& route = *plan.add_routes();
  route.set_vehicle_type("ship");
  v1::Stop& stop = *route.add_trips()->add_stops();
  stop.set_customer("0");
  stop.set_service_start(time);
  stop.add_deliveries()->set_product("oil");
  stop.mutable_deliveries(0)->set_quantity(quantity);
}

std::vector<TankCourse> courses(const v1::Instance& instance, const v1::Solution& plan) {
  wire::Findings findings;
  const auto read = wire::read_instance(bytes_of(wire::codec::encode(instance)), findings);
  return PlanFacts(read.value().problem, instance, plan, {}).tanks;
}

TEST(TankCourses, ThoseThatRunLowFirstAndThenThoseWithTheLeastTimeToSpareComeFirst) {
  std::vector<v1::Tank> tanks;
  for (
      const char* tank :
      {R"({"capacity": 9, "level": 1})", R"({"capacity": 99, "level": 25, "usage": [{"rate": 2}]})",
       R"({"capacity": 999, "level": 120, "usage": [{"rate": 10}]})",
       R"({"capacity": 9, "level": 4, "usage": [{"rate": 1}]})",
       R"({"capacity": 9, "level": 9, "safety_stock": 8, "usage": [{"rate": 1}, {"start": 2}]})"}) {
    tanks.push_back(from_json<v1::Tank>(tank));
  }
  const std::vector<TankCourse> sorted = courses(with_tanks(10, tanks), {});
  std::string order;
  for (const TankCourse& tank : sorted) order += tank.customer;
  EXPECT_EQ(order, "43210");
  EXPECT_EQ(sorted[2].time_to_spare, 2);
}

TEST(TankCourses, TimeToSpareFollowsTheUsageOfThatTime) {
  const auto tank = from_json<v1::Tank>(R"({"capacity": 99, "level": 30, "safety_stock": 4,
      "usage": [{"rate": 1}, {"start": 10, "rate": 4}]})");
  v1::Solution plan;
  add_drop(plan, 12, 60);
  EXPECT_EQ(courses(with_tanks(20, {tank}), plan).at(0).time_to_spare, 2);
}

// The level that the chart's straight lines give just before `time`.
double drawn_level(const TankCourse& course, double time) {
  const auto next = std::ranges::lower_bound(course.levels, time, {}, &TankCourse::Level::time);
  if (next == course.levels.begin()) return next->level;
  const TankCourse::Level& last = *(next - 1);
  return last.level + (next->level - last.level) * (time - last.time) / (next->time - last.time);
}

// With whole rates of 0 or 1, a tank changes only at whole times, so steps of 1 are exact.
TEST(TankCourses, AgreeWithSteppingThroughTime) {
  constexpr int kHorizon = 30;
  std::mt19937 random(1);
  const auto draw = [&](unsigned below) { return static_cast<int>(random() % below); };
  for (int round = 0; round < 200; ++round) {
    v1::Tank tank;
    tank.set_capacity(99);
    tank.set_level(draw(12));
    std::vector<int> rates(kHorizon + 10);
    for (int start = draw(5); start < kHorizon + 5; start += 1 + draw(9)) {
      const int rate = draw(3) > 0 ? 1 : 0;
      std::fill(rates.begin() + start, rates.end(), rate);
      tank.add_usage()->set_start(start);
      tank.mutable_usage(tank.usage_size() - 1)->set_rate(rate);
    }
    v1::Solution plan;
    std::vector<int> drops(kHorizon + 1);
    for (int count = draw(4); count > 0; --count) {
      const int time = draw(kHorizon + 1);
      const int quantity = 1 + draw(9);
      drops[time] += quantity;
      add_drop(plan, time, quantity);
    }

    const TankCourse course = courses(with_tanks(kHorizon, {tank}), plan).at(0);
    ASSERT_TRUE(std::ranges::is_sorted(course.levels, {}, &TankCourse::Level::time));
    double level = tank.level();
    for (int time = 0; time < kHorizon; ++time) {
      level = std::max(0.0, level + drops[time] - rates[time]);
      EXPECT_NEAR(drawn_level(course, time + 1), level, 1e-9) << round;
    }
    EXPECT_EQ(course.levels.back().level, level + drops[kHorizon]) << round;
  }
}

}  // namespace
}  // namespace hpso::output
