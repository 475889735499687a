// What vehicles share at a site: berths, the hours for leaving, and a plant's production.
#include <algorithm>

#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kBerthRange{1, limits::kVehicles, "leave it unset for no limit", true};

std::vector<TimeWindow> read_location_windows(InstanceReader& reader,
                                              const Repeated<v1::TimeWindow>& given,
                                              const Path& location, std::string_view field) {
  std::vector<TimeWindow> windows;
  if (!reader.keeps_list_limit(given.size(), limits::kWindowsPerLocation, location.field(field))) {
    return windows;
  }
  for (int index = 0; index < given.size(); ++index) {
    windows.push_back(reader.window(given[index], location.field(field, index)));
  }
  std::ranges::stable_sort(windows, {}, &TimeWindow::start);
  return windows;
}

// The most that loadings can take from it before the last shift ends.
Quantity most_loadable(const Problem& problem, const Silo& silo) {
  Time last = 0;
  for (const VehicleType& type : problem.vehicle_types) last = std::max(last, type.shift.end);
  double total = to_units(silo.level);
  for (auto rate = silo.production.rbegin(); rate != silo.production.rend(); ++rate) {
    if (rate->start >= last) continue;
    if (rate->rate > 0) total += rate->rate * (last - rate->start);
    last = rate->start;
  }
  return total > limits::kTotalQuantity ? kUnlimitedQuantity : to_quantity(total);
}

void read_silo(InstanceReader& reader, const v1::Stock& given, int depot, const Path& path) {
  Silo silo{depot, reader.products.find(given.product())};
  silo.production = read_rates(reader, given.production(), path, "production", kInfinity);
  silo.lost_production_cost =
      reader.number(given.lost_production_cost(), kCostRange, path.field("lost_production_cost"));
  if (given.has_capacity())
    silo.capacity = reader.quantity(given.capacity(), path.field("capacity"));
  if (given.production().empty() && !given.has_capacity() && silo.lost_production_cost == 0) return;
  if (!given.has_quantity()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("quantity"),
                          "a silo needs its level at time 0; unset, the stock has no limit");
    return;
  }
  if (!kBoundRange.contains(given.quantity())) return;
  const bool has_capacity = given.has_capacity() && kQuantityRange.contains(given.capacity());
  silo.level =
      reader.quantity_up_to(given.quantity(), has_capacity ? silo.capacity : kUnlimitedQuantity,
                            "capacity", path.field("quantity"));
  const char* const lacking = given.production().empty()       ? "the stock has no production"
                              : !has_capacity                  ? "the stock has no capacity"
                              : !reader.instance.has_horizon() ? "the instance has no horizon"
                                                               : nullptr;
  if (lacking != nullptr && silo.lost_production_cost > 0) {
    reader.warn_of_no_effect(path.field("lost_production_cost"), lacking);
    silo.lost_production_cost = 0;
  }
  if (silo.production.empty() || silo.product == kNone) return;
  reader.problem.depots[depot].stock[silo.product] = most_loadable(reader.problem, silo);
  reader.problem.silos.push_back(std::move(silo));
}

}  // namespace

void read_location_rules(InstanceReader& reader) {
  const auto& locations = reader.instance.locations();
  for (int index = 0; index < locations.size(); ++index) {
    const v1::Location& given = locations[index];
    const Path path("locations", index);
    LocationRules rules;
    rules.bookings = read_location_windows(reader, given.bookings(), path, "bookings");
    rules.departure_windows = merged_windows(
        read_location_windows(reader, given.departure_windows(), path, "departure_windows"));
    if (given.has_berths()) {
      rules.berths =
          static_cast<int>(reader.number(given.berths(), kBerthRange, path.field("berths")));
    } else if (!rules.bookings.empty()) {
      reader.warn_of_no_effect(path.field("bookings"), "the location has no limit on its berths");
      rules.bookings.clear();
    }
    if (!given.has_berths() && rules.departure_windows.empty()) continue;
    reader.problem.location_rules.resize(locations.size());
    reader.problem.location_rules[index] = std::move(rules);
  }
}

void read_silos(InstanceReader& reader) {
  for (int depot = 0; depot < reader.instance.depots_size(); ++depot) {
    const auto& stock = reader.instance.depots(depot).stock();
    const Path path("depots", depot);
    for (int index = 0; index < stock.size(); ++index) {
      read_silo(reader, stock[index], depot, path.field("stock", index));
    }
  }
  std::ranges::sort(reader.problem.silos, {},
                    [](const Silo& silo) { return std::pair(silo.depot, silo.product); });
}

}  // namespace hpso::wire
