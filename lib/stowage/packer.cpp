#include "stowage/packer.h"

#include <algorithm>
#include <tuple>

namespace hpso::stowage {

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): see the arrays' comment
Packer::Packer(const Layout& layout, std::span<const Lot> lots, int steps, int skipped)
    : layout_(layout), steps_(steps), free_capacity_(layout.capacity()) {
  const std::vector<Layout::Group>& groups = layout.groups();
  for (std::size_t group = 0; group < groups.size(); ++group) {
    free_[group] = groups[group].size();
    free_count_ += free_[group];
  }
  state_ = layout.state_count() - 1;

  for (int index = 0; index < static_cast<int>(lots.size()); ++index) {
    const Lot& lot = lots[index];
    if (lot.quantity <= 0 || index == skipped) continue;
    const int kind = layout.kind_of(lot.product);
    too_much_ = item_count_ == free_count_ || lot.quantity > layout.kinds()[kind].capacity;
    if (too_much_) return;
    const Quantity granule = layout.granule();
    const Quantity rounded = (lot.quantity + granule - 1) / granule * granule;
    items_[item_count_++] = {std::max(rounded, groups.back().capacity), 0, kind, index};
  }

  // Lots with little choice come first: those that few compartments admit, then the small ones.
  const auto key = [&](const Item& item) {
    return std::tuple(layout.kinds()[item.kind].capacity, item.need, item.kind, item.lot);
  };
  std::sort(items_.begin(), items_.begin() + item_count_,
            [&](const Item& a, const Item& b) { return key(a) < key(b); });
  for (int item = item_count_ - 1; item > 0; --item) {
    items_[item - 1].need_after = items_[item].need_after + items_[item].need;
  }
}

Quantity Packer::search(int product, Quantity enough) {
  if (too_much_) return kNoRoom;
  if (product != kNone) wanted_ = &layout_.kinds()[layout_.kind_of(product)];
  room_ = wanted_ != nullptr ? wanted_->capacity : free_capacity_;
  enough_ = enough;
  place(0);
  return best_;
}

std::vector<int> Packer::packing() const {
  std::vector<int> lot_in(layout_.compartment_count(), kNone);
  std::vector<int> used(layout_.groups().size());
  for (const Choice& choice : std::span(choices_).first(choice_count_)) {
    lot_in[layout_.groups()[choice.group].members[used[choice.group]++]] = items_[choice.item].lot;
  }
  return lot_in;
}

bool Packer::place(int item) {
  if (item == item_count_) return record_packing();
  if (!may_improve(item, items_[item].need) || !first_visit(item)) return false;
  Quantity offered = 0;
  for (int group = 0; group < static_cast<int>(layout_.groups().size()); ++group) {
    if (admits(item, group)) offered += free_[group] * layout_.groups()[group].capacity;
  }
  return cover(item, 0, items_[item].need, offered);
}

// Gives the item further compartments, largest first, for the `need` that it still has. Those from
// `first_group` on have `offered` for it in all.
bool Packer::cover(int item, int first_group, Quantity need, Quantity offered) {
  if (!layout_.exact() && --steps_ < 0) return true;
  const std::vector<Layout::Group>& groups = layout_.groups();
  const int group_count = static_cast<int>(groups.size());

  int group = first_group;
  for (; group < group_count && groups[group].capacity >= need; ++group) {
    if (admits(item, group)) offered -= free_[group] * groups[group].capacity;
  }
  if (finish_cover(item, first_group, group)) return true;

  for (; group < group_count && offered >= need; ++group) {
    if (free_[group] == 0 || !admits(item, group)) continue;
    const Quantity capacity = groups[group].capacity;
    take(item, group);
    if (may_improve(item, need - capacity) &&
        cover(item, group, need - capacity, offered - capacity)) {
      return true;
    }
    put_back();
    offered -= free_[group] * capacity;
  }
  return false;
}

// Ends the item with one compartment of the given groups. Only a family's smallest is worth a try:
// whatever would use that one can use a larger one instead.
bool Packer::finish_cover(int item, int first_group, int end_group) {
  std::bitset<limits::kCompartments> tried;
  for (int group = end_group - 1; group >= first_group; --group) {
    const int family = layout_.groups()[group].family;
    if (free_[group] == 0 || tried[family] || !admits(item, group)) continue;
    tried[family] = true;
    take(item, group);
    if (place(item + 1)) return true;
    put_back();
    if (layout_.kinds().size() == 1) break;
  }
  return false;
}

bool Packer::record_packing() {
  best_ = std::max(best_, room_);
  return best_ >= enough_;
}

bool Packer::admits(int item, int group) const {
  return layout_.kinds()[items_[item].kind].groups[group];
}

// Whether a better packing may follow, when the item still has `need`.
bool Packer::may_improve(int item, Quantity need) const {
  return item_count_ - item <= free_count_ && room_ > best_ &&
         free_capacity_ - need - items_[item].need_after > best_;
}

// A state that was met before with the same item can lead to nothing new.
bool Packer::first_visit(int item) {
  if (!layout_.exact()) return true;
  const int words = (layout_.state_count() + 63) / 64;
  if ((item + 1) * words > kVisitWords) return true;
  const auto row = std::span(visited_).subspan(static_cast<std::size_t>(item) * words, words);
  if (item == items_visited_) {
    std::fill(row.begin(), row.end(), 0);
    ++items_visited_;
  }
  std::uint64_t& word = row[state_ / 64];
  const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(state_) % 64U);
  const bool first = (word & bit) == 0;
  word |= bit;
  return first;
}

void Packer::take(int item, int group) {
  choices_[choice_count_++] = {group, item};
  change_free(group, -1);
}

void Packer::put_back() { change_free(choices_[--choice_count_].group, 1); }

void Packer::change_free(int group, int change) {
  const Layout::Group& changed = layout_.groups()[group];
  free_[group] += change;
  free_count_ += change;
  state_ += change * changed.stride;
  free_capacity_ += change * changed.capacity;
  if (wanted_ == nullptr || wanted_->groups[group]) room_ += change * changed.capacity;
}

}  // namespace hpso::stowage
