#include "search/insert/tank_supplier.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {

TankSupplier::TankSupplier(WorkingSolution& plan, Inserter& inserter, Random& random)
    : plan_(plan),
      data_(plan.data()),
      inserter_(inserter),
      random_(random),
      tank_inserter_(plan, inserter, random) {
  replanned_.cover(data_.customers.size());
}

void TankSupplier::replan(int customer) {
  replanned_.add(customer);
  plan_.withdraw(customer);
}

bool TankSupplier::construct(InsertionQueue& queue, Inserter::CostBounds& bounds) {
  replanned_.clear();
  for (const auto& [rank, customer] : queue.turns()) {
    if (data_.customers[customer].has_tanks && plan_.demands().tanks(customer).is_short)
      replan(customer);
  }
  plan_.update();
  return serve_all(queue, bounds, true);
}

// A customer whose stops were only moved keeps them, and one that misses something never does.
void TankSupplier::prepare(const InsertionHints& hints) {
  const double share = random_.chance(tuning::kRuinReplansChance) ? random_.uniform() : 0;
  replanned_.clear();
  for (const int customer : plan_.demands().opened()) {
    if (!data_.customers[customer].has_tanks) continue;
    const std::span<const StopList::Entry> displaced = plan_.displaced_visits().entries();
    const bool is_displaced =
        std::ranges::find(displaced, customer, &StopList::Entry::customer) != displaced.end();
    if (hints.replans_visits ||
        (is_displaced ? random_.chance(share) : plan_.demands().waiting().has(customer)))
      replan(customer);
  }
  plan_.update();
}

bool TankSupplier::serve(InsertionQueue& queue, const InsertionHints& /*hints*/,
                         Inserter::CostBounds& bounds) {
  return serve_all(queue, bounds, false);
}

bool TankSupplier::place_displaced_visits(int customer, Inserter::CostBounds& bounds) {
  StopList& displaced = plan_.displaced_visits();
  for (const StopList::Entry& visit : displaced.entries()) {
    if (visit.customer != customer) continue;
    const Cost bound = bounds.ceiling - plan_.least_rise();
    // The inserter's prices leave out the least holding cost, so a time that holds cheaper may
    // gain.
    const Cost rate = holding_rate_of(data_, customer, displaced.amounts(visit));
    const Cost spread = std::abs(rate) * (visit.window.end - std::max(0.0, visit.window.start));
    if (!may_take_turn(plan_) ||
        !inserter_.place_visit(customer, displaced.amounts(visit), visit.window, bound + spread))
      return false;
    bounds.ceiling += visit.holding_cost;
  }
  displaced.remove_customer(customer);
  return true;
}

// What a new plan for a tank will cost has no useful bound, so those come first and unbounded.
bool TankSupplier::serve_all(InsertionQueue& queue, Inserter::CostBounds& bounds,
                             bool must_succeed) {
  for (const auto& [rank, customer] : queue.turns()) {
    if (!data_.customers[customer].has_tanks) continue;
    if (replanned_.has(customer)) {
      if (!may_take_turn(plan_)) return false;
      tank_inserter_.serve(customer, bounds.penalty);
    }
    const Score score = plan_.demands().tanks(customer).score;
    bounds.ceiling -= score.cost + bounds.penalty * static_cast<double>(score.undelivered);
  }
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    bounds.ceiling -= visit.holding_cost;
  for (const auto& [rank, customer] : queue.turns()) {
    if (!data_.customers[customer].has_tanks) continue;
    if (!place_displaced_visits(customer, bounds)) {
      if (!must_succeed) return false;
      plan_.withdraw(customer);
      plan_.update();
      tank_inserter_.serve(customer, bounds.penalty);
    }
    if (data_.customers[customer].demand == 0) queue.settle_credit(customer, bounds);
  }
  return true;
}

void TankSupplier::give_up_displaced() {
  for (const StopList::Entry& visit : plan_.displaced_visits().entries())
    plan_.evaluate_tanks(visit.customer);
  plan_.displaced_visits().clear();
}

}  // namespace hpso::search
