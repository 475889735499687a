#include "plan/trimming.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "plan/finish.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

Weight weight_of(const Problem& problem, const Itinerary::Drop& drop) {
  return to_units(drop.quantity) * problem.products[problem.orders[drop.order].product].density;
}

Weight weight_on_board(const Problem& problem, const VehicleType& type) {
  Weight weight = 0;
  for (const Compartment& compartment : type.compartments) {
    if (compartment.on_board == 0) continue;
    weight += to_units(compartment.on_board) * problem.products[compartment.last_product].density;
  }
  return weight;
}

void erase_empty_drops(Itinerary::Trip& trip) {
  for (Itinerary::Stop& stop : trip.stops) {
    std::erase_if(stop.drops, [](const Itinerary::Drop& drop) { return drop.quantity == 0; });
  }
}

Quantity total_of(const Itinerary::Trip& trip) {
  Quantity total = 0;
  for (const Itinerary::Stop& stop : trip.stops) {
    for (const Itinerary::Drop& drop : stop.drops) total += drop.quantity;
  }
  return total;
}

class TripTrimmer {
 public:
  TripTrimmer(const Problem& problem, int vehicle_type, Holds& holds, Itinerary::Trip& trip)
      : problem_(problem),
        vehicle_type_(vehicle_type),
        type_(problem.vehicle_types[vehicle_type]),
        trip_(trip),
        from_depot_(trip.depot != kNone),
        assigner_(holds.assigner(vehicle_type, !from_depot_)) {}

  void run() {
    if (!from_depot_) skip_stops_where_too_heavy();
    if (from_depot_) cut_to_weights_and_compatibility();
    if (fits_as_given() || fits(lots())) return;
    trip_.stowage.clear();
    cut_to_capacities();
    cut_to_min_loads();
    if (!from_depot_) skip_stops_where_too_heavy();
  }

 private:
  [[nodiscard]] std::vector<Lot> lots() const { return cargo_of(problem_, type_, trip_).lots; }

  [[nodiscard]] bool fits(std::span<const Lot> lots) const {
    OverflowAssigner::Packing packing;
    return lots.size() <= type_.compartments.size() && assigner_.pack(lots, packing) == 0;
  }

  // A large hold is not packed exactly, so only the trip's own stowage may show that it fits.
  [[nodiscard]] bool fits_as_given() const {
    return from_depot_ && !assigner_.has_min_loads() &&
           stow_as_given(type_, lots(), trip_.stowage).has_value();
  }

  void limit(Itinerary::Drop& drop, Quantity most) const {
    if (drop.quantity > most)
      drop.quantity = most < problem_.orders[drop.order].min_drop ? 0 : most;
  }

  void skip_stops_where_too_heavy() {
    const Weight at_start = weight_on_board(problem_, type_);
    Weight delivered = 0;
    for (Itinerary::Stop& stop : trip_.stops) {
      const Weight most = problem_.customers[stop.customer].max_weight_for(vehicle_type_);
      if (at_start > with_rounding(most + delivered)) stop.drops.clear();
      for (const Itinerary::Drop& drop : stop.drops) delivered += weight_of(problem_, drop);
    }
  }

  void cut_to_weights_and_compatibility() {
    // The limits so far, as the most that may have been loaded in all.
    Weight most =
        std::min(type_.max_payload, problem_.depots[trip_.depot].max_weight_for(vehicle_type_));
    Weight loaded = 0;
    std::vector<int> products;
    for (Itinerary::Stop& stop : trip_.stops) {
      const Weight before = loaded;
      const Weight here =
          std::min(most, before + problem_.customers[stop.customer].max_weight_for(vehicle_type_));
      for (Itinerary::Drop& drop : stop.drops) {
        const int index = problem_.orders[drop.order].product;
        const Product& product = problem_.products[index];
        const bool clashes = std::ranges::any_of(products, [&](int other) {
          return std::ranges::binary_search(product.incompatible, other);
        });
        if (clashes) drop.quantity = 0;
        if (loaded + weight_of(problem_, drop) > with_rounding(here)) {
          limit(drop, quantity_weighing(here - loaded, product.density));
        }
        loaded += weight_of(problem_, drop);
        if (drop.quantity > 0 && std::ranges::count(products, index) == 0)
          products.push_back(index);
      }
      if (loaded > before) most = here;
    }
    erase_empty_drops(trip_);
  }

  void cut_to_capacities() {
    std::vector<Lot> taken;
    for (Itinerary::Stop& stop : trip_.stops) {
      for (Itinerary::Drop& drop : stop.drops) {
        Lot own = {problem_.orders[drop.order].product, 0};
        const auto same = std::ranges::find(taken, own.product, &Lot::product);
        if (!type_.unmetered && same != taken.end()) {
          own = *same;
          taken.erase(same);
        }
        limit(drop, std::max<Quantity>(
                        0, assigner_.hold().room_beside(taken, own.product) - own.quantity));
        own.quantity += drop.quantity;
        if (own.quantity > 0) taken.push_back(own);
      }
    }
    erase_empty_drops(trip_);
  }

  // First each lot shrinks to a size that fits on its own. Then the last stops go, until all fit.
  void cut_to_min_loads() {
    const Cargo cargo = cargo_of(problem_, type_, trip_);
    for (std::size_t index = 0; index < cargo.lots.size(); ++index) {
      const Lot& lot = cargo.lots[index];
      Quantity excess = lot.quantity - largest_that_fits(lot);
      for (auto parcel = cargo.parcels[index].rbegin();
           excess > 0 && parcel != cargo.parcels[index].rend(); ++parcel) {
        for (Itinerary::Drop& drop : trip_.stops[parcel->stop].drops) {
          if (problem_.orders[drop.order].product != lot.product) continue;
          limit(drop, std::max<Quantity>(0, drop.quantity - excess));
          excess -= parcel->quantity - drop.quantity;
        }
      }
    }
    erase_empty_drops(trip_);
    for (auto stop = trip_.stops.rbegin(); stop != trip_.stops.rend(); ++stop) {
      while (!stop->drops.empty() && !fits(lots())) stop->drops.pop_back();
      if (!stop->drops.empty()) return;
    }
  }

  [[nodiscard]] Quantity largest_that_fits(Lot lot) const {
    const std::span<const Quantity> sums = assigner_.capacity_sums();
    for (auto smaller = std::ranges::lower_bound(sums, lot.quantity);
         lot.quantity > 0 && !fits({&lot, 1});) {
      lot.quantity = smaller == sums.begin() ? 0 : *--smaller;
    }
    return lot.quantity;
  }

  const Problem& problem_;
  int vehicle_type_;
  const VehicleType& type_;
  Itinerary::Trip& trip_;
  bool from_depot_;
  const OverflowAssigner& assigner_;
};

// Builds a route up again from runs of its stops, halving a run that breaks a rule.
class RouteRebuilder {
 public:
  RouteRebuilder(const Problem& problem, Itinerary::Route base, RouteRules rules, Holds& holds,
                 const std::vector<Itinerary::Trip>& trips)
      : problem_(problem), rules_(rules), holds_(holds), trips_(trips), kept_(std::move(base)) {
    kept_.as_given.reset();
  }

  std::vector<StopIndex> stops_to_leave_out() {
    std::vector<StopIndex> stops;
    for (int trip = 0; trip < std::ssize(trips_); ++trip) {
      for (int stop = 0; stop < std::ssize(trips_[trip].stops); ++stop) {
        if (!trips_[trip].stops[stop].drops.empty()) stops.push_back({trip, stop});
      }
    }
    add(stops);
    return std::move(left_out_);
  }

 private:
  void add(std::span<const StopIndex> run) {
    if (run.empty()) return;
    for (const StopIndex& index : run) push(index);
    const RouteCalls route_calls = calls_of(problem_, kept_);
    if (keeps_rules(route_calls)) return;
    for (std::size_t count = 0; count < run.size(); ++count) pop();
    calls_left_ -= std::ssize(route_calls.calls) * (route_calls.type->break_rules.empty() ? 1 : 20);
    if (run.size() == 1 || calls_left_ < 0) {
      left_out_.insert(left_out_.end(), run.begin(), run.end());
      return;
    }
    const std::size_t half = middle_of(run);
    add(run.first(half));
    add(run.subspan(half));
  }

  // Between two trips if there are two, so that a trip stays whole where it can.
  static std::size_t middle_of(std::span<const StopIndex> run) {
    if (run.front().trip == run.back().trip) return run.size() / 2;
    const int last_of_first_half = (run.front().trip + run.back().trip) / 2;
    return std::ranges::upper_bound(run, last_of_first_half, {}, &StopIndex::trip) - run.begin();
  }

  bool keeps_rules(const RouteCalls& route_calls) {
    if (!keeps_limit(route_calls.distance(), route_calls.type->max_distance)) return false;
    if (rules_ == RouteRules::kTravel) return !timing_options(route_calls).empty();
    // With an earlier stop gone, cargo that is on board weighs more at the later ones.
    if (kept_.trips.back().depot == kNone) {
      Itinerary::Trip laden = kept_.trips.back();
      if (trim_to_vehicle(problem_, kept_.vehicle_type, holds_, laden) > 0) return false;
    }
    return finish_route(problem_, kept_, holds_).has_value();
  }

  void push(const StopIndex& index) {
    const Itinerary::Trip& trip = trips_[index.trip];
    if (origins_.empty() || origins_.back() != index.trip) {
      kept_.trips.push_back({trip.depot, {}, trip.stowage});
      origins_.push_back(index.trip);
    }
    kept_.trips.back().stops.push_back(trip.stops[index.stop]);
  }

  void pop() {
    kept_.trips.back().stops.pop_back();
    if (!kept_.trips.back().stops.empty()) return;
    kept_.trips.pop_back();
    origins_.pop_back();
  }

  const Problem& problem_;
  RouteRules rules_;
  Holds& holds_;
  const std::vector<Itinerary::Trip>& trips_;
  Itinerary::Route kept_;
  std::vector<int> origins_;  // per trip added to `kept_`, its index in `trips_`
  std::vector<StopIndex> left_out_;
  // Bounds the work on a route of thousands of stops. Once spent, runs are no longer halved.
  std::int64_t calls_left_ = 2'000'000;
};

}  // namespace

Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip) {
  const Quantity before = total_of(trip);
  if (before > 0) TripTrimmer(problem, vehicle_type, holds, trip).run();
  return before - total_of(trip);
}

std::vector<StopIndex> trim_to_limits(const Problem& problem, const Itinerary::Route& base,
                                      RouteRules rules, Holds& holds,
                                      std::vector<Itinerary::Trip>& trips) {
  std::vector<StopIndex> left_out =
      RouteRebuilder(problem, base, rules, holds, trips).stops_to_leave_out();
  for (const auto& [trip, stop] : left_out) trips[trip].stops[stop].drops.clear();
  return left_out;
}

Itinerary::Route joined(Itinerary::Route base, std::vector<Itinerary::Trip> trips) {
  for (Itinerary::Trip& trip : trips) {
    std::erase_if(trip.stops, [](const Itinerary::Stop& stop) { return stop.drops.empty(); });
    if (trip.stops.empty()) continue;
    base.trips.push_back(std::move(trip));
    base.as_given.reset();
  }
  return base;
}

}  // namespace hpso
