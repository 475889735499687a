#include "stowage/changeover_planner.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <tuple>

namespace hpso {
namespace {

// The greedy pass and the beam each get about this many steps for a whole route.
constexpr std::int64_t kStepsPerRoute = 24'000;
constexpr std::int64_t kLeastStepsPerState = 100;
constexpr std::int64_t kMostStepsPerState = 1'500;
constexpr std::int64_t kWidestBeam = 24;

bool is_same_cleaning(const Cleaning& a, const Cleaning& b) {
  const auto near = [](double x, double y) { return std::abs(x - y) <= 1e-14 * std::abs(x); };
  return a.forbidden == b.forbidden && near(a.time, b.time) && near(a.cost, b.cost);
}

}  // namespace

void Cleaning::add(const Problem& problem, int last_product, int product) {
  const Changeover* changeover = problem.find_changeover(last_product, product);
  if (changeover == nullptr) return;
  time += changeover->time;
  cost += changeover->cost;
  forbidden += changeover->forbidden ? 1 : 0;
}

// Collects the best states after one more trip. The visitor of a PackingEnumerator.
struct ChangeoverPlanner::Extension {
  ChangeoverPlanner& planner;
  std::size_t trip;
  std::size_t first_state;
  std::size_t width;
  stowage::PackingCost limit;
  int parent = kNone;

  [[nodiscard]] int last_product(int compartment) const {
    return planner.cells_[planner.cells_of(parent) + compartment];
  }
  [[nodiscard]] stowage::PackingCost cost(int compartment, int product) const {
    return planner.cost_of(last_product(compartment), product);
  }
  [[nodiscard]] bool are_alike(int a, int b) const { return last_product(a) == last_product(b); }
  [[nodiscard]] stowage::PackingCost bound() const { return limit; }

  [[nodiscard]] std::size_t dearest() const {
    const auto first = planner.states_.begin() + static_cast<std::ptrdiff_t>(first_state);
    return std::ranges::max_element(first, planner.states_.end(), {}, &State::cost) -
           planner.states_.begin();
  }

  void visit(std::span<const int> lot_in, stowage::PackingCost total) {
    if (total >= limit) return;
    if (planner.counts_changes_ &&
        !is_same_cleaning(planner.cleanings_[trip], planner.cleaning_of(parent, trip, lot_in))) {
      return;
    }
    std::vector<State>& states = planner.states_;
    const std::size_t size = planner.size_;
    const std::span<const Lot> lots = planner.lots_of(trip);
    std::array<int, limits::kCompartments> products;
    for (std::size_t index = 0; index < size; ++index) {
      const int lot = lot_in[index];
      products[index] = lot == kNone ? last_product(static_cast<int>(index)) : lots[lot].product;
    }
    const auto cells = [&](std::size_t state) { return &planner.cells_[planner.cells_of(state)]; };
    std::size_t slot = first_state;
    while (slot < states.size() && !std::equal(cells(slot), cells(slot) + size, products.data())) {
      ++slot;
    }
    if (slot < states.size() && states[slot].cost <= total) return;
    if (slot == first_state + width) slot = dearest();
    if (slot == states.size()) {
      states.emplace_back();
      planner.cells_.resize(planner.cells_of(states.size()));
    }
    states[slot] = {total, parent};
    std::ranges::copy(lot_in, std::copy_n(products.data(), size, cells(slot)));
    if (states.size() == first_state + width) limit = states[dearest()].cost;
  }

  // For lots whose packings the enumerator does not reach in its steps.
  void visit_any_packing() {
    const std::span<const Lot> lots = planner.lots_of(trip);
    OverflowAssigner::Packing lot_in;
    planner.assigner_->pack(lots, lot_in);
    stowage::PackingCost total = planner.states_[parent].cost;
    for (int index = 0; index < static_cast<int>(planner.size_); ++index) {
      if (lot_in[index] != kNone) total = total + cost(index, lots[lot_in[index]].product);
    }
    visit({lot_in.data(), planner.size_}, total);
  }
};

void ChangeoverPlanner::begin(const VehicleType& type, const OverflowAssigner& assigner,
                              std::span<const int> last_products) {
  // Time that costs nothing is still worth saving, because it may be short.
  constexpr Cost kTokenCostPerTime = 1e-9;
  assigner_ = &assigner;
  size_ = assigner.compartments().size();
  assert(last_products.size() == size_);
  cost_per_time_ = type.cost_per_time + problem_.makespan_cost + kTokenCostPerTime;
  first_products_.assign(last_products.begin(), last_products.end());
  steps_ = 0;
  lots_.clear();
  given_indices_.clear();
  trip_ends_.clear();
}

void ChangeoverPlanner::add_trip(std::span<const Lot> lots) {
  const std::size_t first = lots_.size();
  given_lots_.assign(lots.begin(), lots.end());
  for (Lot& lot : given_lots_) lot.quantity = assigner_->largest_equivalent(lot.quantity);
  for (int index = 0; index < std::ssize(lots); ++index) given_indices_.push_back(index);
  std::sort(given_indices_.begin() + static_cast<std::ptrdiff_t>(first), given_indices_.end(),
            [this](int a, int b) {
              return std::tuple(-given_lots_[a].quantity, given_lots_[a].product, a) <
                     std::tuple(-given_lots_[b].quantity, given_lots_[b].product, b);
            });
  for (std::size_t lot = first; lot < given_indices_.size(); ++lot) {
    lots_.push_back(given_lots_[given_indices_[lot]]);
  }
  fit_lots(first);
  trip_ends_.push_back(lots_.size());
}

// Gives the lots from `first` on the size of their compartments, if they do not fit.
void ChangeoverPlanner::fit_lots(std::size_t first) {
  const std::span<const Lot> lots = std::span(lots_).subspan(first);
  capacities_.resize(lots.size());
  if (assigner_->assign(lots, capacities_.data()) == 0) return;
  std::size_t kept = first;
  for (std::size_t lot = 0; lot < capacities_.size(); ++lot) {
    if (capacities_[lot] == 0) continue;
    const Quantity fitting = std::min(lots[lot].quantity, capacities_[lot]);
    lots_[kept] = {lots[lot].product, assigner_->has_min_loads() ? capacities_[lot] : fitting};
    given_indices_[kept++] = given_indices_[first + lot];
  }
  lots_.resize(kept);
  given_indices_.resize(kept);
}

std::span<const Lot> ChangeoverPlanner::lots_of(std::size_t trip) const {
  const std::size_t first = trip == 0 ? 0 : trip_ends_[trip - 1];
  return std::span(lots_).subspan(first, trip_ends_[trip] - first);
}

stowage::PackingCost ChangeoverPlanner::cost_of(int last_product, int product) const {
  Cleaning cleaning;
  cleaning.add(problem_, last_product, product);
  // A product would rather take a clean compartment than another's, and its own most of all.
  const int changes = last_product == product ? 0 : last_product == kNone ? 1 : 3;
  return {cleaning.forbidden, cleaning.cost + cost_per_time_ * cleaning.time,
          counts_changes_ ? changes : 0};
}

Cleaning ChangeoverPlanner::cleaning_of(int parent, std::size_t trip,
                                        std::span<const int> lot_in) const {
  Cleaning cleaning;
  for (std::size_t index = 0; index < size_; ++index) {
    if (lot_in[index] == kNone) continue;
    cleaning.add(problem_, cells_[cells_of(parent) + index], lots_of(trip)[lot_in[index]].product);
  }
  return cleaning;
}

// Returns whether it found a stowage that costs less than `bound`.
bool ChangeoverPlanner::search(std::size_t width, stowage::PackingCost bound) {
  states_.assign(1, {});
  cells_.assign(first_products_.begin(), first_products_.end());
  cells_.resize(cells_of(1), kNone);
  const auto steps = static_cast<int>(
      std::clamp(kStepsPerRoute / std::max<std::int64_t>(1, std::ssize(trip_ends_)),
                 kLeastStepsPerState, kMostStepsPerState));
  std::size_t first = 0;
  for (std::size_t trip = 0; trip < trip_ends_.size(); ++trip) {
    const std::size_t end = states_.size();
    Extension extension{*this, trip, end, trip + 1 == trip_ends_.size() ? 1 : width, bound};
    for (std::size_t parent = first; parent < end; ++parent) {
      extension.parent = static_cast<int>(parent);
      steps_ +=
          std::ssize(first_products_) +
          stowage::PackingEnumerator(assigner_->compartments(), lots_of(trip), steps, extension)
              .spreading(flushes_)
              .run(states_[parent].cost);
    }
    if (states_.size() == end) extension.visit_any_packing();
    if (states_.size() == end) return false;
    first = end;
  }
  best_state_ = first;
  best_cost_ = states_[first].cost;
  return true;
}

void ChangeoverPlanner::keep_best() {
  cleanings_.resize(trip_ends_.size());
  packings_.resize(trip_ends_.size() * size_);
  std::size_t state = best_state_;
  for (std::size_t trip = trip_ends_.size(); trip-- > 0; state = states_[state].parent) {
    const std::span<const int> lot_in(&cells_[cells_of(state) + size_], size_);
    cleanings_[trip] = cleaning_of(states_[state].parent, trip, lot_in);
    const std::size_t first = trip == 0 ? 0 : trip_ends_[trip - 1];
    for (std::size_t index = 0; index < size_; ++index) {
      const int lot = lot_in[index];
      packings_[trip * size_ + index] = lot == kNone ? kNone : given_indices_[first + lot];
    }
  }
}

void ChangeoverPlanner::minimise_cleaning() {
  counts_changes_ = flushes_ = false;
  const std::int64_t before = steps_;
  [[maybe_unused]] const bool found = search(1, stowage::kNoPacking);
  assert(found);
  keep_best();
  beam_width_ = std::clamp<std::int64_t>(kStepsPerRoute / (1 + steps_ - before), 1, kWidestBeam);
  const bool may_improve =
      best_cost_ > stowage::PackingCost{} && trip_ends_.size() > 1 && beam_width_ > 1;
  if (may_improve && search(beam_width_, best_cost_)) keep_best();
  if (!may_improve || best_cost_.forbidden == 0 || assigner_->has_min_loads()) return;
  // A product in between may lift a ban.
  flushes_ = true;
  flushes_ = search(beam_width_, {best_cost_.forbidden, 0, 0});
  if (flushes_) keep_best();
}

void ChangeoverPlanner::minimise_changes() {
  minimise_cleaning();
  counts_changes_ = true;
  if (search(beam_width_, stowage::kNoPacking)) keep_best();
}

}  // namespace hpso
