// Numbers and names as people read them. Nothing here depends on the locale.
#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// "1234.5": at most `decimals` places, without trailing zeros or an exponent.
std::string plain_number(double value, int decimals = 6);

// "1234.5 t"; the unit may be empty.
std::string labelled_number(double value, const std::string& unit, int decimals = 2);

// "semi 1". People count vehicles, trips, stops and compartments from 1.
std::string vehicle_name(const v1::Route& route);

// The compartment's name, or else its number.
std::string compartment_name(const v1::VehicleType& type, int index);

// The unit of weights: the one named, or else that of quantities if no product has a density.
std::string weight_unit(const v1::Instance& instance);

}  // namespace hpso::output
