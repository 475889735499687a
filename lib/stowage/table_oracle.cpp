// Keeps every state that the lots so far can leave as one bit. Taking a set of compartments lowers
// each state that contains it by the same number, so one shift serves them all. The first lot and
// the last, or the room, need no shifts: they are looked up.
#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "stowage/packing_oracle.h"
#include "stowage/state_set.h"

namespace hpso::stowage {
namespace {

// What the compartments of a state offer to one kind of product.
struct Offer {
  Quantity capacity = 0;
  Quantity smallest = std::numeric_limits<Quantity>::max();  // of those that admit it
  bool all_admit = true;
};

int members_in(int state, const Layout::Group& group) {
  return state / group.stride % (group.size() + 1);
}

std::vector<Offer> offers_to(const Layout::Kind& kind, const Layout& layout) {
  std::vector<Offer> offers(layout.state_count());
  for (std::size_t index = 0; index < layout.groups().size(); ++index) {
    const Layout::Group& group = layout.groups()[index];
    for (int state = group.stride; state < group.stride * (group.size() + 1); ++state) {
      Offer offer = offers[state - group.stride];
      if (kind.groups[index]) {
        offer.capacity += group.capacity;
        offer.smallest = group.capacity;
      } else {
        offer.all_admit = false;
      }
      offers[state] = offer;
    }
  }
  return offers;
}

// The first index in [0, count) at which `below` is false, or the last index. Free of branches,
// which a processor could not predict here.
template <class Below>
std::size_t bisect(std::size_t count, Below below) {
  std::size_t first = 0;
  while (count > 1) {
    const std::size_t half = count / 2;
    first += half & (std::size_t{0} - static_cast<std::size_t>(below(first + half - 1)));
    count -= half;
  }
  return first;
}

template <unsigned kWords>
class TableOracle final : public PackingOracle {
 public:
  explicit TableOracle(const Layout& layout) : layout_(layout), containing_(layout.state_count()) {
    find_containing();
    for (const Layout::Kind& kind : layout.kinds()) tables_.push_back(tabulate(kind));
  }

  [[nodiscard]] bool fits(std::span<const Lot> lots) const override {
    if (lots.empty()) return true;
    if (overflows(lots)) return false;
    const Rank& last = rank_of(lots.back());
    return states_after(lots.first(lots.size() - 1)).meets(last.offering);
  }

  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const override {
    if (overflows(lots)) return kNoRoom;
    const States states = states_after(lots);
    const Table& table = table_of(product);
    const std::size_t beyond = bisect(table.ranks.size(), [&](std::size_t rank) {
      return states.meets(table.ranks[rank].offering);
    });
    return beyond == 0 ? kNoRoom : table.sizes[beyond - 1];
  }

 private:
  using States = StateSet<kWords>;

  // What holds for all lots above the size before it, up to its own.
  struct Rank {
    States offering;  // the states with room for such a lot
    States left;      // the states that it can leave of an empty hold
    // The sets that take it with no compartment to spare are [first_cover, end_cover) of covers_.
    std::uint32_t first_cover = 0;
    std::uint32_t end_cover = 0;
  };

  // For one kind of product. The last rank is that of lots too large for the hold.
  struct Table {
    std::vector<Quantity> sizes;  // the capacities that sets of compartments have, rising from 0
    std::vector<Rank> ranks;
  };

  void find_containing() {
    for (int state = 0; state < layout_.state_count(); ++state) containing_[state].insert(state);
    for (const Layout::Group& group : layout_.groups()) {
      for (int state = layout_.state_count() - 1; state >= 0; --state) {
        if (members_in(state, group) == group.size()) continue;
        const States& larger = containing_[state + group.stride];
        containing_[state].insert_lowered(larger, larger, 0);
      }
    }
  }

  Table tabulate(const Layout::Kind& kind) {
    const std::vector<Offer> offers = offers_to(kind, layout_);
    Table table;
    for (const Offer& offer : offers) table.sizes.push_back(offer.capacity);
    std::sort(table.sizes.begin(), table.sizes.end());
    table.sizes.erase(std::unique(table.sizes.begin(), table.sizes.end()), table.sizes.end());
    table.sizes.push_back(std::numeric_limits<Quantity>::max());
    for (const Quantity size : table.sizes) table.ranks.push_back(rank_for(size, offers));
    return table;
  }

  Rank rank_for(Quantity size, const std::vector<Offer>& offers) {
    Rank rank;
    rank.first_cover = static_cast<std::uint32_t>(covers_.size());
    for (int state = 0; state < layout_.state_count(); ++state) {
      const Offer& offer = offers[state];
      if (offer.capacity < size) continue;
      rank.offering.insert(state);
      if (!offer.all_admit || offer.capacity - offer.smallest >= size) continue;
      rank.left.insert(layout_.state_count() - 1 - state);
      covers_.push_back(static_cast<std::uint8_t>(state));
    }
    rank.end_cover = static_cast<std::uint32_t>(covers_.size());
    return rank;
  }

  [[nodiscard]] bool overflows(std::span<const Lot> lots) const {
    Quantity total = 0;
    for (const Lot& lot : lots) total += lot.quantity;
    return total > layout_.capacity();
  }

  [[nodiscard]] const Table& table_of(int product) const {
    return tables_[layout_.kind_of(product)];
  }

  [[nodiscard]] const Rank& rank_of(const Lot& lot) const {
    const Table& table = table_of(lot.product);
    return table.ranks[bisect(table.sizes.size(),
                              [&](std::size_t rank) { return table.sizes[rank] < lot.quantity; })];
  }

  [[nodiscard]] States states_after(std::span<const Lot> lots) const {
    if (lots.empty()) return containing_.back();
    States states = rank_of(lots.front()).left;
    for (const Lot& lot : lots.subspan(1)) {
      if (lot.quantity == 0) continue;
      const Rank& rank = rank_of(lot);
      States next;
      for (std::uint32_t index = rank.first_cover; index < rank.end_cover; ++index) {
        const std::uint8_t cover = covers_[index];
        next.insert_lowered(states, containing_[cover], cover);
      }
      states = next;
    }
    return states;
  }

  const Layout& layout_;
  std::vector<States> containing_;    // per state, the states in which at least it is free
  std::vector<std::uint8_t> covers_;  // sets of compartments, numbered like states
  std::vector<Table> tables_;         // per kind
};

}  // namespace

std::unique_ptr<PackingOracle> make_table_oracle(const Layout& layout) {
  if (layout.state_count() <= 64) return std::make_unique<TableOracle<1>>(layout);
  if (layout.state_count() <= 128) return std::make_unique<TableOracle<2>>(layout);
  return std::make_unique<TableOracle<kMostTabulatedStates / 64>>(layout);
}

}  // namespace hpso::stowage
