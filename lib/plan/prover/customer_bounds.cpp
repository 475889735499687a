#include "plan/prover/customer_bounds.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/names.h"
#include "model/unit_text.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

// Calls `visit(index, type)` for each vehicle type that is available and may call.
template <class Visit>
void for_each_caller(const Problem& problem, const Customer& customer, Visit visit) {
  for (int index = 0; index < std::ssize(problem.vehicle_types); ++index) {
    const bool may_call =
        problem.may_call(index, static_cast<int>(&customer - problem.customers.data()));
    if (may_call) visit(index, problem.vehicle_types[index]);
  }
}

// The most that one stop can bring, by each measure on its own.
struct StopLimits {
  double volume = 0;
  Weight weight = 0;
  double compartments = 0;
  Quantity largest_compartment = 0;
  bool may_mix = false;  // cargo that is on board already may hold incompatible products
};

StopLimits stop_limits(const Problem& problem, const Customer& customer) {
  StopLimits limits;
  for_each_caller(problem, customer, [&](int index, const VehicleType& type) {
    double volume = 0;
    bool is_laden = false;
    for (const Compartment& compartment : type.compartments) {
      volume += to_units(compartment.capacity);
      limits.largest_compartment = std::max(limits.largest_compartment, compartment.capacity);
      is_laden |= compartment.on_board > 0;
    }
    const Weight payload = is_laden ? kInfinity : type.max_payload;
    limits.volume = std::max(limits.volume, volume);
    limits.weight = std::max(limits.weight, std::min(payload, customer.max_weight_for(index)));
    limits.compartments =
        std::max(limits.compartments, static_cast<double>(type.compartments.size()));
    limits.may_mix |= is_laden;
  });
  return limits;
}

// A large set of products of which no two may travel together.
std::vector<int> mutually_incompatible(const Problem& problem, const std::vector<int>& products) {
  constexpr std::size_t kMostStarts = 8;
  std::vector<int> largest;
  for (std::size_t first = 0; first < std::min(products.size(), kMostStarts); ++first) {
    std::vector<int> chosen = {products[first]};
    for (const int product : products) {
      const std::vector<int>& incompatible = problem.products[product].incompatible;
      const auto clashes = [&](int other) {
        return std::ranges::binary_search(incompatible, other);
      };
      if (std::ranges::all_of(chosen, clashes)) chosen.push_back(product);
    }
    if (chosen.size() > largest.size()) largest = std::move(chosen);
  }
  return largest;
}

std::string listed(const Problem& problem, const std::vector<int>& products) {
  std::string names = problem.products[products[0]].id;
  for (std::size_t index = 1; index < products.size(); ++index) {
    names += (index + 1 < products.size() ? ", " : " and ") + problem.products[products[index]].id;
  }
  return names;
}

// Whether each product is at some depot of the vehicles that may call, but none has them all.
bool are_stocked_only_apart(const Problem& problem, const Customer& customer,
                            const std::vector<int>& products) {
  std::vector<bool> is_stocked(products.size());
  bool any_has_all = false;
  for_each_caller(problem, customer, [&](int /*index*/, const VehicleType& type) {
    for (const int depot : type.load_depots) {
      bool has_all = true;
      for (std::size_t index = 0; index < products.size(); ++index) {
        const bool has = problem.depots[depot].stock[products[index]] > 0;
        is_stocked[index] = is_stocked[index] || has;
        has_all &= has;
      }
      any_has_all |= has_all;
    }
  });
  return !any_has_all && std::ranges::count(is_stocked, false) == 0;
}

// The last time up to `time` at which a stop can start. Negative if there is none.
Time last_chance(const Customer& customer, const std::vector<TimeWindow>& shifts, Time time) {
  for (Time before = kInfinity; time >= 0 && time < before;) {
    before = time;
    if (!customer.windows.empty()) {
      const auto next = std::ranges::upper_bound(customer.windows, time, {}, &TimeWindow::start);
      time = next == customer.windows.begin() ? -1 : std::min(time, (next - 1)->end);
    }
    const auto next = std::ranges::upper_bound(shifts, time, {}, &TimeWindow::start);
    time = next == shifts.begin() ? -1 : std::min(time, (next - 1)->end);
  }
  return time;
}

// Sorted by start. Each end is the latest so far.
std::vector<TimeWindow> shifts_of_callers(const Problem& problem, const Customer& customer) {
  std::vector<TimeWindow> shifts;
  for_each_caller(problem, customer,
                  [&](int /*index*/, const VehicleType& type) { shifts.push_back(type.shift); });
  std::ranges::sort(shifts, {}, &TimeWindow::start);
  for (std::size_t index = 1; index < shifts.size(); ++index) {
    shifts[index].end = std::max(shifts[index].end, shifts[index - 1].end);
  }
  return shifts;
}

}  // namespace

std::optional<Reason> too_few_visits_for_all_orders(const Problem& problem,
                                                    const Customer& customer) {
  if (customer.max_visits == kUnlimitedCount) return std::nullopt;
  const StopLimits limits = stop_limits(problem, customer);
  if (limits.largest_compartment == 0) return std::nullopt;
  std::vector<int> products;
  double volume = 0;
  Weight weight = 0;
  double compartments = 0;
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    const Order& order = problem.orders[index];
    const double required = to_units(order.required) - kNegligibleQuantity;
    if (required <= 0) continue;
    products.push_back(order.product);
    volume += required;
    weight += required * problem.products[order.product].density;
    compartments += std::ceil(required / to_units(limits.largest_compartment));
  }
  const double visits = customer.max_visits;
  const auto because = [&](const auto&... parts) {
    return proven(ShortfallCode::kTooFewVisits, "the max_visits of ", site_name(problem, customer),
                  " is ", visits, ", but ", parts...);
  };
  if (customer.max_visits == 1 && products.size() > 1 && !limits.may_mix &&
      are_stocked_only_apart(problem, customer, products)) {
    return proven(ShortfallCode::kNoCommonDepot, "all the orders of ", site_name(problem, customer),
                  " must come at one stop, but no one depot that could supply it has ",
                  listed(problem, products));
  }
  const std::vector<int> apart = mutually_incompatible(problem, products);
  if (!limits.may_mix && std::ssize(apart) > std::max(customer.max_visits, 1)) {
    return because("its orders of ", listed(problem, apart), " may not travel together");
  }
  if (volume > visits * limits.volume) {
    return because("its orders together take more stops of at most ",
                   UnitText(problem).quantity(limits.volume));
  }
  if (weight > visits * limits.weight) {
    return because("its orders together take more stops that weigh at most ",
                   UnitText(problem).weight(limits.weight));
  }
  if (compartments > visits * limits.compartments) {
    return because("its orders together fill at least ", compartments,
                   " compartments, and no suitable vehicle has more than ", limits.compartments);
  }
  return std::nullopt;
}

Time lasts_until(const Tank& tank) {
  return time_to_use(tank, 0, to_units(tank.level - tank.safety_stock) + kNegligibleQuantity);
}

std::optional<Reason> tank_cannot_last(const Problem& problem, const Order& order) {
  const Tank& tank = problem.tanks[order.tank];
  const Customer& customer = problem.customers[order.customer];
  const UnitText text(problem);
  if (to_units(tank.safety_stock - tank.level) > kNegligibleQuantity) {
    return proven(ShortfallCode::kTooLate, "the tank starts at ", text.quantity(tank.level),
                  ", under its safety stock of ", text.quantity(tank.safety_stock));
  }
  Time lasts = lasts_until(tank);
  if (lasts >= problem.horizon) return std::nullopt;
  const Quantity span = tank.capacity - tank.safety_stock;
  if (span == 0 || to_units(order.min_drop - span) > kNegligibleQuantity) {
    return proven(ShortfallCode::kTankTooSmall, "the tank holds only ", text.quantity(span),
                  " above its safety stock",
                  span == 0 ? "" : ", and its min_drop is " + text.quantity(order.min_drop));
  }

  // No plan needs fewer stops than one that fills the tank at each last chance.
  constexpr int kMostStops = 10'000;
  const std::vector<TimeWindow> shifts = shifts_of_callers(problem, customer);
  Time filled = -1;
  int stops = 0;
  for (; lasts < problem.horizon && stops < kMostStops; ++stops) {
    const Time chance = last_chance(customer, shifts, lasts);
    if (chance < 0) return std::nullopt;  // the survey of vehicles gives a better reason
    if (chance <= filled) {
      return proven(ShortfallCode::kTankTooSmall, "even if it is filled at ", text.time(filled),
                    ", the tank lasts only until ", text.time(lasts),
                    ", and the time windows and shifts allow no stop in between");
    }
    filled = chance;
    lasts = time_to_use(tank, filled, to_units(span) + kNegligibleQuantity);
  }
  const auto too_many = [&](const auto&... parts) {
    return proven(ShortfallCode::kTooFewVisits, "the tank needs at least ", counted(stops, "stop"),
                  " by the horizon, but ", parts...);
  };
  if (stops > customer.max_visits) return too_many("max_visits is ", customer.max_visits);
  if ((stops - 1) * customer.min_time_between_visits > problem.horizon * (1 + 1e-9) + 1e-5) {
    return too_many("min_time_between_visits is ", text.duration(customer.min_time_between_visits));
  }
  return std::nullopt;
}

}  // namespace hpso
