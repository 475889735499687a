#pragma once

#include <string>

#include "export/catalog.h"
#include "model/units.h"

namespace hpso::output {

struct PlanFacts;

// A rule that the plan breaks, with its place as people know it.
struct Breach {
  v1::Diagnostic::Code code;
  std::string message;
  std::string path;
  std::string place = {};   // "rigid 11, trip 2, stop 3 at North Farm"; may be empty
  std::string excess = {};  // "300 L"; may be empty
  // Indices, as far as they apply.
  int route = kNone;
  int trip = kNone;
  int stop = kNone;
  int compartment = kNone;
};

Breach locate_breach(const v1::Diagnostic& violation, const PlanFacts& facts);

}  // namespace hpso::output
