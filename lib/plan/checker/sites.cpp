// The rules on what vehicles share at a site: berths, and a stock with production.
#include <set>

#include "plan/checker/audit.h"

namespace hpso::checker {
namespace {

void check_berths(int location, std::vector<Visit>& stays, Audit& audit) {
  const Problem& problem = audit.problem;
  const LocationRules& rules = problem.location_rules[location];
  for (const TimeWindow& booking : rules.bookings)
    stays.push_back({booking.start, {}, 0, booking.end});
  // Of two that start together, a booking has the berth.
  std::ranges::stable_sort(
      stays, {}, [](const Visit& stay) { return std::pair(stay.time, !stay.path.empty()); });
  std::multimap<Time, const Visit*> there;  // by their ends
  std::set<const Visit*> blamed;
  for (const Visit& stay : stays) {
    there.emplace(stay.end, &stay);
    while (!there.empty() && !exceeds(there.begin()->first, stay.time)) there.erase(there.begin());
    if (std::ssize(there) <= rules.berths || !exceeds(stay.end, stay.time)) continue;
    const Visit* last_call = stay.path.empty() ? nullptr : &stay;
    for (auto other = there.begin(); stay.path.empty() && other != there.end(); ++other) {
      if (!other->second->path.empty()) last_call = std::max(last_call, other->second);
    }
    if (last_call == nullptr || !blamed.insert(last_call).second) continue;
    const Time frees = std::next(there.rbegin(), rules.berths)->first;
    const std::vector<std::string>& names = problem.location_names;
    audit
        .report(ViolationCode::kBerth, Path(last_call->path), "no berth is free at ",
                names.empty() || names[location].empty() ? problem.location_ids[location]
                                                         : names[location],
                " at ", audit.text.time(stay.time), "; it has ", rules.berths)
        .excess = std::min(frees, last_call->end) - stay.time;
  }
}

void check_silo(const Silo& silo, std::vector<Visit>& loadings, Audit& audit) {
  const Time horizon = audit.problem.horizon;
  std::vector<Visit> events;
  for (const Usage& rate : silo.production) events.push_back({rate.start, {}, rate.rate});
  if (horizon < kInfinity) events.push_back({horizon, {}, -1});
  events.insert(events.end(), loadings.begin(), loadings.end());
  std::ranges::stable_sort(events, {}, &Visit::time);
  double level = to_units(silo.level);
  double rate = 0;
  double lacking = 0;  // by the loadings that are reported already
  Time now = 0;
  for (const Visit& event : events) {
    level += rate * std::max(0.0, event.time - now);
    now = std::max(now, event.time);
    const double lost = std::max(0.0, level - to_units(silo.capacity));
    level -= lost;
    if (now <= horizon) audit.verdict.cost += lost * silo.lost_production_cost;
    if (event.path.empty()) {
      if (event.quantity >= 0) rate = event.quantity;
      continue;
    }
    lacking = std::min(lacking, std::max(0.0, -level));
    if (exceeds(event.quantity, level + lacking)) {
      const double there = std::max(0.0, level);
      audit
          .report(ViolationCode::kStock, Path(event.path).field("quantity"), "the trip loads ",
                  audit.goods(event.quantity, silo.product), " at ", audit.text.time(now), ", but ",
                  audit.name(audit.problem.depots[silo.depot]), " has only ",
                  audit.text.quantity(there), " then")
          .excess = event.quantity - there;
      lacking = event.quantity - level;
    }
    level -= event.quantity;
  }
}

}  // namespace

void check_sites(Audit& audit) {
  for (auto& [location, stays] : audit.stays) check_berths(location, stays, audit);
  for (std::size_t silo = 0; silo < audit.loadings.size(); ++silo) {
    check_silo(audit.problem.silos[silo], audit.loadings[silo], audit);
  }
}

}  // namespace hpso::checker
