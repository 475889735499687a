#include "search/insert/recreate.h"

#include <algorithm>
#include <array>

#include "search/tuning.h"

namespace hpso::search {

Recreate::Recreate(WorkingSolution& plan, Random& random)
    : plan_(plan),
      data_(plan.data()),
      random_(random),
      inserter_(plan, random),
      queue_(plan, random),
      suppliers_(suppliers_for(plan, inserter_, random)) {}

void Recreate::construct(bool allows_underfill) {
  for (const int customer : plan_.demands().waiting().members()) plan_.recall(customer);
  InsertionOptions options = InsertionOptions::for_construction(data_);
  options.allows_underfill = allows_underfill;
  inserter_.set_options(options);
  queue_.line_up(InsertionQueue::Ranking::kRemotest);

  Inserter::CostBounds bounds{kInfinity, tuning::kStrictOrderWorth * data_.dear_trip_cost /
                                             static_cast<double>(data_.largest_capacity)};
  for (const auto& supplier : suppliers_) {
    if (!supplier->construct(queue_, bounds)) return;
  }
}

bool Recreate::run(const InsertionHints& hints, const Caps& caps, Cost ceiling, Cost penalty) {
  static constexpr std::array kEagerness = {1.5, 3.0, 10.0, 1000.0};
  for (const auto& supplier : suppliers_) supplier->prepare(hints);
  Inserter::CostBounds bounds{
      ceiling, penalty,
      data_.has.prices && random_.chance(rare_chance(plan_)) ? random_.pick(kEagerness) : 1};
  InsertionOptions options = InsertionOptions::draw(plan_, caps, random_);
  options.preferred_vehicle = hints.preferred_vehicle;
  inserter_.set_options(options);
  queue_.line_up_somehow();
  queue_.grant_credits(bounds);
  return std::ranges::all_of(
      suppliers_, [&](const auto& supplier) { return supplier->serve(queue_, hints, bounds); });
}

void Recreate::give_up_displaced() {
  for (const auto& supplier : suppliers_) supplier->give_up_displaced();
}

}  // namespace hpso::search
