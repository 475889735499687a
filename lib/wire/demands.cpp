// Orders and tanks.
#include <algorithm>
#include <cmath>

#include "model/text.h"
#include "plan/tank_levels.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kTankCapacityRange{to_units(1), limits::kQuantity, kUseLargerUnit};
constexpr Range kUsageRange{0, limits::kRatio, "choose other units"};
constexpr Range kHoldingCostRange{-limits::kCost, limits::kCost, kUseLargerUnit};

Tank read_tank(InstanceReader& reader, const v1::Tank& given, const Path& path) {
  Tank tank;
  tank.capacity =
      to_quantity(reader.number(given.capacity(), kTankCapacityRange, path.field("capacity")));
  const Quantity most =
      kTankCapacityRange.contains(given.capacity()) ? tank.capacity : kUnlimitedQuantity;
  tank.level = reader.quantity_up_to(given.level(), most, "capacity", path.field("level"));
  tank.safety_stock =
      reader.quantity_up_to(given.safety_stock(), most, "capacity", path.field("safety_stock"));
  tank.usage = read_rates(reader, given.usage(), path, "usage", reader.problem.horizon);
  tank.holding_cost =
      reader.number(given.holding_cost(), kHoldingCostRange, path.field("holding_cost"));
  tank.refill_cost = reader.number(given.refill_cost(), kCostRange, path.field("refill_cost"));
  return tank;
}

void read_tank_order(InstanceReader& reader, const v1::Demand& given, const Path& path,
                     Order& order) {
  const auto refuse_if = [&](bool present, std::string_view field) {
    if (!present) return;
    reader.conflict(path.field(field),
                    "is for orders, but this demand is a tank, whose drops the search chooses");
  };
  refuse_if(given.quantity() != 0, "quantity");
  refuse_if(given.unsplittable(), "unsplittable");
  refuse_if(given.has_min_quantity(), "min_quantity");

  const Path at = path.field("tank");
  order.tank = static_cast<int>(reader.problem.tanks.size());
  const Tank& tank = reader.problem.tanks.emplace_back(read_tank(reader, given.tank(), at));
  order.min_drop = reader.quantity(given.min_drop(), path.field("min_drop"));
  const double used = usage_between(tank, 0, reader.problem.horizon);
  if (used > limits::kQuantity) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, at.field("usage"),
                          "comes to " + number_text(used) + " by the horizon, past the limit of " +
                              number_text(limits::kQuantity) + "; choose a larger unit");
    return;
  }
  order.quantity = std::max<Quantity>(0, tank.capacity - tank.level) + to_quantity(used);
}

void read_fixed_order(InstanceReader& reader, const v1::Demand& given, const Path& path,
                      Order& order) {
  const double units = reader.number(given.quantity(), kQuantityRange, path.field("quantity"));
  const double min_drop = reader.number(given.min_drop(), kBoundRange, path.field("min_drop"));
  order.quantity = to_quantity(units);
  order.required = order.shortfall_cost ? 0 : order.quantity;
  order.single_drop = given.unsplittable();
  order.min_drop = to_quantity(order.single_drop ? units : std::min(units, min_drop));
  if (!given.has_min_quantity()) return;

  const Path at = path.field("min_quantity");
  const Quantity most =
      kQuantityRange.contains(given.quantity()) ? order.quantity : kUnlimitedQuantity;
  const Quantity least = reader.quantity_up_to(given.min_quantity(), most, "quantity", at);
  if (!order.shortfall_cost) {
    reader.conflict(at,
                    "needs a shortfall_cost, the price of each unit between it and the quantity "
                    "that is not delivered; 0 is allowed");
    return;
  }
  order.required = least;
  order.has_min_quantity = true;
  if (!order.single_drop) return;
  order.min_drop = least;
  if (std::min(units, min_drop) > given.min_quantity()) {
    reader.warn_of_no_effect(path.field("min_drop"),
                             "the one drop of an unsplittable order is at least its min_quantity");
  }
}

}  // namespace

std::vector<Usage> read_rates(InstanceReader& reader, const Repeated<v1::Usage>& given,
                              const Path& owner, std::string_view field, Time end) {
  std::vector<Usage> rates;
  if (!reader.keeps_list_limit(given.size(), limits::kUsagesPerTank, owner.field(field))) {
    return rates;
  }
  Time latest = -kInfinity;
  for (int index = 0; index < given.size(); ++index) {
    const Path path = owner.field(field, index);
    const std::optional<Time> start = reader.next_start(given[index].start(), latest, path);
    const double rate = reader.number(given[index].rate(), kUsageRange, path.field("rate"));
    if (start && *start < end) rates.push_back({*start, rate});
  }
  return rates;
}

Order read_demand(InstanceReader& reader, const v1::Demand& given, const Path& path) {
  Order order;
  if (given.has_shortfall_cost()) {
    order.shortfall_cost =
        reader.number(given.shortfall_cost(), kCostRange, path.field("shortfall_cost"));
  }
  (given.has_tank() ? read_tank_order : read_fixed_order)(reader, given, path, order);
  return order;
}

}  // namespace hpso::wire
