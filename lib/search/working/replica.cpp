#include "search/working/replica.h"

#include <algorithm>
#include <numeric>

namespace hpso::search {
namespace {

constexpr Version kNoVersion = ~Version{0};

// Leaves out what follows from the stops, which is most of a route's memory.
void add_outline(const WorkingSolution& plan, const Route& route, Solution& outlines) {
  Route& outline = outlines.routes.emplace_back();
  outline.vehicle = route.vehicle;
  outline.penalty_rate = route.penalty_rate;
  outline.schedule = route.schedule;  // for its berths
  outline.trips.resize(route.trips.size());
  std::iota(outline.trips.begin(), outline.trips.end(), static_cast<int>(outlines.trips.size()));
  for (const int index : route.trips) {
    const Trip& trip = plan.trip(index);
    Trip& copy = outlines.trips.emplace_back();
    copy.stops = trip.stops;
    copy.amounts = trip.amounts;
    copy.windows = trip.windows;
    copy.depot = trip.depot;
    copy.penalty_rate = trip.penalty_rate;
  }
}

}  // namespace

void Replica::join(ChangeLog* log, int member) {
  log_ = log;
  member_ = member;
  if (log == nullptr) return;
  route_versions_.resize(plan_.solution().routes.size());
  std::iota(route_versions_.begin(), route_versions_.end(), Version{0});
  customer_versions_.assign(plan_.data().customers.size(), 0);
}

// Many steps put a route's stops back where they were.
bool Replica::has_changed(int route) const {
  const Route& now = plan_.route(route);
  const Route& before = plan_.committed_route(route);
  return now.vehicle != before.vehicle || now.schedule.booked() != before.schedule.booked() ||
         !std::ranges::equal(now.trips, before.trips, [this](int trip, int earlier) {
           return are_same_trips(plan_.data(), plan_.trip(trip), plan_.committed_trip(earlier));
         });
}

void Replica::note_customers(const Trip& trip, PlanChange& change) const {
  for (int position = 1; position <= trip.size(); ++position) {
    const int customer = trip.stops[position].customer;
    if (plan_.demands().is_opened(customer))
      change.customers.push_back({customer, customer_versions_[customer]});
  }
}

bool Replica::publish() {
  old_slots_.clear();
  new_slots_.clear();
  for (const int route : plan_.changed_routes()) {
    if (!has_changed(route)) continue;
    if (plan_.committed_route(route).vehicle != kNone) old_slots_.push_back(route);
    if (plan_.route(route).vehicle != kNone) new_slots_.push_back(route);
  }
  if (old_slots_.empty() && new_slots_.empty()) return false;

  const auto change = std::make_shared<PlanChange>();
  change->customers.reserve(2 * plan_.demands().opened().size());
  for (const int route : old_slots_) {
    change->replaced_routes.push_back(route_versions_[route]);
    for (const int trip : plan_.committed_route(route).trips)
      note_customers(plan_.committed_trip(trip), *change);
  }
  std::size_t trips = 0;
  for (const int route : new_slots_) trips += plan_.route(route).trips.size();
  change->new_routes.routes.reserve(new_slots_.size());
  change->new_routes.trips.reserve(trips);
  for (const int route : new_slots_) add_outline(plan_, plan_.route(route), change->new_routes);
  for (const Trip& trip : change->new_routes.trips) note_customers(trip, *change);
  change->leaves_feasible_plan = plan_.is_feasible();

  const std::optional<std::int64_t> number = log_->append(member_, change);
  if (number) renew_versions(*change, *number);
  return number.has_value();
}

bool Replica::replay(const ChangeLog::Entry& entry) {
  const PlanChange& change = *entry.change;
  for (const auto& [customer, version] : change.customers) {
    if (customer_versions_[customer] != version) return false;
  }
  old_slots_.clear();
  for (const Version version : change.replaced_routes) {
    const auto slot = std::ranges::find(route_versions_, version);
    if (slot == route_versions_.end()) return false;
    old_slots_.push_back(static_cast<int>(slot - route_versions_.begin()));
  }

  const bool must_be_feasible = change.leaves_feasible_plan && plan_.is_feasible();
  if (!plan_.replace_routes(old_slots_, change.new_routes, new_slots_)) return false;
  for (const auto& [customer, version] : change.customers) {
    if (plan_.data().customers[customer].has_tanks) plan_.evaluate_tanks(customer);
  }
  // Changes of different routes still draw on the same stock.
  if (!plan_.resources().is_stock_within(Caps::relaxed().stock)) return false;
  if (must_be_feasible && !plan_.is_feasible()) return false;
  renew_versions(change, entry.number);
  return true;
}

void Replica::renew_versions(const PlanChange& change, std::int64_t number) {
  Version version = static_cast<Version>(number + 1) << 32U;
  for (const PlanChange::Customer& customer : change.customers)
    customer_versions_[customer.index] = version;
  route_versions_.resize(plan_.solution().routes.size(), kNoVersion);
  for (const int slot : old_slots_) route_versions_[slot] = kNoVersion;
  for (const int slot : new_slots_) route_versions_[slot] = version++;
}

}  // namespace hpso::search
