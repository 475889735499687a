#include "search/rules/visit_windows.h"

#include <algorithm>

namespace hpso::search {

TimeWindow spaced_window(const SearchData& data, int customer, std::span<const Time> times,
                         std::size_t index) {
  if (!data.customers[customer].is_spaced) return kAnyTime;
  const Time distance = data.problem.customers[customer].min_time_between_visits;
  const Time time = times[index];
  // Two neighbours share the time that they have to spare.
  TimeWindow window = kAnyTime;
  if (index > 0) window.start = (times[index - 1] + time + distance) / 2;
  if (index + 1 < times.size()) window.end = (time + times[index + 1] - distance) / 2;
  for (const Time locked : data.customers[customer].locked_visits) {
    if (locked <= time) window.start = std::max(window.start, locked + distance);
    if (locked > time) window.end = std::min(window.end, locked - distance);
  }
  return {std::min(window.start, time), std::max(window.end, time)};
}

void free_periods(const SearchData& data, int customer, std::span<const Time> times,
                  std::vector<TimeWindow>& periods) {
  periods.assign(1, kAnyTime);
  if (!data.customers[customer].is_spaced) return;
  const Time distance = data.problem.customers[customer].min_time_between_visits;
  const auto cut_out = [&](Time time) {
    for (std::size_t index = 0, count = periods.size(); index < count; ++index) {
      const TimeWindow period = periods[index];
      periods[index].end = std::min(period.end, time - distance);
      periods.push_back({std::max(period.start, time + distance), period.end});
    }
    std::erase_if(periods, [](const TimeWindow& period) {
      return period.start > period.end || period.end < 0;
    });
  };
  std::ranges::for_each(times, cut_out);
  std::ranges::for_each(data.customers[customer].locked_visits, cut_out);
}

void windows_for(const SearchData& data, int customer, const VisitPlan& plan,
                 std::vector<TimeWindow>& windows) {
  const int order_count = data.customers[customer].order_count;
  windows.clear();
  for (std::size_t visit = 0; visit < plan.times.size(); ++visit) {
    windows.push_back(spaced_window(data, customer, plan.times, visit));
  }
  for (int index = 0; index < order_count; ++index) {
    const OrderData& order = data.orders_of(customer)[index];
    if (order.tank == kNone) continue;
    const TankCurves& curves = data.tanks[order.tank];
    double brought = 0;
    double dip = 0;
    for (std::size_t visit = 0; visit < plan.times.size(); ++visit) {
      const Quantity amount = plan.amounts[visit * order_count + index];
      if (amount == 0) continue;
      const Time time = plan.times[visit];
      const double need = curves.need.at(time);
      dip = std::max(dip, need - brought);
      const double lasting = brought + (curves.cost_while_low == 0 ? dip : curves.lost_at(dip));
      const Time last = curves.cost_while_low > 0 && need > lasting
                            ? time
                            : std::min(data.problem.horizon,
                                       curves.need.last_time_within(std::max(need, lasting)));
      brought += static_cast<double>(amount);
      const Time first = curves.room.first_time_reaching(brought + curves.lost_at(dip));
      TimeWindow& window = windows[visit];
      window = {std::max(window.start, std::min(first, time)),
                std::min(window.end, std::max(last, time))};
    }
  }
}

}  // namespace hpso::search
