#include "search/insert/inserter.h"

#include <algorithm>

namespace hpso::search {
namespace {

// The worth of the smallest quantity that must be delivered, in dear trips.
constexpr double kPriceless = 1e4;

// Whether going without all of it would sink the step.
bool is_pressed(const WorkingSolution& plan, const Request& request,
                const Inserter::Stakes& stakes) {
  return plan.burden() + stakes.penalty * static_cast<double>(request.total) > stakes.ceiling;
}

}  // namespace

Inserter::Inserter(WorkingSolution& plan, LoadEvaluator& loader, Random& random)
    : plan_(plan),
      setting_(plan.setting()),
      loader_(loader),
      random_(random),
      placer_(plan, random),
      shifter_(plan, loader),
      market_(plan, loader, placer_, shifter_, habits_, random),
      cover_(plan, loader, market_),
      overloader_(plan, placer_, habits_),
      wanted_(setting_.most_orders),
      taken_(setting_.most_orders),
      worth_(setting_.most_orders) {}

void Inserter::vary() {
  placer_.allow_blinks(true);
  placer_.allow_gaps(setting_.has_gaps && random_.chance(0.5));
  habits_ = InsertionOptions::draw(plan_, random_);
  is_thorough_ = setting_.has_rates && random_.chance(2.0 / (4 + plan_.stop_count()));
}

void Inserter::be_plain() {
  placer_.allow_blinks(false);
  placer_.allow_gaps(false);
  habits_ = InsertionOptions::for_construction(setting_);
  is_thorough_ = false;
}

bool Inserter::write_request(int customer, Orders orders) {
  const CustomerData& client = setting_.clients[customer];
  const std::span<const Quantity> left = plan_.ledger().left(customer);
  const bool filters = setting_.has_prices && orders != Orders::kAll;
  request_ = {customer, wanted_.data()};
  for (int index = 0; index < client.order_count; ++index) {
    const Order& order = setting_.problem.orders[client.first_order + index];
    const bool skipped = filters && order.shortfall_cost.has_value() != (orders == Orders::kPriced);
    request_.total += wanted_[index] = skipped ? 0 : left[index];
  }
  if (client.order_count > 1) request_.first_choice = random_.below(client.order_count);
  return request_.total > 0;
}

// Returns the worth of the whole request. Unless pressed, a required order is worth any cost.
Cost Inserter::write_worth(const Stakes& stakes, bool pressed) {
  const CustomerData& client = setting_.clients[request_.customer];
  Cost whole = 0;
  for (int index = 0; index < client.order_count; ++index) {
    worth_[index] = pressed ? stakes.penalty : kPriceless * setting_.trip_cost;
    if (setting_.has_prices) {
      const auto& price = setting_.problem.orders[client.first_order + index].shortfall_cost;
      if (price) worth_[index] = stakes.eagerness * *price / static_cast<double>(kQuantityScale);
    }
    whole += worth_[index] * static_cast<double>(wanted_[index]);
  }
  return whole;
}

std::span<const Insertion> Inserter::choose_offers(const Stakes& stakes, bool thorough) {
  const bool pressed = is_pressed(plan_, request_, stakes);
  InsertionGenerator::Terms terms{write_worth(stakes, pressed), 1, thorough};
  if (pressed && stakes.eagerness == 1) {
    terms.bound = std::min(terms.bound, stakes.ceiling - plan_.burden());
  }
  const int customer = request_.customer;
  if (setting_.clients[customer].indivisible && !setting_.has_prices &&
      plan_.ledger().trips_of(customer).empty()) {
    market_.gather(request_, {terms.bound, request_.total, thorough});
    if (market_.whole().cost < kInfinity) return {&market_.whole(), 1};
    if (pressed) {
      const auto spared = static_cast<Quantity>(std::max(0.0, terms.bound / stakes.penalty));
      if (spared < setting_.grain) return {};
      terms.least = std::max<Quantity>(1, request_.total - spared);
    }
  }
  market_.gather(request_, terms);
  return cover_.choose(request_, worth_.data(), terms.bound);
}

bool Inserter::serve(int customer, Orders orders, const Stakes& stakes) {
  if (plan_.is_lenient() && overloader_.suits(customer)) {
    const Cost affordable = stakes.ceiling - plan_.burden();
    const Cost worth =
        stakes.penalty * static_cast<double>(plan_.ledger().debt_of(customer).undelivered);
    if (overloader_.serve(customer, affordable) || worth > affordable) return false;
  }
  if (!write_request(customer, orders)) return false;
  std::span<const Insertion> offers = choose_offers(stakes, is_thorough_);
  if (offers.empty() && !is_thorough_ && market_.cuts_corners() && orders != Orders::kPriced &&
      !is_pressed(plan_, request_, stakes)) {
    offers = choose_offers(stakes, true);
  }
  return accept_all(offers) && request_.total > 0 && plan_.burden() <= stakes.ceiling;
}

void Inserter::serve_token(int customer, const Stakes& stakes) {
  if (!write_request(customer, Orders::kAll)) return;
  const int index = request_.first_choice;
  const Order& order = setting_.problem.orders[setting_.clients[customer].first_order + index];
  const Quantity least = std::max(setting_.grain, order.min_drop);
  if (wanted_[index] < least) return;
  const Quantity choices = (wanted_[index] - least) / setting_.grain;
  const auto grains = static_cast<Quantity>(random_.uniform() * static_cast<double>(choices));
  std::ranges::fill(wanted_, 0);
  request_.total = wanted_[index] = least + grains * setting_.grain;
  if (random_.chance(0.3) && accept_new_vehicle()) return;
  accept_all(choose_offers(stakes, false));
}

void Inserter::serve_by_new_vehicle(int customer) {
  if (write_request(customer, Orders::kAll)) accept_new_vehicle();
}

bool Inserter::accept_new_vehicle() {
  Insertion offer;
  offer.opening.carrier = random_.pick(setting_.fleet);
  offer.opening.depot = random_.pick(setting_.carriers[offer.opening.carrier].type->load_depots);
  offer = market_.renew(offer, request_);
  const bool spoils =
      offer.quantity < request_.total && setting_.clients[request_.customer].indivisible;
  return !spoils && accept(offer);
}

// Returns whether anything was delivered.
bool Inserter::accept_all(std::span<const Insertion> offers) {
  bool delivered = false;
  bool all_stale = false;
  for (const Insertion& offer : offers) {
    const bool stale = all_stale || (delivered && offer.trip == kNone);
    if (request_.total == 0 || !accept(stale ? market_.renew(offer, request_) : offer)) break;
    delivered = true;
    // Otherwise a drop changes no trip but its own.
    all_stale |= setting_.has_chains || offer.borrows;
  }
  return delivered;
}

bool Inserter::accept(const Insertion& offer) {
  if (offer.cost == kInfinity) return false;
  if (offer.borrows) shifter_.make_room(offer.trip, request_, offer.quantity);
  const bool delivered = deliver(offer);
  if (offer.borrows) shifter_.tidy();
  return delivered;
}

bool Inserter::deliver(const Insertion& offer) {
  const Space space = market_.space_of(offer);
  const int orders = setting_.clients[request_.customer].order_count;
  Quantity quantity = request_.total;
  if (offer.quantity >= quantity && loader_.takes_all(space, request_)) {
    for (int order = 0; order < orders; ++order) taken_[order] = wanted_[order];
  } else {
    quantity = loader_.take(space, request_, offer.quantity, taken_.data());
    if (quantity <= 0) return false;
  }
  int trip = offer.trip;
  if (trip == kNone) {
    const Opening& opening = offer.opening;
    const int route = opening.route == kNone ? plan_.open_route(opening.carrier) : opening.route;
    trip = plan_.open_trip(route, opening.index, opening.depot);
  }
  plan_.deliver(trip, offer.trip == kNone ? 1 : offer.position, request_.customer, taken_.data());
  plan_.settle(plan_.trip(trip).route);
  for (int order = 0; order < orders; ++order) wanted_[order] -= taken_[order];
  request_.total -= quantity;
  return true;
}

}  // namespace hpso::search
