#pragma once

#include <string>

#include "model/problem.h"

namespace hpso {

// Writes figures for people, in the instance's units. A figure without a unit is a bare number.
class UnitText {
 public:
  explicit UnitText(const Problem& problem) : labels_(problem.labels) {}

  // "2026-03-13 14:00", or without a date "14:00" and "day 2 14:00". Seconds follow if there are
  // any, and the UTC offset in an hour that the clocks show twice.
  [[nodiscard]] std::string time(Time time) const;
  [[nodiscard]] std::string duration(Time time) const { return with(time, labels_.time); }
  [[nodiscard]] std::string distance(Distance length) const {
    return with(length, labels_.distance);
  }
  [[nodiscard]] std::string weight(Weight weight) const { return with(weight, labels_.weight); }
  [[nodiscard]] std::string cost(Cost cost) const { return with(cost, labels_.currency); }
  [[nodiscard]] std::string quantity(double units) const { return with(units, labels_.quantity); }
  [[nodiscard]] std::string quantity(Quantity scaled) const { return quantity(to_units(scaled)); }

 private:
  static std::string with(double number, const std::string& unit);

  const UnitLabels& labels_;
};

}  // namespace hpso
