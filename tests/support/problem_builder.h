#pragma once

#include <initializer_list>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::test {

// From the user's unit.
Quantity units(double amount);

// These build a problem on a straight road, where distances can be checked by eye. Ids are a letter
// and an index: P0, D0, C0, V0. A reference that one returns lasts until its next call.

// Has one depot at 0, and neither customers nor vehicles.
Problem road_problem(int product_count = 1);
int add_location(Problem& problem, double x, double y = 0);
Depot& add_depot(Problem& problem, double x);
// Orders the given amount of each product in turn; 0 makes no order.
Customer& add_customer(Problem& problem, double x, const std::vector<double>& amounts);
// A customer with one tank of the first product, used at `rate` from time 0. Set the horizon first.
Tank& add_tank(Problem& problem, double x, double capacity, double level, double rate);
// One vehicle, at home in the first depot.
VehicleType& add_vehicle_type(Problem& problem, const std::vector<double>& capacities);

// Turns the first network into a matrix, and returns the cell of one leg.
Distance& link(Problem& problem, int from, int to);

// Serves the given customers in full.
Itinerary::Trip full_trip(const Problem& problem, std::initializer_list<int> customers,
                          int depot = 0);
// One drop of the customer's first order.
Itinerary::Stop stop_with(const Problem& problem, int customer, double amount);
// A trip from the first depot with that drop alone, out of the first compartment.
LockedTrip locked_drop(const Problem& problem, int customer, double amount);

}  // namespace hpso::test
