// The search's settings: one set for all instances.
#pragma once

namespace hpso::search::tuning {

// Ruin.
inline constexpr double kMeanRemoved = 10;
inline constexpr double kFewestRemoved = 2;
inline constexpr double kRemovedPerStop = 0.6;
inline constexpr double kLongestString = 10;
inline constexpr double kSplitString = 0.5;
inline constexpr double kEndKeptString = 0.02;
inline constexpr double kAllVisits = 0.25;
inline constexpr double kProductRuin = 0.3;
inline constexpr int kProductTrips = 3;
inline constexpr double kSameProduct = 0.7;
inline constexpr double kProductStrings = 0.3;
inline constexpr double kWaitingSeed = 0.3;

// Recreate.
inline constexpr double kBlink = 0.01;
inline constexpr double kDiscount = 0.15;
inline constexpr double kForcedOpening = 0.005;
inline constexpr double kTokenDrops = 2;
inline constexpr int kSavingsFrom = 100;
inline constexpr double kPatience = 0.02;
inline constexpr int kFarTrips = 320;
inline constexpr int kAllOpenings = 32;
inline constexpr int kNearCustomers = 20;
inline constexpr int kAlwaysEverywhere = 16;
inline constexpr double kFar = 1;
inline constexpr int kShiftTrips = 5;
inline constexpr double kEverywhere = 0.03;
inline constexpr double kShift = 0.2;
inline constexpr int kShiftDepth = 3;
inline constexpr int kCoverNodes = 15;

// Reshaping.
inline constexpr double kRuinAfterReshape = 0.8;
inline constexpr double kTailSwap = 0.25;
inline constexpr double kTailExcess = 1;
inline constexpr double kRetype = 0.1;
inline constexpr double kRefit = 0.2;
inline constexpr double kRareRefit = 0.02;
inline constexpr double kChoosyFirst = 0.2;
inline constexpr double kRedepot = 0.05;
inline constexpr double kTripExchange = 0.05;

// Annealing. Temperatures are in mean costs of a leg.
inline constexpr double kHot = 1;
inline constexpr double kCold = 0.02;
inline constexpr double kFullHeatSteps = 3000;
inline constexpr double kHeatPower = 0.7;
inline constexpr int kWanderFrom = 300;
inline constexpr double kJump = 0.02;
inline constexpr int kForget = 5;
inline constexpr int kMostCrossed = 15;
inline constexpr double kBaseFirst = 0.5;
inline constexpr double kFoundingShare = 0.4;
inline constexpr double kFounderSteps = 100;
inline constexpr double kFewestFounders = 3;
inline constexpr double kMostFounders = 16;
inline constexpr double kChildrenEach = 40;
inline constexpr double kChildHeat = 0.15;
inline constexpr double kChildSpread = 2.5;
inline constexpr double kVariety = 0.5;
inline constexpr double kCompleteShare = 0.35;
inline constexpr double kLeastPenalty = 0.02;
inline constexpr double kLeastFirmPenalty = 10;

}  // namespace hpso::search::tuning
