// The search's settings: one set for all instances.
#pragma once

namespace hpso::search::tuning {

// Ruin.
inline constexpr double kMeanRemoved = 10;
inline constexpr double kLongestString = 10;
inline constexpr double kSplitString = 0.5;
inline constexpr double kEndKeptString = 0.1;
inline constexpr double kAllVisits = 0.5;
inline constexpr double kProductRuin = 0.25;
inline constexpr double kWaitingSeed = 0.3;

// Recreate.
inline constexpr double kBlink = 0.01;
inline constexpr double kDiscount = 0.1;
inline constexpr double kForcedOpening = 0.01;
inline constexpr double kPatience = 0.02;
inline constexpr int kScanAllTrips = 320;
inline constexpr int kNearCustomers = 40;
inline constexpr int kCoverNodes = 40;

// Reshaping.
inline constexpr double kTailSwap = 0.05;
inline constexpr double kTailExcess = 1;
inline constexpr double kRetype = 0.1;
inline constexpr double kRefit = 0.2;
inline constexpr double kRedepot = 0.05;
inline constexpr double kTripExchange = 0.1;

// Annealing. Temperatures are in mean costs of a leg.
inline constexpr double kHot = 0.35;
inline constexpr double kCold = 0.004;
inline constexpr double kCompleteShare = 0.5;
inline constexpr double kLeastPenalty = 1;

}  // namespace hpso::search::tuning
