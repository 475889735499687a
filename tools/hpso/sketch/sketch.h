// A table of stops as a sketch, which the library finishes. docs/editing.md describes the table.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sketch/stop_rows.h"

namespace hpso::cli {

class TableSketch {
 public:
  using Finisher = std::function<v1::Solution(const v1::Solution& sketch)>;

  // Throws BadInput.
  TableSketch(const Sheet& sheet, const v1::Instance& instance, const TableStyle& style,
              const TimeReader& read_time, Notes& notes);

  // The table's times are given only for the routes on which all of them still hold, since after an
  // edit they would keep a vehicle waiting for nothing.
  [[nodiscard]] v1::Solution with_times_that_hold(const Finisher& finish) const;

  // The row of "routes[1].trips[0].stops[2]" in `plan`, which is the sketch or its finish; or the
  // first row of a route or trip. Empty if there is none.
  [[nodiscard]] std::string row_of(const std::string& path, const v1::Solution& plan) const;
  [[nodiscard]] const v1::Solution& without_times() const { return untimed_; }

 private:
  void add_route(const std::vector<StopRow>& rows, const v1::VehicleType& type, bool is_export);
  [[nodiscard]] bool times_hold(int route, const v1::Solution& plan) const;
  void give_times(int index, v1::Route& route) const;

  bool routes_share_sites_;
  v1::Solution untimed_;
  std::vector<std::vector<StopRow>> stops_;  // by route: the first row of each stop
  double tolerance_ = 0;                     // of the table's times
};

}  // namespace hpso::cli
