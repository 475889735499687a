// The rows of a table of stops, with their ids looked up in the instance.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "import/vehicle_index.h"
#include "tables/table.h"

namespace hpso::cli {

// The time that a text names, between two others. Throws std::invalid_argument with the cause.
using TimeReader = std::function<double(const std::string& text, double from, double to)>;

// A delivery, a stop whose deliveries are left open, or a call at a depot.
struct StopRow {
  std::string place;
  VehicleRef vehicle{};
  std::optional<int> trip = {}, stop = {};
  std::string depot = {};
  std::string customer = {};  // empty for a call at the depot
  std::optional<v1::Load> delivery = {};
  std::optional<double> load_start = {}, arrival = {}, start = {}, departure = {};
};

struct StopRows {
  std::vector<StopRow> rows;
  bool is_export = false;    // the program wrote it, so its numbers and times may be stale
  bool has_seconds = false;  // in its times
};

// Throws BadInput.
StopRows read_stop_rows(const Sheet& sheet, const v1::Instance& instance, TableStyle style,
                        const TimeReader& read_time, Notes& notes);

}  // namespace hpso::cli
