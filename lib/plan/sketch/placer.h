#pragma once

#include <map>
#include <optional>
#include <vector>

#include "plan/check.h"
#include "plan/score.h"
#include "plan/sketch/places.h"

namespace hpso {

// Some routes of a plan as they would become.
struct Revision {
  std::vector<Plan::Route> routes;
  Score score;                        // of the whole plan
  std::vector<Violation> violations;  // that the plan had not; they point into `routes`, or nowhere
};

// Tries out one customer's orders in a finished plan.
class Placer {
 public:
  // The least is what a customer that takes all or nothing must get.
  enum class Extent { kAll, kLeast };

  Placer(const Problem& problem, Holds& holds, std::vector<Plan::Route> routes, int customer,
         Extent extent);

  [[nodiscard]] const Score& score() const { return score_; }
  [[nodiscard]] bool wants_more() const { return !wanted(usage_).drops.empty(); }
  [[nodiscard]] bool is_idle(const Vehicle& vehicle) const { return !route_of_.contains(vehicle); }
  // Each vehicle that runs or that a rule names, and so many others of each type.
  [[nodiscard]] std::vector<Vehicle> vehicles(int most_idle) const;

  // All of it at one stop: the best valid place, or else the nearest miss.
  Revision at_one_stop(const Vehicle& vehicle);
  // As much as fits on `first`, if that is given, and the rest where it is cheapest. Valid or
  // unset.
  std::optional<Revision> at_several_stops(const std::optional<Vehicle>& first);

 private:
  [[nodiscard]] Itinerary::Stop wanted(const ResourceUsage& usage) const;
  [[nodiscard]] bool lacks_what_must_come(const ResourceUsage& usage) const;
  [[nodiscard]] Plan::Route route_in(const Revision& revision, const Vehicle& vehicle) const;
  std::vector<Place> places(const Revision& revision, const Vehicle& vehicle,
                            const ResourceUsage& usage, bool may_split);
  [[nodiscard]] Time makespan_without(const Vehicle& vehicle) const;
  Revision finish(Revision revision, const Place& place);
  [[nodiscard]] bool is_new(const Violation& violation) const;
  Score score_with(std::vector<Plan::Route>& routes);

  const Problem& problem_;
  Holds& holds_;
  PlaceFinder finder_;
  int customer_;
  Extent extent_;
  Plan plan_;
  std::map<Vehicle, std::size_t> route_of_;
  ResourceUsage usage_;
  Score score_;
  std::vector<Violation> violations_;
  std::vector<std::size_t> related_;  // the routes that a change of others can bear on
  std::ptrdiff_t splits_left_ =
      5'000;  // in places, so that splitting has a bounded share of the work
};

}  // namespace hpso
