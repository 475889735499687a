// The search's settings: one set for all instances. A bare name of a move is its chance per step.
#pragma once

namespace hpso::search::tuning {

// Ruin. A step removes kFewestRemoved stops on average, plus some for each stop of a mean trip, up
// to kMeanRemoved.
inline constexpr double kMeanRemoved = 10;
inline constexpr double kFewestRemoved = 3;
inline constexpr double kRemovedPerStop = 0.6;
inline constexpr double kLongestString = 10;
inline constexpr double kSplitString = 0.5;     // spares the middle of a string
inline constexpr double kEndKeptString = 0.02;  // per stop of that middle
inline constexpr double kAllVisits = 0.15;      // also removes its customers' other stops
inline constexpr double kProductRuin = 0.3;
inline constexpr int kProductTrips = 3;  // it hits 2 trips, plus fewer than this
inline constexpr double kSameProduct = 0.7;
inline constexpr double kProductStrings = 0.3;  // strings follow it

// Seeds.
inline constexpr double kWaitingSeed = 0.3;
inline constexpr double kOverloadedSeed = 0.6;
inline constexpr int kWanderFrom = 300;  // customers
inline constexpr double kJump = 0.02;    // to another area

// Recreate.
inline constexpr double kBlink = 0.01;  // per position that would be the best so far
inline constexpr double kDiscount = 0.15;
inline constexpr double kForcedOpening = 0.005;
inline constexpr double kTokenDrops = 2;  // divided by the plan's stops
inline constexpr double kChoosyFirst = 0.3;
inline constexpr double kPatience = 0.02;  // never gives up early
inline constexpr int kCoverNodes = 15;
inline constexpr double kShift = 0.35;
inline constexpr int kShiftTrips = 5;  // the nearest ones, which may borrow room
inline constexpr int kShiftDepth = 4;

// Which trips are asked.
inline constexpr int kNearCustomers = 20;
inline constexpr int kNearWholeCustomers = 16;  // where any trip may be overloaded
inline constexpr int kNearSplitCustomers = 8;   // likewise, if orders may be split
inline constexpr double kFar = 0.12;            // far trips, at their first and last leg
inline constexpr double kEverywhere = 0.03;     // all trips, in full
inline constexpr int kAlwaysEverywhere = 16;    // up to this many customers
inline constexpr int kFarTrips = 320;           // beyond this many trips, only near ones
inline constexpr int kAllOpenings = 16;         // trips beside which a new one is tried

// Reshaping.
inline constexpr double kTailSwap = 0.15;
inline constexpr double kTailExcess = 1;  // the overload that it may cause, in mean stops
inline constexpr double kRetype = 0.22;
inline constexpr double kRedepot = 0.1;
inline constexpr double kTripExchange = 0.15;
inline constexpr double kNearExchange = 0.7;  // is with a vehicle that serves a neighbour
inline constexpr double kRuinAfterReshape = 0.8;
inline constexpr double kRefit = 0.2;
inline constexpr double kRefitHope = 0.3;   // of a route's cost
inline constexpr double kRareRefit = 0.02;  // where all vehicles cost the same

// Annealing. Temperatures are in mean costs of a leg, and penalties in dear trips per mean order.
inline constexpr double kHot = 1.3;
inline constexpr double kCold = 0.025;
inline constexpr double kFullHeatSteps = 1500;  // per customer; a shorter run starts cooler
inline constexpr double kHeatPower = 0.7;
inline constexpr double kCompleteShare = 0.4;
inline constexpr double kLeastPenalty = 0.02;
inline constexpr double kLeastFirmPenalty = 10;
inline constexpr int kSavingsFrom = 100;  // customers

// Overloads. Fines are in a trip's cost per capacity, and stages in shares of one annealing.
inline constexpr double kFirstOverloaded = 0.25;  // share of the trips
inline constexpr double kLastOverloaded = 0.1;
inline constexpr double kClosingStage = 0.5;  // from which fines fall only while all fits
inline constexpr double kClosedShare = 0.1;   // sets how fast they fall then
inline constexpr double kClosingRise = 30;    // at least, of their logarithm, per whole annealing
inline constexpr double kStrictStage = 0.96;  // at which what is still too much is shed
inline constexpr double kFirstFine = 2;
inline constexpr double kLeastFine = 1;
inline constexpr double kMostFine = 1e4;
inline constexpr double kFinePace = 0.15;
inline constexpr int kFineSteps = 40;          // between changes, plus one per trip
inline constexpr double kFineDoubling = 0.15;  // the excess, in holds, that pays twice the rate
inline constexpr double kMostExcess = 0.3;     // in holds
inline constexpr double kMostOvertime = 0.15;  // in longest durations
inline constexpr double kOvertimeFine = 0.6;   // of such a duration, in holds
inline constexpr double kKeptStop = 0.3;       // a ruin takes its goods and leaves it in place
inline constexpr int kOverloadNodes = 4;

// Evolution.
inline constexpr double kFoundingShare = 0.4;  // of the budget
inline constexpr double kFounderSteps =
    70;  // at least, per customer or split order, at 100 of them
inline constexpr double kFewestFounders = 3;
inline constexpr double kMostFounders = 16;
inline constexpr double kChildrenEach = 40;  // per founder
inline constexpr int kMostCrossed = 15;      // routes
inline constexpr double kBaseFirst = 0.5;
inline constexpr double kChildHeat = 0.15;  // of kHot, times or divided by up to kChildSpread
inline constexpr double kChildSpread = 2.5;
inline constexpr double kLenientChild = 0.75;
inline constexpr int kForget = 5;  // percent of a child's steps, after which its start is dropped
inline constexpr double kVariety = 0.5;  // of the founders' differences, kept between members

}  // namespace hpso::search::tuning
