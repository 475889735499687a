#include "search/driver/partition.h"

#include <algorithm>
#include <cassert>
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
  const TravelTable& travel = plan.data().travel_tables.front();
  const auto draw_place = [&] {
    const Trip& trip = plan.trip(random.pick(plan.route(random.pick(routes).route).trips));
    return trip.stops[1 + random.below(trip.size())].place;
  };
  const int here = draw_place();
  const int there = draw_place();
  int stops = 0;
  for (Placed& placed : routes) {
    const std::vector<int>& trips = plan.route(placed.route).trips;
    placed.side = 0;
    for (const int trip : trips) {
      const int place = middle_place(plan.trip(trip));
      const Distance near = travel.distance(here, place);
      const Distance far = travel.distance(there, place);
      placed.side += (near * near - far * far) / static_cast<double>(trips.size());
    }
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
  const SearchData& data = plan.data();
  Allowance& allowance = part.allowance;
  part.solution.adopt(plan.solution(), route);
  ++allowance.routes[route.vehicle];
  for (const int index : route.trips) {
    const Trip& trip = plan.trip(index);
    for (int position = 1; position <= trip.size(); ++position) {
      const CustomerData& customer = data.customers[trip.stops[position].customer];
      ++allowance.visits[trip.stops[position].customer];
      for (int order = 0; order < customer.order_count; ++order) {
        const Quantity amount = trip.amounts_at(position)[order];
        allowance.demand[customer.first_order + order] += amount;
        if (!data.has.stock || trip.depot == kNone) continue;
        const int product = data.orders[customer.first_order + order].product;
        allowance.stock[data.stock_index(trip.depot, product)] += amount;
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

// What a customer still lacks, and its spare visits, go to a part that serves it or a neighbour. So
// does the right to leave some of it behind at a price.
void deal_customers(const WorkingSolution& plan, std::span<const int> part_of_route,
                    std::vector<Part>& parts, Random& random) {
  const SearchData& data = plan.data();
  const DemandState& demands = plan.demands();
  for (const int customer : data.active) {
    const std::span<const int> near = data.neighbours.of(customer);
    const auto served =
        std::ranges::find_if(near, [&](int other) { return !demands.trips_of(other).empty(); });
    const int owner = served == near.end()
                          ? random.below(static_cast<int>(parts.size()))
                          : part_of_route[plan.trip(random.pick(demands.trips_of(*served))).route];
    Allowance& allowance = parts[owner].allowance;
    allowance.visits[customer] += demands.spare_visits(customer);
    int order = data.customers[customer].first_order;
    for (const Quantity left : demands.left(customer)) {
      allowance.demand[order] += left;
      allowance.optional[order] = data.orders[order].optional;
      ++order;
    }
    for (Part& part : parts) {
      if (part.allowance.visits[customer] > 0) part.allowance.customers.push_back(customer);
    }
  }
}

void deal_fleet(const WorkingSolution& plan, std::vector<Part>& parts, Random& random) {
  for (const int vehicle : plan.data().fleet) {
    for (Part& part : parts) {
      Allowance& allowance = part.allowance;
      allowance.other_routes[vehicle] =
          plan.resources().routes_in_use(vehicle) - allowance.routes[vehicle];
    }
    deal(plan.resources().spare_routes(vehicle), parts, random,
         [&](Allowance& to) -> int& { return to.routes[vehicle]; });
  }
}

// So far each part has the stock that it draws. A deficit is shared in proportion to that.
void deal_stock(const SearchData& data, std::vector<Part>& parts, Random& random) {
  for (std::size_t entry = 0; entry < data.stock.size(); ++entry) {
    const auto share_of = [entry](Allowance& to) -> Quantity& { return to.stock[entry]; };
    Quantity drawn = 0;
    for (Part& part : parts) drawn += share_of(part.allowance);
    if (drawn <= data.stock[entry]) {
      deal(data.stock[entry] - drawn, parts, random, share_of);
      continue;
    }
    const double covered = static_cast<double>(data.stock[entry]) / static_cast<double>(drawn);
    Quantity rest = data.stock[entry];
    for (Part& part : parts) {
      Quantity& share = share_of(part.allowance);
      share = std::min(rest, static_cast<Quantity>(covered * static_cast<double>(share)));
      rest -= share;
    }
  }
}

}  // namespace

bool can_partition(const SearchData& data) {
  return !data.has.linked_visits && !data.has.shared_sites && data.owed_all.empty() &&
         std::ranges::none_of(data.active, [&](int customer) {
           return data.customers[customer].all_or_nothing && !data.customers[customer].indivisible;
         });
}

std::vector<Part> partition(const WorkingSolution& plan, int count, Random& random) {
  const SearchData& data = plan.data();
  assert(can_partition(data));
  std::vector<Placed> routes;
  std::vector<Placed> idle_routes;
  for (int route = 0; route < std::ssize(plan.solution().routes); ++route) {
    if (plan.route(route).vehicle == kNone) continue;
    int stops = 0;
    for (const int trip : plan.route(route).trips) stops += plan.trip(trip).size();
    if (stops > 0) routes.push_back({0, route, stops});
    if (stops == 0) idle_routes.push_back({0, route, 0, random.below(count)});
  }
  bisect_routes(plan, routes, 0, count, random);
  routes.insert(routes.end(), idle_routes.begin(), idle_routes.end());

  std::vector<Part> parts(count, {{}, Allowance::nothing(data)});
  std::vector<int> part_of_route(plan.solution().routes.size());
  for (const Placed& placed : routes) {
    const Route& route = plan.route(placed.route);
    part_of_route[placed.route] = placed.part;
    hand_over(plan, route, parts[placed.part]);
    for (int other = 0; other < count; ++other) {
      Time& makespan = parts[other].allowance.makespan;
      if (other != placed.part) makespan = std::max(makespan, route.schedule.figures().end);
    }
  }
  deal_customers(plan, part_of_route, parts, random);
  deal_fleet(plan, parts, random);
  deal_stock(data, parts, random);
  return parts;
}

}  // namespace hpso::search
