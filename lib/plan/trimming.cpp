#include "plan/trimming.h"

#include <algorithm>
#include <span>
#include <utility>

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
    cut_to_weights();
    if (fits_compartments()) return;
    trip_.stowage.clear();
    cut_to_capacities();
    cut_to_min_loads();
    if (!from_depot_) skip_stops_where_too_heavy();
  }

  // Whether `run` would leave it as it is. Its stops may lose their drops.
  bool fits_whole() {
    const Quantity before = total_of(trip_);
    cut_to_weights();
    return before == 0 || (total_of(trip_) == before && fits_compartments());
  }

 private:
  void cut_to_weights() {
    if (from_depot_) {
      cut_to_weights_and_compatibility();
    } else {
      skip_stops_where_too_heavy();
    }
  }

  [[nodiscard]] bool fits_compartments() const {
    const std::vector<Lot> all = lots();
    return fits_as_given(all) || fits(all);
  }

  [[nodiscard]] std::vector<Lot> lots() const { return lots_of(problem_, type_, trip_); }

  [[nodiscard]] bool fits(std::span<const Lot> lots) const {
    OverflowAssigner::Packing packing;
    return lots.size() <= type_.compartments.size() && assigner_.pack(lots, packing) == 0;
  }

  // A large hold is not packed exactly, so only the trip's own stowage may show that it fits.
  [[nodiscard]] bool fits_as_given(const std::vector<Lot>& lots) const {
    return from_depot_ && !assigner_.has_min_loads() &&
           stow_as_given(type_, lots, trip_.stowage).has_value();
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

// The weight that may be added for a stop of a trip from a depot.
Weight spare_weight(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip,
                    int stop) {
  Weight spare = kInfinity;
  Weight on_board = 0;
  for (auto index = static_cast<int>(trip.stops.size()); index-- > 0;) {
    for (const Itinerary::Drop& drop : trip.stops[index].drops)
      on_board += weight_of(problem, drop);
    const Customer& customer = problem.customers[trip.stops[index].customer];
    if (index <= stop) spare = std::min(spare, customer.max_weight_for(vehicle_type) - on_board);
  }
  const Weight at_depot = std::min(problem.vehicle_types[vehicle_type].max_payload,
                                   problem.depots[trip.depot].max_weight_for(vehicle_type));
  return std::min(spare, at_depot - on_board);
}

}  // namespace

Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip) {
  const Quantity before = total_of(trip);
  if (before > 0) TripTrimmer(problem, vehicle_type, holds, trip).run();
  return before - total_of(trip);
}

bool has_room_for(const Problem& problem, int vehicle_type, Holds& holds, Itinerary::Trip trip) {
  return TripTrimmer(problem, vehicle_type, holds, trip).fits_whole();
}

Quantity room_in_trip(const Problem& problem, int vehicle_type, Holds& holds,
                      const Itinerary::Trip& trip, int stop, int order) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  const int product = problem.orders[order].product;
  // Only an unmetered hold needs to know each lot's stop.
  const Cargo cargo =
      type.unmetered ? cargo_of(problem, type, trip) : Cargo{lots_of(problem, type, trip), {}};
  std::vector<Lot> others;
  Quantity present = 0;
  for (std::size_t index = 0; index < cargo.lots.size(); ++index) {
    const Lot& lot = cargo.lots[index];
    if (trip.depot != kNone &&
        std::ranges::binary_search(problem.products[product].incompatible, lot.product))
      return 0;
    if (lot.product == product && (!type.unmetered || cargo.parcels[index].front().stop == stop)) {
      present = lot.quantity;
    } else {
      others.push_back(lot);
    }
  }
  if (others.size() >= type.compartments.size()) return 0;
  const Hold& hold = holds.assigner(vehicle_type, trip.depot == kNone).hold();
  const Quantity room = std::max<Quantity>(0, hold.room_beside(others, product) - present);
  if (trip.depot == kNone) return room;
  return std::min(room, quantity_weighing(spare_weight(problem, vehicle_type, trip, stop),
                                          problem.products[product].density));
}

}  // namespace hpso
