#include "import/tanks.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr int kDaysInWeek = 7;

class TankReader {
 public:
  TankReader(Table& table, InstanceDraft& draft) : table_(table), draft_(draft) {
    const std::vector<int> numbers = table.numbers_of({Field::kUsage});
    by_weekday_ = !numbers.empty() && numbers.back() > 0;
  }

  void read(CustomerBook& customers, const TankFinder& find_known) {
    require_horizon(table_.name() + ": say until when the tanks must last", draft_);
    if (by_weekday_) list_days(draft_.result.instance.horizon());
    for (const Row& row : table_.rows()) {
      const bool describes_a_site = !row.cell(Field::kCapacity) && !row.cell(Field::kLevel) &&
                                    !row.cell(Field::kProduct) && !(find_known && has_usage(row));
      std::vector<v1::Demand> tanks;
      if (const auto product = describes_a_site ? std::nullopt : draft_.product_of(row))
        tanks = {read_tank(row, *product, find_known ? find_known(row, *product) : nullptr)};
      customers.add(row, tanks);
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
    for (int day = calendar.day_of(calendar.now()); calendar.midnight_before(day) < horizon;
         ++day) {
      if (days_.size() == kMostDays)
        throw BadInput("--horizon: usage by weekday reaches over " + counted(kMostDays, "day") +
                       " at most");
      const double start = calendar.midnight_before(day);
      const double length = calendar.midnight_before(day + 1) - start;
      const double usual = *draft_.units.factor(Measure::kTime, "d");
      if (length > 0)
        days_.push_back({weekday_of(day), std::max(start, calendar.now()),
                         std::abs(length - usual) < 1e-6 * usual ? 1 : usual / length});
    }
    for (int number = 1; number <= kDaysInWeek && !table_.find(Field::kUsage); ++number) {
      if (table_.find(Field::kUsage, number)) continue;
      draft_.notes.warn(table_.name() + ": there is no column " +
                        quote(field_name(Field::kUsage, kTanksTable, number)) +
                        ", so nothing is used on that day");
    }
  }

  v1::Demand read_tank(const Row& row, int product, const v1::Demand* known) {
    UnitBook& units = draft_.units;
    NumberContext context = draft_.context_of(product);
    v1::Demand demand =
        read_demand_terms(row, product, draft_, known != nullptr ? *known : v1::Demand());
    v1::Tank& tank = *demand.mutable_tank();
    const auto needed = [&](Field field) {
      return known != nullptr ? row.cell(field) : row.required(field);
    };
    const Cell holding = row.cell(Field::kHoldingCost);
    if (const auto cost = read_per_time(holding, holding.text(), units, context))
      tank.set_holding_cost(*cost);
    if (const auto cost = read_number(row.cell(Field::kRefillCost), units, context))
      tank.set_refill_cost(*cost);
    if (by_weekday_ ? known == nullptr || has_usage(row) : bool{needed(Field::kUsage)})
      read_usage(row, context, tank);
    if (const auto capacity = read_amount(row, needed(Field::kCapacity), context, units))
      tank.set_capacity(*capacity);
    context.whole = tank.capacity();
    const auto part_of_capacity = [&](const Cell& cell, double otherwise) {
      const std::optional<double> amount = read_amount(row, cell, context, units);
      if (amount > tank.capacity() && tank.capacity() > 0)
        cell.error(quote(cell.text()) + " is more than the tank's capacity");
      return amount.value_or(otherwise);
    };
    tank.set_level(part_of_capacity(needed(Field::kLevel), tank.level()));
    tank.set_safety_stock(part_of_capacity(row.cell(Field::kSafetyStock), tank.safety_stock()));
    return demand;
  }

  static bool has_usage(const Row& row) { return !row.cells(Field::kUsage).empty(); }

  void read_usage(const Row& row, const NumberContext& context, v1::Tank& tank) {
    const auto add = [&](double start, double rate) {
      if (rate == (tank.usage().empty() ? 0 : tank.usage().rbegin()->rate())) return;
      v1::Usage& usage = *tank.add_usage();
      usage.set_start(start);
      usage.set_rate(rate);
    };
    const auto rate_in = [&](const Cell& cell) {
      return read_per_time(cell, cell.text(), draft_.units, context).value_or(0);
    };
    tank.clear_usage();
    const Cell usual = row.cell(Field::kUsage);
    if (!by_weekday_) return add(draft_.calendar.now(), rate_in(usual));
    std::array<double, kDaysInWeek> rates{};
    for (int i = 0; i < kDaysInWeek; ++i) {
      const Cell own = row.cell(Field::kUsage, i + 1);
      rates[i] = rate_in(own || !usual ? own : usual);
    }
    for (const Day& day : days_) add(day.start, rates[day.weekday] * day.stretch);
  }

  Table& table_;
  InstanceDraft& draft_;
  bool by_weekday_ = false;
  std::vector<Day> days_;
};

}  // namespace

void read_tanks(Table& table, CustomerBook& customers, InstanceDraft& draft,
                const TankFinder& find_known) {
  TankReader(table, draft).read(customers, find_known);
}

}  // namespace hpso::cli
