// The search's settings, one set for all instances. A chance is per step unless it says otherwise.
#pragma once

namespace hpso::search::tuning {

// ---- Where a step works

// The seed is a customer that misses required goods. While no more gets delivered, the chance
// halves after this many steps for each such customer.
inline constexpr double kUrgentSeedChance = 0.3;
inline constexpr double kUrgentSteps = 5'000;
// The seed is on a trip or a route that exceeds a limit.
inline constexpr double kViolatorSeedChance = 0.8;
// About this many waiting neighbours of the seed are tried again.
inline constexpr int kRecalledNeighbours = 5;

// ---- Moves

// Of each move that suits the instance. The plain ruin has the rest.
inline constexpr double kMoveChance = 0.06;
// Divided by the plan's stops, the chance of each variation that seldom pays.
inline constexpr double kRareVariations = 2;
inline constexpr int kMostTripsReinserted = 4;
// The best vehicle type is taken to save at most this share of a route's cost.
inline constexpr double kRefitSaving = 0.3;
// The longest chain of trips along which an overload is passed on.
inline constexpr int kRebalancingDepth = 4;

// ---- Ruin

// A ruin removes kFewestRemoved stops on average, plus kRemovedPerStop for each stop of a mean
// trip, up to the length of the longest string. Emptying routes of more stops is rarer in
// proportion.
inline constexpr double kFewestRemoved = 3;
inline constexpr double kRemovedPerStop = 0.6;
inline constexpr double kLongestString = 10;
inline constexpr double kWrappedStringChance = 0.5;
// The removed customers lose their other stops too.
inline constexpr double kAllVisitsChance = 0.2;
// The nearest trip loses the product of its smallest lot, and the strings come from the next ones.
inline constexpr double kLotRuinChance = 0.15;

// ---- Insertion

// A position that would be the best so far is overlooked.
inline constexpr double kBlinkChance = 0.005;
// New trips count as cheaper than they are, since later customers will share their cost.
inline constexpr double kOpeningDiscountChance = 0.15;
// The most that is paid for a required order that the step could do without, in dear trips.
inline constexpr double kRelaxedOrderWorth = 3;
inline constexpr double kStrictOrderWorth = 1e6;
// A new stop is tied to one of its customer's windows, if there are no more than this.
inline constexpr int kMostWindowsTried = 4;

// Where an exact price takes more than this work, places are priced in the order of their
// estimates, until a ration of work is spent. The unit is WorkMeter's.
inline constexpr double kDearPriceWork = 600;
inline constexpr int kRation = 10'000;
inline constexpr int kRationWithoutAnswer = 300'000;
// With berths, production or traffic, only this many of the best estimates get an exact price.
inline constexpr unsigned kShortlist = 2;

// ---- Which trips an insertion asks

// Those that serve this many of the customer's nearest neighbours. With windows, most of those come
// at the wrong time. With tanks or split orders, each neighbour has several.
inline constexpr int kNeighbours = 16;
inline constexpr int kNeighboursWithWindows = 24;
inline constexpr int kNeighboursWithSplits = 7;
// Asking all is a rare variation in plans of up to this many trips. Where routes have several
// trips, it takes longer, and is rarer by the factor.
inline constexpr int kMostTripsAsked = 320;
inline constexpr double kChainAskingFactor = 0.2;
// A new trip is taken to add at least this share of a round trip to the customer.
inline constexpr double kLeastOpeningShare = 0.65;
// A trip is tried in this many changed routes and as many random ones, at as many places in each.
inline constexpr int kPlacesAskedForTrips = 12;

// ---- Tanks

// The seed and fewer than this many neighbours get all their visits anew, and nothing else is
// ruined.
inline constexpr double kTankReplanningChance = 0.2;
inline constexpr int kMostTanksReplanned = 3;
// Some of the customers of an ordinary ruin get all their visits anew. The rest keep their amounts.
inline constexpr double kRuinReplansChance = 0.1;
// A long range of times counts as one chance to call for each such share of the time that a full
// tank lasts.
inline constexpr double kSliceOfAutonomy = 0.5;
// Heat scatters visits over ever more trips, which then freeze in. So each trip counts as dearer by
// this multiple of the temperature.
inline constexpr double kTripSurcharge = 4;
// Crossing plans breaks up a tank's visits, so a population needs this many times more steps.
inline constexpr double kTankFounderFactor = 20;
// A route that is long enough to supply a tank again, as a ship's is, cannot be exchanged without
// replanning the whole horizon. Routes count as long from this share of repeated calls on.
inline constexpr double kTankFounderFactorWithLongRoutes = 400;
inline constexpr double kRepeatedCallsOfLongRoutes = 0.1;
// A tank that starts low and stays so until the horizon counts as this many dear trips.
inline constexpr double kLowTankCost = 300;

// ---- Annealing. A stage is a share of one annealing.

// The first and the last temperature, in mean costs of a leg.
inline constexpr double kHot = 1.5;
inline constexpr double kCold = 0.03;
// Lost production counts in full from this multiple of the last temperature down.
inline constexpr double kFullLossHeat = 3;
// A run with fewer steps per customer starts cooler, by the cube root of its share of these.
inline constexpr double kFullHeatSteps = 1'300;
// A run from a given plan starts this much cooler again.
inline constexpr double kWarmStartHeat = 0.125;
// Until this stage, a step may end infeasible though it saves more than this many mean routes.
inline constexpr double kFleetStage = 0.25;
inline constexpr double kLargeSaving = 3;
// Threads that work in batches size them so that this share of their changes conflicts.
inline constexpr double kConflictShare = 0.12;

// ---- Missing goods

// Their penalty adapts so that this share of the steps delivers as much as the best plan. Its least
// value is in dear trips per mean order.
inline constexpr double kFullestShare = 0.4;
inline constexpr double kLeastUnservedPenalty = 10;
// While less than this many full loads are missing, the area around a missed customer is rebuilt
// after so many fruitless steps per customer. That takes out up to kMostCleared customers.
inline constexpr int kNearlyCompleteLoads = 4;
inline constexpr int kStuckSteps = 50;
inline constexpr int kMostCleared = 30;

// ---- Penalties for exceeded limits

// The cap, in holds and in typical routes.
inline constexpr double kMostExcess = 0.25;
inline constexpr double kExcessAtDoubleRate = 0.4;
// What a trip lacks of its minimum loads counts less than an overload. Else no overloaded plan
// would gain by opening another trip, which starts out nearly empty.
inline constexpr double kUnderfillWeight = 0.3;
// For a rule that is never relaxed, while a step is under way, in dear trips.
inline constexpr double kBrokenRulePenalty = 100;
// A trip's least rate is its worth: its travel, and its fixed costs up to a dear trip's
// travel. A route's is that of its trips. Where routes have limits, only the given share counts.
inline constexpr double kLeastRateWithRouteLimits = 0.6;
// The first rate and the highest, as multiples of the least. High rates freeze a plan, so they must
// wait for the closing stage.
inline constexpr double kFirstRate = 2;
inline constexpr double kMostOpenRate = 40;
inline constexpr double kMostRate = 1e4;
// Where vehicles differ or routes have limits, a trip's cost tells less about what room in it is
// worth. There each annealing of the memetic search multiplies the least rates by 1 to this.
inline constexpr double kRateSpread = 3;
// Rates change by about this share, after one step per trip.
inline constexpr double kRateChange = 0.1;
// They aim at this share of trips and routes over a limit at first, and then at ever fewer. From
// the closing stage on they fall only while the plan is feasible, and otherwise their logarithm
// rises by at least kClosingRise per whole annealing.
inline constexpr double kViolatingShare = 0.45;
inline constexpr double kClosingStage = 0.75;
inline constexpr double kClosingRise = 30;
// At this stage the plan is made feasible, and stays so.
inline constexpr double kStrictStage = 0.96;

// ---- The memetic search

// The first members get this share of the budget. Each needs at least kFounderSteps per customer or
// split order, in a plan of 100 of them.
inline constexpr double kFoundingShare = 0.4;
inline constexpr double kFounderSteps = 55;
// Routes of several trips cross less well, and a population needs this many times more.
inline constexpr double kFounderFactorWithChains = 3;
inline constexpr double kFewestFounders = 3;
inline constexpr double kMostFounders = 16;
inline constexpr double kChildrenPerFounder = 50;
// A child starts at this share of kHot.
inline constexpr double kChildHeat = 0.15;
// Members must differ by this share of what the first ones did, falling to 0 at the end.
inline constexpr double kVariety = 0.6;

}  // namespace hpso::search::tuning
