#pragma once

#include <vector>

#include "model/names.h"
#include "plan/loading.h"
#include "plan/resource_usage.h"
#include "plan/route_scheduler.h"

namespace hpso {

// Where one more stop could go on a route, judged by that route alone.
struct Place {
  Vehicle vehicle;
  int trip = 0;
  int position = kNone;  // among the trip's stops; kNone: on a new trip before that one
  int depot = 0;
  Itinerary::Stop stop;
  double miss = 0;  // by how much it breaks more rules: the sum of shares of a load or a route
  // Of the route and the makespan, less what the stop saves on returns. Cleaning and promises can
  // only add to it.
  Cost cost = 0;
  Cost extra_cost = 0;

  // Makes it a sketch with the new stop.
  void insert_into(const Problem& problem, Plan::Route& route) const;
};

class PlaceFinder {
 public:
  PlaceFinder(const Problem& problem, Holds& holds) : problem_(problem), holds_(holds) {}

  // Every place on the route, by rising miss and cost. With `may_split` the stop gets only the
  // share that fits, if any does. `usage` and `makespan` are those of the whole plan, the latter
  // without this route.
  std::vector<Place> places(const Plan::Route& given, const Itinerary::Stop& wanted, bool may_split,
                            const ResourceUsage& usage, Time makespan);

 private:
  struct Figures {
    double miss = 0;
    Cost cost = 0;
  };

  Figures travel_figures(const Itinerary::Route& route, Time makespan);
  double load_miss(int vehicle_type, const Itinerary::Trip& trip);
  void shrink_to_fit(int vehicle_type, Itinerary::Trip& trip, int position,
                     const ResourceUsage& usage);

  const Problem& problem_;
  Holds& holds_;
  RouteScheduler scheduler_;
};

}  // namespace hpso
