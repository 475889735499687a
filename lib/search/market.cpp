#include "search/market.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

Market::Market(const Workplan& plan, Loader& loader, Placer& placer, Random& random)
    : plan_(plan),
      setting_(plan.setting()),
      loader_(loader),
      placer_(placer),
      random_(random),
      taken_(setting_.most_orders) {}

bool Market::asks_all() const { return plan_.trip_count() <= tuning::kScanAllTrips; }

Space Market::space_of(const Offer& offer) const {
  if (offer.trip == kNone) return {&setting_.carriers[offer.opening.carrier], offer.opening.depot};
  const Trip& trip = plan_.trip(offer.trip);
  return {&plan_.carrier_of(trip), trip.depot, &trip, offer.tops_up ? offer.position : kNone};
}

void Market::begin(const Request& request, const Terms& terms) {
  request_ = request;
  terms_ = terms;
  may_visit_ = plan_.ledger().spare_visits(request.customer) > 0;
  is_visited_ = !plan_.ledger().trips_of(request.customer).empty();
  whole_ = {};
  parts_.clear();
}

void Market::gather(const Request& request, const Terms& terms) {
  begin(request, terms);
  if (!may_visit_) {
    for (const int trip : plan_.ledger().trips_of(request.customer)) ask_trip(trip);
    return;
  }
  if (terms.thorough || asks_all()) {
    ask_all();
  } else {
    ask_near();
  }
  for (const int carrier : setting_.fleet) {
    if (plan_.spare_routes(carrier) <= 0) continue;
    for (const int depot : setting_.carriers[carrier].type->load_depots) {
      ask_opening({carrier, depot});
    }
  }
}

void Market::ask_all() {
  const std::span<const Quantity> rooms = plan_.rooms();
  const int slots = static_cast<int>(rooms.size());
  if (roomy_.size() < rooms.size()) roomy_.resize(2 * rooms.size());
  // Without a branch: which trips have room is close to random.
  int count = 0;
  const Quantity least = terms_.least;
  for (int trip = 0; trip < slots; ++trip) {
    roomy_[count] = trip;
    count += rooms[trip] >= least ? 1 : 0;
  }
  for (int index = 0; index < count; ++index) ask_trip(roomy_[index]);
  for (int trip = 0; setting_.has_chains && trip < slots; ++trip) {
    if (rooms[trip] >= 0) ask_around(trip);
  }
}

void Market::ask_near() {
  constexpr int kMostPerCustomer = 8;
  constexpr int kMostRecent = 24;
  constexpr int kAtRandom = 2;
  const auto ask_last = [this](const std::vector<int>& trips, int most) {
    const auto count = std::min<std::ptrdiff_t>(most, std::ssize(trips));
    std::for_each(trips.end() - count, trips.end(), [this](int trip) { ask_once(trip); });
  };
  asked_.cover(plan_.rooms().size());
  ask_last(plan_.changed_trips(), kMostRecent);
  const std::span<const int> near = setting_.neighbours.of(request_.customer);
  for (const int other : near.first(std::min<std::size_t>(near.size(), tuning::kNearCustomers))) {
    ask_last(plan_.ledger().trips_of(other), kMostPerCustomer);
  }
  for (int draw = 0; draw < kAtRandom; ++draw) {
    ask_once(random_.below(static_cast<int>(plan_.rooms().size())));
  }
  asked_.clear();
}

void Market::ask_once(int trip) {
  const Quantity room = plan_.rooms()[trip];
  if (room < (setting_.has_chains ? 0 : terms_.least) || !asked_.add(trip)) return;
  if (room >= terms_.least) ask_trip(trip);
  if (setting_.has_chains) ask_around(trip);
}

Quantity Market::capacity_for(const Offer& offer) {
  const Space space = space_of(offer);
  if (loader_.takes_all(space, request_)) return request_.total;
  if (terms_.least >= request_.total) return 0;
  return loader_.take(space, request_, request_.total, taken_.data());
}

void Market::price(Offer& offer) {
  if (offer.trip == kNone) {
    const Cost bound = terms_.bound > 0 ? terms_.bound / discount_ : terms_.bound;
    offer.cost = placer_.opening(offer.opening, request_.customer, offer.quantity, bound);
    if (offer.cost > 0) offer.cost *= discount_;
  } else if (offer.tops_up) {
    offer.cost = placer_.top_up(offer.trip, offer.position, offer.quantity);
  } else {
    const Placer::Spot spot =
        placer_.in_trip(offer.trip, request_.customer, offer.quantity, terms_.bound);
    offer.cost = spot.cost;
    offer.position = spot.position;
  }
}

// Pumping less never takes longer, so the largest amount that fits is found by halving.
void Market::shrink_to_fit_time(Offer& offer) {
  Quantity too_much = offer.quantity;
  offer.quantity = terms_.least;
  price(offer);
  while (offer.cost < kInfinity && too_much - offer.quantity > 1) {
    Offer larger = offer;
    larger.quantity += (too_much - offer.quantity) / 2;
    price(larger);
    if (larger.cost < kInfinity) {
      offer = larger;
    } else {
      too_much = larger.quantity;
    }
  }
  if (offer.cost == kInfinity) return;
  offer.quantity = loader_.take(space_of(offer), request_, offer.quantity, taken_.data());
}

// Expects a price that may be for a quantity of 0.
void Market::record(Offer& offer) {
  if (offer.cost >= terms_.bound) return;
  offer.quantity = capacity_for(offer);
  if (offer.quantity < terms_.least) return;
  if (setting_.has_rates) {
    price(offer);
    if (offer.cost == kInfinity && terms_.thorough && terms_.least < offer.quantity) {
      shrink_to_fit_time(offer);
    }
    if (offer.cost >= terms_.bound || offer.quantity < terms_.least) return;
  }
  if (offer.quantity < request_.total) {
    parts_.push_back(offer);
    return;
  }
  whole_ = offer;
  terms_.bound = offer.cost;
}

void Market::ask_trip(int trip) {
  const Trip& asked = plan_.trip(trip);
  if (!setting_.admits(request_.customer, asked.carrier)) return;
  const int position = is_visited_ ? asked.position_of(request_.customer) : kNone;
  if (position != kNone) {
    Offer offer{0, 0, trip, position, true, {}};
    record(offer);
  } else if (may_visit_) {
    const Placer::Spot spot = placer_.in_trip(trip, request_.customer, 0, terms_.bound);
    if (spot.cost == kInfinity) return;
    Offer offer{spot.cost, 0, trip, spot.position, false, {}};
    record(offer);
  }
}

// Asks for a new trip after this one, and before it if it is its route's first.
void Market::ask_around(int trip) {
  const Trip& asked = plan_.trip(trip);
  const Carrier& carrier = plan_.carrier_of(asked);
  const std::vector<int>& chain = plan_.route(asked.route).trips;
  if (std::ssize(chain) >= carrier.trip_limit) return;
  const int index = static_cast<int>(std::find(chain.begin(), chain.end(), trip) - chain.begin());
  for (const int depot : carrier.type->load_depots) {
    if (index == 0) ask_opening({asked.carrier, depot, asked.route, 0});
    ask_opening({asked.carrier, depot, asked.route, index + 1});
  }
}

void Market::ask_opening(const Opening& opening) {
  if (!may_visit_ || !setting_.admits(request_.customer, opening.carrier)) return;
  if (setting_.carriers[opening.carrier].capacity < terms_.least) return;
  Offer offer;
  offer.opening = opening;
  price(offer);
  record(offer);
}

Offer Market::renew(const Offer& offer, const Request& request) {
  begin(request, {kInfinity, 1, terms_.thorough});
  const Opening& opening = offer.opening;
  if (offer.trip != kNone) {
    ask_trip(offer.trip);
  } else if (opening.route == kNone ? plan_.spare_routes(opening.carrier) > 0
                                    : std::ssize(plan_.route(opening.route).trips) <
                                          setting_.carriers[opening.carrier].trip_limit) {
    ask_opening(opening);
  }
  return parts_.empty() ? whole_ : parts_.front();
}

}  // namespace hpso::search
