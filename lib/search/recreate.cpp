#include "search/recreate.h"

#include <algorithm>
#include <array>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// The worth of the smallest quantity that must be delivered, in dear trips.
constexpr double kPriceless = 1e4;

}  // namespace

Recreate::Recreate(Workplan& plan, Loader& loader, Random& random, const Control& control)
    : plan_(plan),
      setting_(plan.setting()),
      loader_(loader),
      random_(random),
      control_(control),
      placer_(plan, random),
      market_(plan, loader, placer_, random),
      cover_(plan, loader, market_),
      wanted_(setting_.most_orders),
      taken_(setting_.most_orders),
      worth_(setting_.most_orders) {}

void Recreate::construct() {
  for (const int customer : plan_.ledger().waiting()) plan_.recall(customer);
  ceiling_ = kInfinity;
  eagerness_ = 1;
  serves_jointly_ = false;
  placer_.allow_blinks(false);
  placer_.allow_gaps(false);
  market_.set_discount(1);
  line_up(Ranking::kRemotest);
  serve_all();
}

bool Recreate::run(Cost ceiling, Cost penalty) {
  using enum Ranking;
  static constexpr std::array kRankings = {kRandom,  kRandom,   kRandom,   kRandom,   kLargest,
                                           kLargest, kLargest,  kLargest,  kRemotest, kRemotest,
                                           kNearest, kTightest, kTightest, kEarliest, kLatest};
  constexpr int kWithoutWindows = 11;
  ceiling_ = ceiling;
  penalty_ = penalty;
  if (setting_.has_prices) {
    static constexpr std::array kEagerness = {1.0, 1.0, 1.0, 1.5, 3.0, 10.0, 1000.0};
    eagerness_ = random_.pick(kEagerness);
    serves_jointly_ = random_.chance(0.5);
  }
  placer_.allow_blinks(true);
  placer_.allow_gaps(setting_.has_gaps && random_.chance(0.5));
  market_.set_discount(random_.chance(tuning::kDiscount) ? 1 - 0.95 * random_.uniform() : 1);
  line_up(kRankings[random_.below(setting_.has_windows ? kRankings.size() : kWithoutWindows)]);
  if (!queue_.empty() && random_.chance(tuning::kForcedOpening)) {
    open_at_random(queue_.front().second);
  }
  return serve_all();
}

double Recreate::rank_of(int customer, Ranking ranking) {
  const Client& client = setting_.clients[customer];
  switch (ranking) {
    case Ranking::kLargest: {
      Quantity total = 0;
      for (const Quantity quantity : plan_.ledger().left(customer)) total += quantity;
      return -(static_cast<double>(total) + random_.uniform());
    }
    case Ranking::kRemotest:
      return -client.remoteness;
    case Ranking::kNearest:
      return client.remoteness;
    case Ranking::kTightest:
      return client.berth.hours.close - client.berth.hours.open;
    case Ranking::kEarliest:
      return client.berth.hours.open;
    case Ranking::kLatest:
      return -client.berth.hours.close;
    case Ranking::kRandom:
      break;
  }
  return random_.uniform();
}

void Recreate::line_up(Ranking ranking) {
  queue_.clear();
  for (const int customer : plan_.ledger().opened()) {
    queue_.emplace_back(rank_of(customer, ranking), customer);
  }
  std::sort(queue_.begin(), queue_.end());
}

bool Recreate::serve_all() {
  deliveries_ = 0;
  interrupted_ = false;
  for (const auto& [rank, customer] : queue_) {
    serve(customer, serves_jointly_ ? Pass::kBoth : Pass::kRequired);
    ceiling_ -= penalty_ * static_cast<double>(plan_.ledger().debt_of(customer).undelivered);
    if (plan_.cost() > ceiling_ || interrupted()) return false;
  }
  if (!setting_.has_prices) return true;
  for (const auto& [rank, customer] : queue_) {
    if (!serves_jointly_) serve(customer, Pass::kPriced);
    ceiling_ -= plan_.ledger().debt_of(customer).cost;
    if (plan_.cost() > ceiling_ || interrupted()) return false;
  }
  return true;
}

bool Recreate::interrupted() {
  if (++deliveries_ % 256 == 0) interrupted_ = control_.should_stop();
  return interrupted_;
}

bool Recreate::write_request(int customer, Pass pass) {
  const Client& client = setting_.clients[customer];
  const std::span<const Quantity> left = plan_.ledger().left(customer);
  request_ = {customer, wanted_.data()};
  for (int order = 0; order < client.order_count; ++order) {
    const bool skipped =
        setting_.has_prices && pass != Pass::kBoth &&
        setting_.problem.orders[client.first_order + order].shortfall_cost.has_value() !=
            (pass == Pass::kPriced);
    request_.total += wanted_[order] = skipped ? 0 : left[order];
  }
  if (client.order_count > 1) request_.first_choice = random_.below(client.order_count);
  return request_.total > 0;
}

std::span<const Offer> Recreate::choose_offers(bool thorough) {
  const Client& client = setting_.clients[request_.customer];
  // Where going without would not end the step, a required order is delivered at any cost.
  const Cost budget = ceiling_ - plan_.cost();
  const bool pressed = penalty_ * static_cast<double>(request_.total) > budget;
  Cost bound = 0;
  Cost least_worth = kInfinity;
  for (int order = 0; order < client.order_count; ++order) {
    worth_[order] = pressed ? penalty_ : kPriceless * setting_.trip_cost;
    if (setting_.has_prices) {
      const auto& price = setting_.problem.orders[client.first_order + order].shortfall_cost;
      if (price) worth_[order] = eagerness_ * *price / static_cast<double>(kQuantityScale);
    }
    bound += worth_[order] * static_cast<double>(wanted_[order]);
    if (wanted_[order] > 0) least_worth = std::min(least_worth, worth_[order]);
  }
  if (pressed && eagerness_ == 1) bound = std::min(bound, budget);

  Market::Terms terms{bound, 1, thorough};
  if (client.indivisible && plan_.ledger().trips_of(request_.customer).empty()) {
    market_.gather(request_, {bound, request_.total, thorough});
    if (market_.whole().cost < kInfinity && !setting_.has_prices) return {&market_.whole(), 1};
    if (least_worth > 0) {
      const double spared =
          std::clamp(bound / least_worth, 0.0, static_cast<double>(request_.total));
      terms.least = std::max<Quantity>(1, request_.total - static_cast<Quantity>(spared));
    }
    if (terms.least + request_.total / 1000 >= request_.total && pressed && !setting_.has_prices)
      return {};
  }
  market_.gather(request_, terms);
  return cover_.choose(request_, worth_.data(), bound);
}

void Recreate::serve(int customer, Pass pass) {
  while (write_request(customer, pass)) {
    std::span<const Offer> offers = choose_offers(false);
    if (offers.empty() && market_.cuts_corners() &&
        plan_.cost() + penalty_ * static_cast<double>(request_.total) <= ceiling_) {
      offers = choose_offers(true);
    }
    if (offers.empty() || !accept_all(offers) || interrupted()) return;
  }
}

// Returns whether another round could deliver more.
bool Recreate::accept_all(std::span<const Offer> offers) {
  if (!accept(offers.front())) return false;
  for (const Offer& offer : offers.subspan(1)) {
    if (request_.total == 0) break;
    // An earlier piece can change only trips on the same vehicle, and the spare vehicles.
    const bool stale = offer.trip == kNone || setting_.has_chains;
    if (!accept(stale ? market_.renew(offer, request_) : offer)) break;
  }
  return request_.total > 0 && plan_.cost() <= ceiling_;
}

bool Recreate::accept(const Offer& offer) {
  if (offer.cost == kInfinity) return false;
  const Space space = market_.space_of(offer);
  const int orders = setting_.clients[request_.customer].order_count;
  Quantity quantity = request_.total;
  if (offer.quantity >= quantity && loader_.takes_all(space, request_)) {
    std::copy_n(wanted_.begin(), orders, taken_.begin());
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

// A new vehicle rarely pays for its first customer, so greed alone would never add one.
void Recreate::open_at_random(int customer) {
  if (!write_request(customer, Pass::kBoth)) return;
  Offer offer;
  offer.opening.carrier = random_.pick(setting_.fleet);
  offer.opening.depot = random_.pick(setting_.carriers[offer.opening.carrier].type->load_depots);
  offer = market_.renew(offer, request_);
  if (offer.quantity == request_.total || !setting_.clients[customer].indivisible) accept(offer);
}

}  // namespace hpso::search
