// The plan that the checker's tests break in one way after another.
#pragma once

#include <gmock/gmock.h>

#include <ostream>
#include <string>
#include <vector>

#include "plan/check.h"
#include "plan/finish.h"
#include "support/problem_builder.h"

namespace hpso {

inline std::ostream& operator<<(std::ostream& out, const Violation& violation) {
  return out << violation.path << ": " << violation.message;
}

}  // namespace hpso

namespace hpso::test {

using enum ViolationCode;
using testing::Contains;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline auto violation(ViolationCode code, const std::string& path, const std::string& words = "") {
  return testing::AllOf(testing::Field(&Violation::code, code),
                        testing::Field(&Violation::path, path),
                        testing::Field(&Violation::message, HasSubstr(words)));
}

inline auto in_trip(ViolationCode code, const std::string& path, const std::string& words = "") {
  return violation(code, "routes[0].trips[0]." + path, words);
}

// One trip: C0 at 10 gets 4 of P0 and 3 of P1, then C1 at 20 gets 5 of P0. P0 is in compartment 0.
class Check : public testing::Test {
 protected:
  Check() {
    add_customer(problem, 10, {4, 3});
    add_customer(problem, 20, {5});
    add_vehicle_type(problem, {10, 5});
    add_vehicle_type(problem, {1});
    add_depot(problem, 0);
    plan = finish(problem, {{{0, {full_trip(problem, {0, 1})}}}});
  }

  std::vector<Violation> found() { return check(problem, plan).violations; }
  VehicleType& type() { return problem.vehicle_types[0]; }
  Plan::Trip& trip() { return plan.routes[0].trips[0]; }

  Problem problem = road_problem(2);
  Plan plan;
};

}  // namespace hpso::test
