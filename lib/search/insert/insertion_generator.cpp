#include "search/insert/insertion_generator.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

InsertionGenerator::InsertionGenerator(const WorkingSolution& plan, LoadEvaluator& loader,
                                       InsertionEvaluator& placer, Shifter& shifter,
                                       const InsertionOptions& habits, Random& random)
    : plan_(plan),
      setting_(plan.setting()),
      loader_(loader),
      placer_(placer),
      shifter_(shifter),
      habits_(habits),
      random_(random),
      shortlist_(plan, tuning::kNearCustomers),
      taken_(setting_.most_orders) {}

Space InsertionGenerator::space_of(const Insertion& offer) const {
  if (offer.trip == kNone) return {&setting_.carriers[offer.opening.carrier], offer.opening.depot};
  const Trip& trip = plan_.trip(offer.trip);
  return {&plan_.carrier_of(trip), trip.depot, &trip, offer.trip,
          offer.tops_up ? offer.position : kNone};
}

void InsertionGenerator::begin(const Request& request, const Terms& terms) {
  request_ = request;
  terms_ = terms;
  may_visit_ = plan_.ledger().spare_visits(request.customer) > 0;
  is_visited_ = !plan_.ledger().trips_of(request.customer).empty();
  whole_ = {};
  parts_.clear();
}

void InsertionGenerator::gather(const Request& request, const Terms& terms) {
  begin(request, terms);
  if (!may_visit_) {
    for (const int trip : plan_.ledger().trips_of(request.customer)) ask_trip(trip);
    return;
  }
  const Quantity least_room = habits_.shifts ? 0 : terms.least;
  shortlist_.gather(request.customer, least_room, terms.thorough || habits_.asks_everywhere,
                    habits_.looks_far);
  int shifts_left = tuning::kShiftTrips;
  for (const int trip : shortlist_.near()) {
    may_borrow_ = habits_.shifts && shifts_left-- > 0;
    if (may_borrow_ || plan_.rooms()[trip] >= terms.least) ask_trip(trip);
  }
  may_borrow_ = false;
  ask_openings();
  for (const int trip : shortlist_.far()) {
    if (plan_.rooms()[trip] >= terms.least &&
        setting_.admits(request.customer, plan_.trip(trip).carrier) &&
        placer_.passes_by(trip, request.customer, terms_.bound))
      ask_trip(trip);
  }
}

void InsertionGenerator::ask_openings() {
  const Cost least = placer_.least_opening(request_.customer);
  if (!habits_.asks_everywhere && least > 0 && least * habits_.discount >= terms_.bound) return;
  for (const int carrier : setting_.fleet) {
    if (plan_.spare_routes(carrier) <= 0) continue;
    for (const int depot : setting_.carriers[carrier].type->load_depots) {
      ask_opening({carrier, depot});
    }
  }
  if (!setting_.has_chains) return;
  const int slots = static_cast<int>(plan_.rooms().size());
  const auto ask_if_used = [this](int trip) {
    if (plan_.trip(trip).route != kNone) ask_around(trip);
  };
  if (terms_.thorough || habits_.asks_everywhere || slots <= tuning::kAllOpenings) {
    for (int trip = 0; trip < slots; ++trip) ask_if_used(trip);
    return;
  }
  // The routes that this step has changed are the likeliest to have time.
  const std::span<const int> changed = plan_.changed_trips();
  const std::size_t recent = std::min<std::size_t>(tuning::kAllOpenings, changed.size());
  for (const int trip : changed.last(recent)) ask_if_used(trip);
  for (int turn = 0; turn < tuning::kAllOpenings; ++turn) ask_if_used(random_.below(slots));
}

// For a part, an upper bound.
Quantity InsertionGenerator::capacity_for(Insertion& offer) {
  const Space space = space_of(offer);
  Quantity most = loader_.takes_at_most(space, request_);
  if (most == request_.total && loader_.takes_all(space, request_)) return most;
  if (may_borrow_ && most < request_.total && offer.trip != kNone) {
    const Quantity borrowed = shifter_.could_free(offer.trip, request_);
    offer.borrows = borrowed > 0 && (most + borrowed >= request_.total ||
                                     setting_.clients[request_.customer].order_count == 1);
    if (offer.borrows) return std::min(request_.total, most + borrowed);
  }
  if (most < terms_.least || terms_.least >= request_.total) return 0;
  if (most < request_.total && offer.trip != kNone && !setting_.has_rates) return most;
  return loader_.take(space, request_, request_.total, taken_.data());
}

void InsertionGenerator::price(Insertion& offer) {
  if (offer.trip == kNone) {
    offer.cost = placer_.opening(offer.opening, request_.customer, offer.quantity, opening_bound());
    if (offer.cost > 0) offer.cost *= habits_.discount;
  } else if (offer.tops_up) {
    offer.cost = placer_.top_up(offer.trip, offer.position, offer.quantity);
  } else {
    const InsertionEvaluator::Spot spot =
        placer_.in_trip(offer.trip, request_.customer, offer.quantity, terms_.bound);
    offer.cost = spot.cost;
    offer.position = spot.position;
  }
}

// Pumping less never takes longer, so the largest amount that fits is found by halving.
void InsertionGenerator::shrink_to_fit_time(Insertion& offer) {
  // Far smaller pieces take no time that the clock can show, so they would fit without end.
  constexpr Quantity kFinestCut = 1'000;
  Quantity too_much = offer.quantity;
  offer.quantity = std::max(terms_.least, too_much / kFinestCut);
  price(offer);
  while (offer.cost < kInfinity && too_much - offer.quantity > 1) {
    Insertion larger = offer;
    larger.quantity += (too_much - offer.quantity) / 2;
    price(larger);
    if (larger.cost < kInfinity) {
      offer = larger;
    } else {
      too_much = larger.quantity;
    }
  }
  if (offer.cost == kInfinity) return;
  const Quantity most = offer.quantity / setting_.resolution * setting_.resolution;
  offer.quantity = loader_.take(space_of(offer), request_, most, taken_.data());
}

// Expects a price that may be for a quantity of 0.
void InsertionGenerator::record(Insertion& offer) {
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

void InsertionGenerator::ask_trip(int trip) {
  const Trip& asked = plan_.trip(trip);
  if (!setting_.admits(request_.customer, asked.carrier)) return;
  const int position = is_visited_ ? asked.position_of(request_.customer) : kNone;
  if (position != kNone) {
    Insertion offer{0, 0, trip, position, true, false, {}};
    record(offer);
  } else if (may_visit_) {
    const Space space{&plan_.carrier_of(asked), asked.depot, &asked, trip};
    if (!may_borrow_ && space.carrier->hold &&
        loader_.takes_at_most(space, request_) < terms_.least)
      return;
    const InsertionEvaluator::Spot spot = placer_.in_trip(trip, request_.customer, 0, terms_.bound);
    if (spot.cost == kInfinity) return;
    Insertion offer{spot.cost, 0, trip, spot.position, false, false, {}};
    record(offer);
  }
}

// Asks for a new trip after this one, and before it if it is its route's first.
void InsertionGenerator::ask_around(int trip) {
  const Trip& asked = plan_.trip(trip);
  const VehicleData& carrier = plan_.carrier_of(asked);
  const std::vector<int>& chain = plan_.route(asked.route).trips;
  if (std::ssize(chain) >= carrier.trip_limit ||
      !setting_.admits(request_.customer, asked.carrier) ||
      !placer_.has_time_for_trip(asked.route, request_.customer, opening_bound())) {
    return;
  }
  const int index = static_cast<int>(std::find(chain.begin(), chain.end(), trip) - chain.begin());
  for (int at = index == 0 ? 0 : index + 1; at <= index + 1; ++at) {
    if (!placer_.has_pause(asked.route, at, request_.customer)) continue;
    for (const int depot : carrier.type->load_depots)
      ask_opening({asked.carrier, depot, asked.route, at});
  }
}

void InsertionGenerator::ask_opening(const Opening& opening) {
  if (!may_visit_ || !setting_.admits(request_.customer, opening.carrier)) return;
  if (setting_.carriers[opening.carrier].capacity < terms_.least) return;
  Insertion offer;
  offer.opening = opening;
  price(offer);
  record(offer);
}

Insertion InsertionGenerator::renew(const Insertion& offer, const Request& request) {
  begin(request, {kInfinity, 1, terms_.thorough});
  const Opening& opening = offer.opening;
  if (offer.trip != kNone) {
    // Shifting may have emptied it.
    if (plan_.trip(offer.trip).route != kNone) ask_trip(offer.trip);
  } else if (opening.route == kNone ? plan_.spare_routes(opening.carrier) > 0
                                    : std::ssize(plan_.route(opening.route).trips) <
                                          setting_.carriers[opening.carrier].trip_limit) {
    ask_opening(opening);
  }
  return parts_.empty() ? whole_ : parts_.front();
}

}  // namespace hpso::search
