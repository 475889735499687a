#include <algorithm>
#include <map>
#include <set>

#include "import/vehicle_index.h"
#include "roll/update.h"

namespace hpso::cli {
namespace {

template <class Items, class Predicate>
void erase_items(Items& items, const Predicate& is_gone) {
  items.erase(std::remove_if(items.begin(), items.end(), is_gone), items.end());
}

// A vehicle's last shift stays, since a later one takes its access to the sites from it.
std::set<std::string> types_that_are_over(const v1::Instance& instance, double before) {
  std::map<std::string, double> last_ends;
  for (const v1::VehicleType& type : instance.vehicle_types()) {
    double& end = last_ends[fleet_id(type.id())];
    end = std::max(end, span_of(type.shift()).end);
  }
  std::set<std::string> named;
  for (const v1::Customer& customer : instance.customers())
    named.insert(customer.allowed_vehicles().begin(), customer.allowed_vehicles().end());
  std::set<std::string> over;
  for (const v1::VehicleType& type : instance.vehicle_types()) {
    const auto is_named = [&](const std::string& name) { return named.contains(name); };
    if (count_of(type) == 0 && !is_named(type.id()) &&
        std::ranges::none_of(type.vehicle_names(), is_named) &&
        span_of(type.shift()).end < std::min(before, last_ends[fleet_id(type.id())]))
      over.insert(type.id());
  }
  // An empty list would allow every vehicle.
  for (const v1::Customer& customer : instance.customers()) {
    const auto& allowed = customer.allowed_vehicle_types();
    if (!allowed.empty() &&
        std::ranges::all_of(allowed, [&](const std::string& id) { return over.contains(id); }))
      over.erase(allowed[0]);
  }
  return over;
}

}  // namespace

void forget_the_past(const Update& update) {
  v1::Instance& instance = update.instance;
  const auto day = update.draft.units.factor(Measure::kTime, "d");
  if (!day) return;
  // So long, an order that the tables still list is known to have been delivered.
  constexpr int kDaysOfMemory = 30;
  erase_items(*instance.mutable_customers(), [&](const v1::Customer& customer) {
    const auto is_closed = [&](const v1::TimeWindow& window) {
      return span_of(window).end < update.now - kDaysOfMemory * *day;
    };
    const auto is_served = [](const v1::Demand& demand) {
      return !demand.has_tank() && demand.quantity() == 0;
    };
    return !customer.time_windows().empty() &&
           std::ranges::all_of(customer.time_windows(), is_closed) &&
           std::ranges::all_of(customer.demands(), is_served);
  });
  const std::set<std::string> over = types_that_are_over(instance, update.now - *day);
  const auto is_for_one = [&](const v1::LoadLimit& limit) {
    return over.contains(limit.vehicle_type());
  };
  erase_items(*instance.mutable_vehicle_types(),
              [&](const v1::VehicleType& type) { return over.contains(type.id()); });
  for (v1::Depot& depot : *instance.mutable_depots())
    erase_items(*depot.mutable_load_limits(), is_for_one);
  for (v1::Customer& customer : *instance.mutable_customers()) {
    erase_items(*customer.mutable_load_limits(), is_for_one);
    erase_items(*customer.mutable_allowed_vehicle_types(),
                [&](const std::string& id) { return over.contains(id); });
  }
}

}  // namespace hpso::cli
