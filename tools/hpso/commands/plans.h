// A plan as the commands are given it: a message, or a table of stops.
#pragma once

#include <string>

#include "commands/commands.h"

namespace hpso::cli {

struct GivenSketch {
  v1::Solution sketch;
  bool is_table = false;
  // For a path into the sketch, or into `plan` if that is its finish: the row, or else the path.
  std::function<std::string(const std::string& path, const v1::Solution& plan)> place;

  // For a call that gets the instance of `request` and this sketch. Both must outlive it.
  [[nodiscard]] Origin origin(const Request& request) const;
};

// All three throw BadInput. `path` may be "book.xlsx#Sheet".
GivenSketch load_sketch(const std::string& path, const Request& request,
                        const v1::Instance& instance);
v1::Evaluation evaluate(const GivenSketch& given, const Request& request,
                        const v1::Instance& instance);
// That of the request. A table is finished first, and a message taken as it is.
v1::Solution load_plan(const Request& request, const v1::Instance& instance);

}  // namespace hpso::cli
