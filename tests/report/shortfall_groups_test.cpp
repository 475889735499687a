#include "export/shortfall_groups.h"

#include <gmock/gmock.h>

#include "report/sample.h"

namespace hpso::output {
namespace {

class ShortfallGroups : public testing::Test {
 protected:
  // A customer of its own, who wants 10 and lacks `quantity`.
  v1::Demand& add(const std::string& id, const std::string& reason, double quantity = 10) {
    v1::Shortfall& shortfall = *plan_.add_shortfalls();
    shortfall.set_customer(id);
    shortfall.set_product("oil");
    shortfall.set_quantity(quantity);
    shortfall.set_reason(reason);
    v1::Customer& customer = *instance_.add_customers();
    customer.set_id(id);
    instance_.add_locations()->set_id(id);
    v1::Demand& demand = *customer.add_demands();
    demand.set_product("oil");
    demand.set_quantity(10);
    return demand;
  }

  std::vector<std::string> groups() const {
    std::vector<std::string> lines;
    for (const ShortfallGroup& group : group_shortfalls(Catalog(instance_), plan_)) {
      lines.push_back(std::to_string(group.members.size()) +
                      (group.required ? " required: " : " optional: ") + group.reason);
    }
    return lines;
  }

  v1::Instance instance_;

 private:
  v1::Solution plan_;
};

TEST_F(ShortfallGroups, RequiredOnesComeFirstAndApart) {
  for (const char* id : {"A", "B", "C"}) add(id, "no room").set_shortfall_cost(1);
  add("D", "too late");
  add("E", "no room");
  add("F", "no room");
  EXPECT_THAT(groups(), testing::ElementsAre("2 required: no room", "1 required: too late",
                                             "3 optional: no room"));
}

TEST_F(ShortfallGroups, WhatLacksOfALeastQuantityIsRequired) {
  for (const auto& [id, lacking] : {std::pair("A", 4.0), std::pair("B", 4.1)}) {
    v1::Demand& demand = add(id, "no room", lacking);
    demand.set_shortfall_cost(1);
    demand.set_min_quantity(6);
  }
  EXPECT_THAT(groups(), testing::ElementsAre("1 required: no room", "1 optional: no room"));
}

TEST_F(ShortfallGroups, AReasonIsTheSameWhateverCustomerItNames) {
  add("5", "5 is more than 5 km away");
  add("Farm 7", "\"Farm 7\" is more than 5 km away");
  add("i", "i is more than 5 km away");
  add("10047", "North Mill is more than 5 km away");
  instance_.mutable_locations(3)->set_name("North Mill");
  EXPECT_THAT(groups(), testing::ElementsAre("4 required: the customer is more than 5 km away"));
}

TEST_F(ShortfallGroups, OnlyManyReasonsShareARangeOfFigures) {
  for (const std::string id : {"1", "2", "3"}) add("C" + id, "it takes " + id + ".5 h, not 1.");
  EXPECT_EQ(groups().size(), 3U);
  add("D", "it takes 40 h, not 1.");
  EXPECT_THAT(groups(), testing::ElementsAre("4 required: it takes 1.5 to 40 h, not 1."));
}

TEST_F(ShortfallGroups, ADateWithItsClockTimeIsOneFigure) {
  for (const std::string id : {"1", "2", "3", "4"})
    add("C" + id, "dry from 2026-03-0" + id + " 08:00 on");
  EXPECT_THAT(groups(), testing::ElementsAre("4 required: dry from ... on"));
}

}  // namespace
}  // namespace hpso::output
