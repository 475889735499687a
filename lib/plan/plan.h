#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/units.h"

namespace hpso {

// A demand that lacks no more than this, in the user's unit, counts as delivered.
inline constexpr double kNegligibleQuantity = 1e-4;

// Two times that are no further apart count as the same in a plan.
inline Time time_tolerance(Time time) { return 1e-5 + 1e-9 * std::abs(time); }

// Why a demand is short. The values are those of the schema's Shortfall.Code.
enum class ShortfallCode {
  kUnspecified = 0,
  kNotPlaced = 1,
  kNotWorthCost = 2,
  kNoVehicleAccess = 3,
  kNoCompartment = 4,
  kNoStock = 5,
  kUnreachable = 6,
  kTooLate = 7,
  kDropTooLarge = 8,
  kTooFewVisits = 9,
  kFleetTooSmall = 10,
  kTooHeavy = 11,
  kUnderMinLoad = 12,
  kForbiddenChangeover = 13,
  kTankTooSmall = 14,
  kBreakRule = 15,
  kNoCommonDepot = 16,
  kAllOrNothing = 17,
  kNoBerth = 18,
};

// The schema's Costs.
struct Costs {
  Cost fixed = 0;
  Cost distance = 0;
  Cost time = 0;
  Cost trips = 0;
  Cost overtime = 0;
  Cost visits = 0;
  Cost access = 0;
  Cost lateness = 0;
  Cost cleaning = 0;
  Cost returns = 0;
  Cost makespan = 0;
  Cost tanks = 0;
  Cost shortfalls = 0;
  Cost promises = 0;
  Cost lost_production = 0;

  static constexpr std::array kKinds{&Costs::fixed,      &Costs::distance, &Costs::time,
                                     &Costs::trips,      &Costs::overtime, &Costs::visits,
                                     &Costs::access,     &Costs::lateness, &Costs::cleaning,
                                     &Costs::returns,    &Costs::makespan, &Costs::tanks,
                                     &Costs::shortfalls, &Costs::promises, &Costs::lost_production};

  [[nodiscard]] Cost total() const {
    Cost sum = 0;
    for (const auto kind : kKinds) sum += this->*kind;
    return sum;
  }
  void operator+=(const Costs& other) {
    for (const auto kind : kKinds) this->*kind += other.*kind;
  }
};

// The schema's Solution, with indices for ids. It may come from a user, so nothing in it is
// trusted until it is checked. Quantities are in the user's unit for the same reason.
struct Plan {
  // A depot that the instance lacks. Any other unknown id is kNone.
  static constexpr int kUnknownDepot = -2;

  struct Load {
    int compartment = 0;
    int product = 0;
    double quantity = 0;

    bool operator==(const Load&) const = default;
  };
  struct Stop {
    int customer = 0;
    std::vector<Load> deliveries;
    Time arrival = 0;
    Time service_start = 0;
    Time departure = 0;
    Time lateness = 0;
    Time berth_wait = 0;
    int origin = kNone;  // for a caller to know it by, after others were taken out
  };
  struct Trip {
    int depot = 0;  // kNone: a first trip from on board
    std::vector<Load> loads;
    std::vector<Stop> stops;
    Time load_start = 0;
    Time departure = 0;
    Distance distance = 0;
    Time cleaning_time = 0;
    Cost cleaning_cost = 0;
    Time arrival = 0;
    Time berth_wait = 0;
  };
  struct Break {
    Time start = 0;
    Time end = 0;
  };
  struct Route {
    int vehicle_type = 0;
    int vehicle = 0;
    std::vector<Trip> trips;
    Time start_time = 0;
    Time end_time = 0;
    Distance distance = 0;
    Cost cost = 0;
    std::vector<Break> breaks = {};
    Costs costs = {};
    std::vector<Load> returned = {};
    bool lacks_reloads = false;  // in a sketch: its last trip stands for as many as it takes
  };
  struct Shortfall {
    int customer = 0;
    int product = 0;
    double quantity = 0;
    ShortfallCode code = ShortfallCode::kUnspecified;
    bool proven = false;
    std::string reason;
    std::optional<Time> runs_low_at = {};
  };
  struct TankLevels {
    int customer = 0;
    int product = 0;
    double lowest_level = 0;
    Time lowest_time = 0;
    double final_level = 0;
    Cost cost = 0;
  };
  struct BrokenPromise {
    int promise = 0;    // index into Baseline::promises
    int route = kNone;  // of the stop that keeps it best
    Time time = 0;      // of that stop
    Cost cost = 0;
  };
  struct SiloLevels {
    std::vector<std::pair<Time, double>> points;
    double lost = 0;
    Cost cost = 0;
  };

  bool complete = true;
  Cost cost = 0;
  Distance distance = 0;
  std::vector<Route> routes;
  std::vector<Shortfall> shortfalls;
  std::vector<TankLevels> tanks = {};
  Costs costs = {};
  std::vector<BrokenPromise> broken_promises = {};
  std::vector<SiloLevels> silos = {};  // as Problem::silos
};

}  // namespace hpso
