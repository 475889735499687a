#pragma once

#include <string>

namespace hpso {

// How messages for people write figures. It changes no result.
struct UnitLabels {
  std::string quantity;
  std::string distance;
  std::string time;
  std::string currency;
  std::string weight;
  double seconds_per_time = 0;  // 0: the unit of time is not known
  bool has_date = false;
  double seconds_at_zero = 0;  // on the local clock since 1970, or without a date since midnight
  std::string utc_offset;      // follows each date and time, if the clocks may change
};

}  // namespace hpso
