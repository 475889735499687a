#include "search/insert/split_selector.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {
namespace {

constexpr std::size_t kMostPieces = 12;

double rate(const Insertion& offer) { return offer.cost / static_cast<double>(offer.quantity); }

// Stable, and quick on a dozen items.
void sort_by_rate(std::vector<Insertion>& offers) {
  const auto cheaper = [](const Insertion& a, const Insertion& b) {
    return a.cost * static_cast<double>(b.quantity) < b.cost * static_cast<double>(a.quantity);
  };
  for (std::size_t next = 1; next < offers.size(); ++next) {
    const Insertion moved = offers[next];
    std::size_t place = next;
    for (; place > 0 && cheaper(moved, offers[place - 1]); --place) {
      offers[place] = offers[place - 1];
    }
    offers[place] = moved;
  }
}

}  // namespace

SplitSelector::SplitSelector(const WorkingSolution& plan, LoadEvaluator& loader,
                             InsertionGenerator& market)
    : plan_(plan),
      loader_(loader),
      market_(market),
      rests_(kMostPieces * plan.setting().most_orders) {
  path_.reserve(kMostPieces);
  best_.reserve(kMostPieces);
}

Cost SplitSelector::worth_of(const Quantity* amounts) const {
  Cost worth = 0;
  for (int order = 0; order < orders_; ++order) {
    worth += worth_[order] * static_cast<double>(amounts[order]);
  }
  return worth;
}

bool SplitSelector::may_repeat(const Insertion& offer) const {
  if (offer.trip != kNone) return false;
  return offer.opening.route != kNone ||
         plan_.spare_routes(offer.opening.carrier) > std::ssize(path_);
}

std::span<const Insertion> SplitSelector::choose(const Request& request, const Cost* worth,
                                                 Cost bound) {
  best_.clear();
  bound_ = bound;
  const Insertion& whole = market_.whole();
  if (whole.cost < bound) {
    best_.push_back(whole);
    bound_ = whole.cost;
  }
  std::vector<Insertion>& parts = market_.parts();
  std::erase_if(parts, [this](const Insertion& part) { return part.cost >= bound_; });
  if (parts.empty()) return best_;

  sort_by_rate(parts);
  offers_ = parts;
  worth_ = worth;
  orders_ = plan_.setting().clients[request.customer].order_count;
  least_worth_ = kInfinity;
  for (int order = 0; order < orders_; ++order) {
    if (request.amounts[order] > 0) least_worth_ = std::min(least_worth_, worth[order]);
  }
  nodes_left_ = tuning::kCoverNodes;
  extend(0, request, 0, plan_.ledger().spare_visits(request.customer));
  return best_;
}

void SplitSelector::extend(std::size_t first, const Request& rest, Cost cost, int visits) {
  Quantity* const amounts = &rests_[path_.size() * orders_];
  for (std::size_t index = first; index < offers_.size(); ++index) {
    const Insertion& offer = offers_[index];
    const Cost least_rate = std::min(rate(offer), least_worth_);
    if (least_rate > 0 && cost + least_rate * static_cast<double>(rest.total) >= bound_) return;
    if (cost + offer.cost >= bound_ || (visits == 0 && !offer.tops_up)) continue;
    if (--nodes_left_ < 0 && !path_.empty()) return;
    // Only customers with one order borrow for a part.
    const Quantity taken =
        offer.borrows ? * amounts = std::min(rest.total, offer.quantity)
                      : loader_.take(market_.space_of(offer), rest, offer.quantity, amounts);
    if (taken <= 0) continue;
    for (int order = 0; order < orders_; ++order) {
      amounts[order] = rest.amounts[order] - amounts[order];
    }
    path_.push_back(offer);
    if (const Cost value = cost + offer.cost + worth_of(amounts); value < bound_) {
      bound_ = value;
      best_ = path_;
    }
    if (taken < rest.total && path_.size() < kMostPieces) {
      extend(may_repeat(offer) ? index : index + 1,
             {rest.customer, amounts, rest.total - taken, rest.first_choice}, cost + offer.cost,
             offer.tops_up ? visits : visits - 1);
    }
    path_.pop_back();
  }
}

}  // namespace hpso::search
