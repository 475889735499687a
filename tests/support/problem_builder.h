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
// One vehicle, at home in the first depot.
VehicleType& add_vehicle_type(Problem& problem, const std::vector<double>& capacities);

// Turns the first network into a matrix, and returns the cell of one leg.
Distance& link(Problem& problem, int from, int to);

// Serves the given customers in full.
Itinerary::Trip full_trip(const Problem& problem, std::initializer_list<int> customers,
                          int depot = 0);

}  // namespace hpso::test
