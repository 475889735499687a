// The problems that the tests of the paper's methods share.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sequence/sequence.h"

namespace hpso::sequence {

inline constexpr std::array kSearches = {Method::kHpso, Method::kNeh,    Method::kModifiedNeh,
                                         Method::kPso,  Method::kNehPso, Method::kThreeOpt,
                                         Method::kTabu, Method::kGenetic};
inline constexpr std::array kStrategies = {Strategy::kS1, Strategy::kS2, Strategy::kS3};

// The paper's Tables 2 and 3.
Problem case_d1();

// The paper's Tables 9 and 10. `ship` is 1 to 4.
Problem cement_case(int ship);

// From the paper's numbers, where the depot is 1 and the first customer 2.
Sequence ports(const std::vector<int>& numbers);

// Within the scope of the methods: unequal compartments, all kinds of cost, some customers without
// demand. Quantities are small and whole, so that compartments often fill exactly.
Problem drawn_problem(std::uint64_t seed, int customers);

// Makes the distances asymmetric, and takes away some links between customers.
void roughen_network(Problem& problem, std::uint64_t seed);

Sequence customers_with_demand(const Problem& problem);

Settings settings_for(Method method);

Result run(const Problem& problem, const Settings& settings, const Effort& effort = {});

// By the library's checker. Fails the test unless the plan is valid and complete.
Cost checked_cost(const Problem& problem, const Itinerary& itinerary);

}  // namespace hpso::sequence
