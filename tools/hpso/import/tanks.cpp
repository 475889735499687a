#include "import/tanks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr int kWeekdays = 7;

class TankReader {
 public:
  TankReader(Table& table, InstanceDraft& draft)
      : table_(table), draft_(draft), by_weekday_(table.numbers_of({Field::kUsage}).back() > 0) {}

  void read(CustomerBook& customers) {
    const std::optional<double> horizon = draft_.calendar.horizon();
    if (!horizon) {
      throw BadInput(
          table_.name() +
          ": say until when the tanks must last, with --horizon 7d or --horizon 2026-03-08");
    }
    draft_.result.instance.set_horizon(*horizon);
    draft_.result.rows["horizon"] = "--horizon";
    if (by_weekday_) list_days(*horizon);
    for (const Row& row : table_.rows()) {
      const bool describes_a_site =
          !row.cell(Field::kCapacity) && !row.cell(Field::kLevel) && !row.cell(Field::kProduct);
      const auto product = describes_a_site ? std::nullopt : draft_.product_of(row);
      customers.add(row,
                    product ? std::vector{read_tank(row, *product)} : std::vector<v1::Demand>{});
    }
  }

 private:
  struct Day {
    int weekday;
    double start;
    double stretch;  // 24 hours over its length, which a change of the clocks alters
  };

  void list_days(double horizon) {
    constexpr std::size_t kMostDays = 1000;
    Calendar& calendar = draft_.calendar;
    if (!calendar.first_day()) {
      throw BadInput(table_.name() +
                     ": usage by weekday needs the date on which the levels hold; pass --time-zero "
                     "2026-03-02");
    }
    for (int day = *calendar.first_day(); calendar.midnight_before(day) < horizon; ++day) {
      if (days_.size() == kMostDays)
        throw BadInput("--horizon: usage by weekday reaches over " + counted(kMostDays, "day") +
                       " at most");
      const double start = calendar.midnight_before(day);
      const double length = calendar.midnight_before(day + 1) - start;
      const double usual = *draft_.units.factor(Measure::kTime, "d");
      if (length > 0)
        days_.push_back({weekday_of(day), std::max(start, 0.0),
                         std::abs(length - usual) < 1e-6 * usual ? 1 : usual / length});
    }
    for (int number = 1; number <= kWeekdays && !table_.find(Field::kUsage); ++number) {
      if (table_.find(Field::kUsage, number)) continue;
      draft_.notes.warn(table_.name() + ": there is no column " +
                        quote(field_name(Field::kUsage, kTanksTable, number)) +
                        ", so nothing is used on that day");
    }
  }

  v1::Demand read_tank(const Row& row, int product) {
    UnitBook& units = draft_.units;
    NumberContext context = draft_.context_of(product);
    v1::Demand demand = read_demand_terms(row, product, draft_);
    v1::Tank& tank = *demand.mutable_tank();
    tank.set_holding_cost(read_per_time(row.cell(Field::kHoldingCost), context).value_or(0));
    tank.set_refill_cost(read_number(row.cell(Field::kRefillCost), units, context).value_or(0));
    read_usage(row, context, tank);
    tank.set_capacity(read_amount(row, row.required(Field::kCapacity), context, units).value_or(0));
    context.whole = tank.capacity();
    const auto part_of_capacity = [&](const Cell& cell) {
      const double amount = read_amount(row, cell, context, units).value_or(0);
      if (amount > tank.capacity() && tank.capacity() > 0)
        cell.error(quote(cell.text()) + " is more than the tank's capacity");
      return amount;
    };
    tank.set_level(part_of_capacity(row.required(Field::kLevel)));
    tank.set_safety_stock(part_of_capacity(row.cell(Field::kSafetyStock)));
    return demand;
  }

  // Planners think in days, and an instance in hours, so the span of time must be named.
  std::optional<double> read_per_time(const Cell& cell, const NumberContext& context) {
    const auto value = read_number(cell, draft_.units, context);
    if (value.value_or(0) == 0) return value;
    const Unit unit = read_unit(cell.number().unit).completed_by(cell.column().unit);
    const bool usage = cell.column().field == Field::kUsage;
    if (!(usage ? unit.per : unit.and_per).empty()) return value;
    throw BadInput(cell.where() + ": say in the header what span of time this is for, as in " +
                   (usage ? "\"Usage (L/day)\"" : "\"Holding cost (EUR/L/day)\""));
  }

  void read_usage(const Row& row, const NumberContext& context, v1::Tank& tank) {
    const auto add = [&](double start, double rate) {
      if (rate == (tank.usage().empty() ? 0 : tank.usage().rbegin()->rate())) return;
      v1::Usage& usage = *tank.add_usage();
      usage.set_start(start);
      usage.set_rate(rate);
    };
    if (!by_weekday_)
      return add(0, read_per_time(row.required(Field::kUsage), context).value_or(0));
    const Cell usual = row.cell(Field::kUsage);
    std::array<double, kWeekdays> rates{};
    for (int i = 0; i < kWeekdays; ++i) {
      const Cell own = row.cell(Field::kUsage, i + 1);
      rates[i] = read_per_time(own || !usual ? own : usual, context).value_or(0);
    }
    for (const Day& day : days_) add(day.start, rates[day.weekday] * day.stretch);
  }

  Table& table_;
  InstanceDraft& draft_;
  bool by_weekday_;
  std::vector<Day> days_;
};

}  // namespace

void read_tanks(Table& table, CustomerBook& customers, InstanceDraft& draft) {
  TankReader(table, draft).read(customers);
}

}  // namespace hpso::cli
