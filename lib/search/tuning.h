// The search's settings, one set for all instances. A chance is per step unless it says otherwise.
#pragma once

namespace hpso::search::tuning {

// ---- Where a step works

// The seed is a customer that misses required goods. The chance falls to the least one while no
// more gets delivered, and halves after this many steps for each such customer.
inline constexpr double kUrgentSeedChance = 0.3;
inline constexpr double kLeastUrgentSeedChance = 0.03;
inline constexpr double kUrgentSteps = 5'000;
// The seed is on a trip or a route that exceeds a limit.
inline constexpr double kViolatorSeedChance = 0.8;
// In a plan this large, seeds stay in one area until a new one is drawn.
inline constexpr int kFewestCustomersForAreas = 300;
inline constexpr double kNewAreaChance = 0.02;
// About this many waiting neighbours of the seed are tried again.
inline constexpr int kRecalledNeighbours = 5;

// ---- Moves before the ruin

inline constexpr double kTailSwapChance = 0.15;
inline constexpr double kChainTailSwapChance = 0.07;  // where routes have several trips
// A tail swap may overload a trip by this many mean stops, and add this warp in typical routes.
inline constexpr double kTailSwapOverload = 1;
inline constexpr double kTailSwapWarp = 0.02;
inline constexpr double kVehicleChangeChance = 0.22;
inline constexpr double kChainVehicleChangeChance = 0.04;  // where routes have several trips
inline constexpr double kDepotChangeChance = 0.03;
inline constexpr double kTripExchangeChance = 0.05;
// The exchange is with a route that serves a neighbour.
inline constexpr double kNearExchangeChance = 0.7;
inline constexpr double kTripSplitChance = 0.02;
// Whole routes are emptied. If they have more than kEmptiedStops, that is rarer in proportion.
inline constexpr double kVehicleReplacementChance = 0.02;
inline constexpr double kEmptiedStops = 10;
inline constexpr double kRuinAfterReshapeChance = 0.8;

// The stops of the seed's route are free to miss their promised times.
inline constexpr double kReleaseChance = 0.1;

// ---- Reinsertion of whole trips

inline constexpr double kTripReinsertionChance = 0.145;
// All the trips of one route go to others.
inline constexpr double kDissolveChance = 0.025;
inline constexpr int kMostTripsReinserted = 4;
// Each further trip is from the route of the last, or serves one of its neighbours, or is any.
inline constexpr double kSameRouteTripChance = 0.3;
inline constexpr double kNearTripChance = 0.4;
inline constexpr int kRoutesAskedByTrip = 24;
// A place that would be the best so far is overlooked.
inline constexpr double kTripBlinkChance = 0.05;
inline constexpr double kRuinAfterTripsChance = 0.3;

// ---- Ruin

// A ruin removes kFewestRemoved stops on average, plus kRemovedPerStop for each stop of a mean
// trip, up to kMostRemoved.
inline constexpr double kFewestRemoved = 3;
inline constexpr double kRemovedPerStop = 0.6;
inline constexpr double kMostRemoved = 10;
inline constexpr double kLongestString = 10;
// A string spares its middle, which ends after each stop with the second chance.
inline constexpr double kSplitStringChance = 0.5;
inline constexpr double kKeptMiddleEndChance = 0.02;
// The removed customers lose their other stops too.
inline constexpr double kAllVisitsChance = 0.12;
inline constexpr double kAllVisitsChanceIfStopsCost = 0.7;
// A removed stop loses only its goods, and stays in its trip.
inline constexpr double kKeptStopChance = 0.2;
// The customers at one place are removed together, and likewise served one after the other.
inline constexpr double kWholePlacesChance = 0.5;
// Only trips that run at the same time are ruined.
inline constexpr double kSameTimeChance = 0.3;
inline constexpr double kSameTimeChanceWithTanks = 0.7;
// One product is taken off two trips, and off fewer than kProductRuinTrips more.
inline constexpr double kProductRuinChance = 0.3;
inline constexpr double kProductRuinChanceIfStopsCost = 0.07;
inline constexpr int kProductRuinTrips = 3;
inline constexpr double kSameProductChance = 0.7;
inline constexpr double kStringsAfterProductsChance = 0.3;

// ---- Insertion

// A position that would be the best so far is overlooked.
inline constexpr double kBlinkChance = 0.005;
// New trips count as cheaper than they are, since later customers will share their cost.
inline constexpr double kOpeningDiscountChance = 0.15;
// The first customer gets a new vehicle, whatever that costs.
inline constexpr double kForcedOpeningChance = 0.005;
// Divided by the plan's stops, the chance of random parts, second calls and parts cut to time.
inline constexpr double kUnusualInsertions = 2;
inline constexpr double kRandomPartOpensChance = 0.3;
// Customers that admit few vehicle types are served first.
inline constexpr double kRestrictedFirstChance = 0.3;
inline constexpr double kLoadInTurnChance = 0.05;
inline constexpr double kUnderfillChance = 0.7;
// In a strict step, insertions may overload trips for the rebalancer to relieve.
inline constexpr double kTentativeOverloadChance = 0.35;
// The step goes on to its end, however dear it looks on the way.
inline constexpr double kPatienceChance = 0.02;
inline constexpr double kPatienceChanceIfCostsMayFall = 0.2;
// The most that is paid for a required order that the step could do without, in dear trips.
inline constexpr double kRelaxedOrderWorth = 3;
inline constexpr double kStrictOrderWorth = 1e6;
// Priced orders count as dearer to leave than they are, so that several can pay for a trip
// together.
inline constexpr double kEagerChance = 0.1;

// A new stop is tied to one of its customer's windows, if there are no more than this.
inline constexpr int kMostWindowsTried = 4;

// Where stops cost, the step splits a customer's orders only if no single stop can bring them. If
// such a stop is merely too dear for the step, parts are tried with the second chance.
inline constexpr double kUnsplitChance = 0.85;
inline constexpr double kSplitFallbackChance = 0.3;
// How often the choice of a split may try a second-best part.
inline constexpr int kSplitBranches = 4;
// The longest chain of trips along which an overload is passed on.
inline constexpr int kRebalancingDepth = 4;

// Where an exact price takes more than this work, places are priced in the order of their
// estimates, until a ration of work is spent. The unit is WorkMeter's.
inline constexpr double kDearPriceWork = 600;
inline constexpr int kRation = 10'000;
inline constexpr int kRationWithoutAnswer = 300'000;
// With berths, production or traffic, only this many of the best estimates get an exact price.
inline constexpr unsigned kShortlist = 2;

// ---- Which trips an insertion asks

// Those that serve this many of the customer's nearest neighbours.
inline constexpr int kNeighbours = 16;
inline constexpr int kNeighboursWithSplits = 8;
inline constexpr int kNeighboursWithWindows = 20;
inline constexpr int kNeighboursWithTanks = 6;

// All trips are asked, or far ones at their first and last leg. Both get rarer as plans grow.
inline constexpr double kAllTripsChance = 0.03;
inline constexpr double kFarTripsChance = 0.12;
// In a larger plan, far trips scatter customers more than they help, and get rarer still.
inline constexpr double kMostStopsAskingAfar = 300;
// Where routes have several trips, asking one takes longer, and both get rarer by this factor.
inline constexpr double kChainAskingFactor = 0.2;
inline constexpr int kMostCustomersAskingAll = 16;
inline constexpr int kMostTripsAskedAfar = 320;
// A new trip is taken to add at least this share of a round trip to the customer.
inline constexpr double kLeastOpeningShare = 0.65;
// A new trip is tried in this many changed routes and as many random ones.
inline constexpr int kRoutesAskedForTrips = 12;
inline constexpr int kPlacesAskedInRoute = 6;
// Beside the nearest depot, all are tried if stock is short and they are this few, or else one.
inline constexpr unsigned kDepotsAskedForStock = 4;
inline constexpr double kOtherDepotChance = 0.1;

// ---- After the insertion

// Changed routes get the best vehicle type, which is taken to save at most this share of a route.
inline constexpr double kRefitChance = 0.2;
inline constexpr double kRefitChanceAtEqualCosts = 0.02;
inline constexpr double kRefitSaving = 0.3;
inline constexpr double kDepotRefitChance = 0.5;

// ---- Tanks

// The seed and fewer than this many neighbours get all their visits anew, and nothing else is
// ruined.
inline constexpr double kTankReplanningChance = 0.2;
inline constexpr int kMostTanksReplanned = 3;
// Some of the customers of an ordinary ruin get all their visits anew. The rest keep their amounts.
inline constexpr double kRuinReplansChance = 0.1;
// A few customers of one trip choose their amounts again.
inline constexpr double kReallotChance = 0.05;
// The seed's stops stay in their trips, and get new times and amounts.
inline constexpr double kRetimingChance = 0.05;
// This many customers of each changed trip choose their amounts again.
inline constexpr int kTanksRebalanced = 1;
inline constexpr int kTanksRebalancedForOverload = 6;
// The cheapest this many chances to call at any one time are considered.
inline constexpr int kSlotsAtOneTime = 2;
// A long range of times counts as one chance for each such share of the time that a full tank
// lasts.
inline constexpr double kSliceOfAutonomy = 0.5;
inline constexpr double kWaitingSlotsChance = 0.2;
// Moving visits to other days reshapes whole trips, so the first temperature is at least this share
// of a trip's travel, and the annealing stays hot for longer.
inline constexpr double kTankHeat = 0.2;
inline constexpr double kTankCoolingPower = 1.5;
// Other visits can take over an overload, so its least rate is lower by this factor.
inline constexpr double kTankRateFactor = 0.7;
// Crossing plans breaks up a tank's visits, so a population needs this many times more steps.
inline constexpr double kTankFounderFactor = 20;
// A route that is long enough to supply a tank again, as a ship's is, cannot be exchanged without
// replanning the whole horizon. Routes count as long from this share of repeated calls on.
inline constexpr double kTankFounderFactorWithLongRoutes = 400;
inline constexpr double kRepeatedCallsOfLongRoutes = 0.1;
// A tank that starts low and stays so until the horizon counts as this many dear trips.
inline constexpr double kLowTankCost = 300;
// Where pumping takes time, the chances to call are those that leave time for a full drop.
inline constexpr double kFullDropSlotsChance = 0.7;
// Visits are planned as late as they can be, where the tanks have the most room.
inline constexpr double kLatestVisitChance = 0.4;

// ---- Annealing

// The first and the last temperature, in mean costs of a leg.
inline constexpr double kHot = 1.5;
inline constexpr double kCold = 0.025;
// Limits of time or distance stop a plan from changing sooner.
inline constexpr double kColdWithRouteLimits = 0.035;
// Lost production counts in full from this multiple of the last temperature down.
inline constexpr double kFullLossHeat = 3;
// Fixed costs count in that mean up to this multiple of the travel costs.
inline constexpr double kMostFixedShare = 1;
// A run with fewer steps per customer starts cooler, by the share that it has to this power.
inline constexpr double kFullHeatSteps = 1500;
inline constexpr double kHeatPower = 0.7;
// A run from a given plan starts this much cooler again.
inline constexpr double kWarmStartHeat = 0.125;
// It first spends up to this share of its steps where the plan no longer suits the instance, and at
// most this many for each customer there.
inline constexpr double kAffectedShare = 0.25;
inline constexpr double kAffectedSteps = 300;
// Until this stage, a step may end infeasible though it saves more than this many mean routes.
inline constexpr double kFleetStage = 0.25;
inline constexpr double kLargeSaving = 3;
inline constexpr int kFewestCustomersForSavings = 100;
// A first plan is tried with each vehicle type preferred, if there are no more than this.
inline constexpr int kMostPreferredVehicles = 6;
// No further one is begun after this share of the budget.
inline constexpr double kConstructionShare = 0.03;

// ---- Penalties for missing goods, in dear trips per mean order

// They adapt so that this share of the steps delivers as much as the best plan.
inline constexpr double kFullestShare = 0.4;
inline constexpr double kLeastMildPenalty = 0.02;
inline constexpr double kLeastFirmPenalty = 10;

// ---- Penalties for exceeded limits. A stage is a share of one annealing.

// The caps, in holds and in typical routes.
inline constexpr double kMostLoadExcess = 0.3;
inline constexpr double kMostRouteExcess = 0.15;
inline constexpr double kMostStockExcess = 0.5;
inline constexpr double kExcessAtDoubleRate = 0.4;
// What a trip lacks of its minimum loads counts less than an overload. Else no overloaded plan
// would gain by opening another trip, which starts out nearly empty.
inline constexpr double kUnderfillWeight = 0.3;
// For a rule that is never relaxed, while a step is under way, in dear trips.
inline constexpr double kBrokenRulePenalty = 100;
// The least rates, in what the trip or the route is worth. That is its travel, and its fixed costs
// up to this many dear trips' travel.
inline constexpr double kLeastLoadRate = 1;
inline constexpr double kLeastLoadRateWithRouteLimits = 0.5;
inline constexpr double kLeastRouteRate = 0.7;
inline constexpr double kLeastStockRate = 0.3;
inline constexpr double kMostFixedWorth = 2;
// The first rate and the highest, as multiples of the least.
inline constexpr double kFirstRate = 2;
// Where vehicles differ or routes have limits, a trip's cost tells less about what room in it is
// worth. There each annealing of the memetic search multiplies the least rates by 1 to this.
inline constexpr double kRateSpread = 10;
inline constexpr double kMostRate = 1e4;
// Rates change by about this share, after this many steps plus one per trip.
inline constexpr double kRateChange = 0.15;
inline constexpr double kRateChangeWithRouteLimits = 0.25;
inline constexpr int kStepsBetweenRateChanges = 40;
// Where only loads have limits, an annealing with more changes than this makes smaller ones, down
// to the given share, so that rates settle.
inline constexpr double kMostFullRateChanges = 700;
inline constexpr double kLeastRateChangeShare = 0.3;
// Rates aim at this share of trips and routes over a limit, at the start and at the closing stage.
inline constexpr double kFirstViolatingShare = 0.35;
inline constexpr double kLastViolatingShare = 0.1;
// The share for time and distance is this multiple of that for loads.
inline constexpr double kRouteShareFactor = 0.6;
// From the closing stage on, rates fall only while the plan is feasible, and as fast as
// kClosedShare makes them. Their logarithm rises by at least kClosingRise per whole annealing.
inline constexpr double kClosingStage = 0.5;
inline constexpr double kClosedShare = 0.1;
inline constexpr double kClosingRise = 30;
// At this stage the plan is made feasible, and stays so.
inline constexpr double kStrictStage = 0.96;

// ---- The memetic search

// The first members get this share of the budget. Each needs at least kFounderSteps per customer or
// split order, in a plan of 100 of them.
inline constexpr double kFoundingShare = 0.4;
inline constexpr double kFounderSteps = 55;
inline constexpr double kFewestFounders = 3;
inline constexpr double kMostFounders = 16;
inline constexpr double kChildrenPerFounder = 50;
inline constexpr int kMostCrossedRoutes = 15;
// Where both parents serve a customer, the one that gave most of the routes keeps it.
inline constexpr double kBaseFirstChance = 0.5;
// A child starts at this share of kHot, times or divided by up to kChildHeatSpread.
inline constexpr double kChildHeat = 0.15;
inline constexpr double kChildHeatSpread = 2.5;
inline constexpr double kLenientChildChance = 0.75;
// After this share of its steps, an annealing no longer counts its start as its best plan.
inline constexpr double kStartForgottenStage = 0.05;
// Members must differ by this share of what the first ones did, falling to 0 at the end.
inline constexpr double kVariety = 0.6;

}  // namespace hpso::search::tuning
