// A vehicle type has one shift, so a vehicle becomes a type for each of its shifts.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/draft.h"

namespace hpso::cli {

// A vehicle as one row of the fleet has it.
struct Duty {
  Row row;
  Windows shifts;
  v1::VehicleType type;  // without a shift or breaks
};

struct Shift {
  const Duty* duty;
  std::optional<Span> span;
  bool is_first;  // of its duty, whose cargo and driving done are for that one alone
};

// Throws BadInput if two overlap.
std::vector<Shift> shifts_in_order(const std::vector<Duty>& duties, Notes& notes);
// The duty's type with this shift, its breaks and its overtime.
v1::VehicleType type_of_shift(const Shift& shift, InstanceDraft& draft);
// The day of each, with its clock time where a day has several. Each must have a span.
std::vector<std::string> shift_labels(const std::vector<Shift>& shifts, const Calendar& calendar);

// For the next of draft.vehicles. With several shifts, "T1" becomes "T1 2026-03-02" and so on.
void add_vehicle_types(const std::vector<Duty>& duties, InstanceDraft& draft);

// Lets the rules of customers and depots name each type of the vehicles that they name.
void name_types_for_vehicles(InstanceDraft& draft);

}  // namespace hpso::cli
