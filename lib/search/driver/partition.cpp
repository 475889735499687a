#include "search/driver/partition.h"

#include <algorithm>
#include <span>
#include <tuple>

namespace hpso::search {
namespace {

struct Placed {
  double side = 0;
  int route = 0;
  int stops = 0;
  int part = 0;
};

int middle_place(const Trip& trip) { return trip.stops[(trip.size() + 1) / 2].place; }

// Sorts by how much nearer a route is to one random route than to another, and cuts.
void bisect_routes(const WorkingSolution& plan, std::span<Placed> routes, int first_part, int count,
                   Random& random) {
  if (count == 1) {
    for (Placed& placed : routes) placed.part = first_part;
    return;
  }
  const TravelTable& roads = plan.setting().roads.front();
  const auto draw_place = [&] {
    const Trip& trip = plan.trip(random.pick(plan.route(random.pick(routes).route).trips));
    return trip.stops[1 + random.below(trip.size())].place;
  };
  const int here = draw_place();
  const int there = draw_place();
  int stops = 0;
  for (Placed& placed : routes) {
    const std::vector<int>& trips = plan.route(placed.route).trips;
    const int place = middle_place(plan.trip(trips[trips.size() / 2]));
    const Distance near = roads.distance(here, place);
    const Distance far = roads.distance(there, place);
    placed.side = near * near - far * far;
    stops += placed.stops;
  }
  std::ranges::sort(routes, {}, [](const Placed& a) { return std::tie(a.side, a.route); });
  const int low_count = count / 2;
  int cut = 0;
  for (double seen = 0; seen * count < static_cast<double>(stops) * low_count; ++cut) {
    seen += routes[cut].stops;
  }
  cut = std::clamp(cut, low_count, static_cast<int>(routes.size()) - (count - low_count));
  bisect_routes(plan, routes.first(cut), first_part, low_count, random);
  bisect_routes(plan, routes.subspan(cut), first_part + low_count, count - low_count, random);
}

void hand_over(const WorkingSolution& plan, const Route& route, Part& part) {
  const SearchData& setting = plan.setting();
  Allowance& allowance = part.allowance;
  part.draft.adopt(plan.draft(), route);
  ++allowance.routes[route.carrier];
  for (const int index : route.trips) {
    const Trip& trip = plan.trip(index);
    for (int position = 1; position <= trip.size(); ++position) {
      const CustomerData& client = setting.clients[trip.stops[position].customer];
      ++allowance.visits[trip.stops[position].customer];
      for (int order = 0; order < client.order_count; ++order) {
        const Quantity amount = trip.amounts_at(position)[order];
        const int product = setting.problem.orders[client.first_order + order].product;
        allowance.demand[client.first_order + order] += amount;
        if (setting.has_stock) allowance.stock[setting.stock_index(trip.depot, product)] += amount;
      }
    }
  }
}

// Deals out equal shares, and what is left over to a part drawn at random.
template <class Number, class Share>
void deal(Number spare, std::vector<Part>& parts, Random& random, Share share_of) {
  const auto count = static_cast<Number>(parts.size());
  for (Part& part : parts) share_of(part.allowance) += spare / count;
  share_of(parts[random.below(static_cast<int>(count))].allowance) += spare % count;
}

// What a customer still lacks, and its spare visits, go to a part that serves it or a neighbour.
void deal_customers(const WorkingSolution& plan, std::span<const int> part_of_route,
                    std::vector<Part>& parts, Random& random) {
  const SearchData& setting = plan.setting();
  const DemandState& ledger = plan.ledger();
  for (const int customer : setting.customers) {
    const std::span<const int> near = setting.neighbours.of(customer);
    const auto served =
        std::ranges::find_if(near, [&](int other) { return !ledger.trips_of(other).empty(); });
    const int owner = served == near.end()
                          ? random.below(static_cast<int>(parts.size()))
                          : part_of_route[plan.trip(random.pick(ledger.trips_of(*served))).route];
    Allowance& allowance = parts[owner].allowance;
    allowance.visits[customer] += ledger.spare_visits(customer);
    int order = setting.clients[customer].first_order;
    for (const Quantity left : ledger.left(customer)) allowance.demand[order++] += left;
  }
}

void deal_fleet_and_stock(const WorkingSolution& plan, std::vector<Part>& parts, Random& random) {
  const SearchData& setting = plan.setting();
  for (const int carrier : setting.fleet) {
    deal(plan.spare_routes(carrier), parts, random,
         [&](Allowance& to) -> int& { return to.routes[carrier]; });
  }
  for (int depot = 0; setting.has_stock && depot < std::ssize(setting.depots); ++depot) {
    for (int product = 0; product < std::ssize(setting.problem.products); ++product) {
      deal(plan.ledger().stock(depot, product), parts, random, [&](Allowance& to) -> Quantity& {
        return to.stock[setting.stock_index(depot, product)];
      });
    }
  }
}

}  // namespace

std::vector<Part> partition(const WorkingSolution& plan, int count, Random& random) {
  const SearchData& setting = plan.setting();
  std::vector<Placed> routes;
  for (int route = 0; route < std::ssize(plan.draft().routes); ++route) {
    int stops = 0;
    for (const int trip : plan.route(route).trips) stops += plan.trip(trip).size();
    if (stops > 0) routes.push_back({0, route, stops});
  }
  bisect_routes(plan, routes, 0, count, random);

  Part empty;
  empty.allowance.demand.resize(setting.problem.orders.size());
  empty.allowance.visits.resize(setting.clients.size());
  empty.allowance.routes.resize(setting.carriers.size());
  if (setting.has_stock) {
    empty.allowance.stock.resize(setting.depots.size() * setting.problem.products.size());
  }
  std::vector<Part> parts(count, empty);
  std::vector<int> part_of_route(plan.draft().routes.size());
  for (const Placed& placed : routes) {
    const Route& route = plan.route(placed.route);
    part_of_route[placed.route] = placed.part;
    hand_over(plan, route, parts[placed.part]);
    for (int other = 0; other < count; ++other) {
      Time& makespan = parts[other].allowance.makespan;
      if (other != placed.part) makespan = std::max(makespan, route.schedule.end);
    }
  }
  deal_customers(plan, part_of_route, parts, random);
  deal_fleet_and_stock(plan, parts, random);
  return parts;
}

}  // namespace hpso::search
