// What the library accepts; docs/compatibility.md tells users. A later release may raise a limit,
// but never lowers one.
#pragma once

#include <cstdint>

namespace hpso::limits {

// Protobuf cannot read or write 2 GiB.
inline constexpr std::int64_t kMessageBytes = 2'000'000'000;
// Nested messages and strings: two bytes on the wire can become a hundred in memory.
inline constexpr int kMessageParts = 20'000'000;
inline constexpr int kIdBytes = 1'000;

inline constexpr int kProducts = 1'000;
inline constexpr int kLocations = 200'000;
inline constexpr int kNetworks = 32;
inline constexpr int kDepots = 1'000;
inline constexpr int kCustomers = 100'000;
inline constexpr int kOrders = 1'000'000;
inline constexpr int kWindowsPerSite = 1'000;
inline constexpr int kVehicleTypes = 1'000;
inline constexpr int kVehicles = 1'000'000;
inline constexpr int kCompartments = 64;
inline constexpr int kBreakRules = 64;
inline constexpr int kRecurringBreakRules = 8;  // of those, by driving or working time
inline constexpr int kOvertimeTiers = 64;
inline constexpr int kPromises = 1'000'000;
inline constexpr int kUsagesPerTank = 10'000;       // and rates of production per stock
inline constexpr int kWindowsPerLocation = 10'000;  // bookings, or departure windows
inline constexpr int kTravelPeriods = 10'000;
inline constexpr int kImpliedTrips = 200'000;
inline constexpr int kShortestPathLocations = 5'000;  // the work is cubic
inline constexpr int kDecimals = 12;
inline constexpr int kThreads = 256;

// In the user's unit. The total, and a hold full of the largest compartments, stay under
// kUnlimitedQuantity.
inline constexpr double kQuantity = 1e10;
inline constexpr double kTotalQuantity = 1e12;

// With these, no plan costs 1e50, so even a penalty many times any cost stays finite.
inline constexpr double kMeasure = 1e12;   // times, distances and coordinates
inline constexpr double kPlanTime = 1e40;  // in a sketch; a slow vehicle can be far past kMeasure
inline constexpr double kCost = 1e15;
inline constexpr double kLeastRatio = 1e-9;  // speeds, pump rates and densities
inline constexpr double kRatio = 1e12;

}  // namespace hpso::limits
