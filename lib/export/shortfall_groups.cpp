#include "export/shortfall_groups.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>

#include "export/ordering.h"

namespace hpso::output {
namespace {

// Up to this many sentences with different figures are worth reading one by one.
constexpr std::size_t kMostKeptApart = 3;

// A reason, cut at what may differ between shortfalls of one kind: its own ids, and figures.
struct ReasonParts {
  std::vector<std::string_view> words;  // one more than values, which stand between them
  std::vector<std::string_view> values;
};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_word_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_';
}

// Nothing for a date or a clock time.
std::optional<double> decimal_number(std::string_view text) {
  double digits = 0;
  double divisor = 0;
  for (const char c : text) {
    if (c == '.' && divisor == 0) {
      divisor = 1;
      continue;
    }
    if (!is_digit(c)) return std::nullopt;
    digits = 10 * digits + (c - '0');
    divisor *= 10;
  }
  return digits / std::max(1.0, divisor);
}

// The length of `id` at the start of `text`, with its quotes; 0 unless it stands there whole.
std::size_t id_length(std::string_view text, const std::string& id) {
  if (text.starts_with('"') && text.substr(1).starts_with(id + '"')) return id.size() + 2;
  const bool whole =
      text.starts_with(id) && (text.size() == id.size() || !is_word_character(text[id.size()]));
  return whole ? id.size() : 0;
}

// Of a number, a date, a clock time or a date with its clock time at the start of `text`.
std::size_t figure_length(std::string_view text) {
  if (text.empty() || !is_digit(text[0])) return 0;
  const std::size_t length =
      text.substr(0, text.find_first_not_of("0123456789.:-")).find_last_of("0123456789") + 1;
  const std::string_view rest = text.substr(length);
  const bool has_clock = length == 10 && text[4] == '-' && rest.size() > 3 && rest[3] == ':';
  return has_clock ? length + 1 + figure_length(rest.substr(1)) : length;
}

std::size_t customer_length(std::string_view text, const std::string& id, const Catalog& catalog) {
  return std::max(id_length(text, id), id_length(text, catalog.site_name(id)));
}

ReasonParts cut_reason(const v1::Shortfall& shortfall, const Catalog& catalog) {
  const std::string_view reason = shortfall.reason();
  ReasonParts parts;
  std::size_t word_start = 0;
  for (std::size_t at = 0; at < reason.size(); ++at) {
    if (at > 0 && is_word_character(reason[at - 1])) continue;
    const std::string_view rest = reason.substr(at);
    const std::size_t length =
        std::max({figure_length(rest), customer_length(rest, shortfall.customer(), catalog),
                  id_length(rest, shortfall.product())});
    if (length == 0) continue;
    parts.words.push_back(reason.substr(word_start, at - word_start));
    parts.values.push_back(rest.substr(0, length));
    word_start = at + length;
    at = word_start - 1;
  }
  parts.words.push_back(reason.substr(word_start));
  return parts;
}

bool is_required(const Catalog& catalog, const v1::Shortfall& shortfall) {
  const v1::Demand* demand =
      find_demand(catalog.customer(shortfall.customer()), shortfall.product());
  if (demand == nullptr || !demand->has_shortfall_cost()) return true;
  constexpr double kHalfQuantum = 5e-7;
  return demand->min_quantity() > 0 && !demand->has_tank() &&
         shortfall.quantity() > demand->quantity() - demand->min_quantity() + kHalfQuantum;
}

class ShortfallGrouper {
 public:
  ShortfallGrouper(const Catalog& catalog, const v1::Solution& plan)
      : catalog_(catalog), plan_(plan) {
    std::map<std::tuple<bool, int, std::vector<std::string_view>>, std::size_t> index;
    for (const v1::Shortfall& shortfall : plan.shortfalls()) {
      const int member = static_cast<int>(parts_.size());
      const ReasonParts& parts = parts_.emplace_back(cut_reason(shortfall, catalog));
      const bool required = is_required(catalog, shortfall);
      const auto [found, is_new] =
          index.try_emplace({required, shortfall.code(), parts.words}, alike_.size());
      if (is_new) alike_.push_back({required, "", {}});
      alike_[found->second].members.push_back(member);
    }
  }

  std::vector<ShortfallGroup> groups() && {
    std::vector<ShortfallGroup> groups;
    for (ShortfallGroup& group : alike_) {
      word_reason(group);
      if (!group.figures_differ || group.members.size() > kMostKeptApart) {
        groups.push_back(std::move(group));
        continue;
      }
      for (const int member : group.members) {
        groups.push_back({group.required, plan_.shortfalls(member).reason(), {member}});
      }
    }
    for (ShortfallGroup& group : groups) {
      for (const int member : group.members) group.quantity += plan_.shortfalls(member).quantity();
    }
    return in_order_of(std::move(groups), [](const ShortfallGroup& group) {
      return std::pair(group.required ? 0.0 : 1.0, -static_cast<double>(group.members.size()));
    });
  }

 private:
  void word_reason(ShortfallGroup& group) const {
    const ReasonParts& first = parts_[group.members[0]];
    for (std::size_t slot = 0; slot < first.values.size(); ++slot) {
      const std::optional<std::string_view> value = common_value(group.members, slot);
      group.figures_differ |= !value;
      group.reason += first.words[slot];
      group.reason += value ? std::string(*value) : range_text(group.members, slot);
    }
    group.reason += first.words.back();
  }

  [[nodiscard]] std::string range_text(const std::vector<int>& members, std::size_t slot) const {
    std::vector<std::pair<double, std::string_view>> numbers;
    for (const int member : members) {
      const std::string_view text = parts_[member].values[slot];
      const std::optional<double> number = decimal_number(text);
      if (!number) return "...";
      numbers.emplace_back(*number, text);
    }
    const auto [least, most] = std::ranges::minmax(numbers);
    return std::string(least.second) + " to " + std::string(most.second);
  }

  [[nodiscard]] std::optional<std::string_view> common_value(const std::vector<int>& members,
                                                             std::size_t slot) const {
    const std::string_view first = parts_[members[0]].values[slot];
    bool same = true;
    bool customers = true;
    bool products = true;
    for (const int member : members) {
      const std::string_view value = parts_[member].values[slot];
      same &= value == first;
      customers &=
          customer_length(value, plan_.shortfalls(member).customer(), catalog_) == value.size();
      products &= id_length(value, plan_.shortfalls(member).product()) == value.size();
    }
    if (same) return first;
    if (customers) return "the customer";
    if (products) return "the product";
    return std::nullopt;
  }

  const Catalog& catalog_;
  const v1::Solution& plan_;
  std::vector<ReasonParts> parts_;
  std::vector<ShortfallGroup> alike_;
};

}  // namespace

std::vector<ShortfallGroup> group_shortfalls(const Catalog& catalog, const v1::Solution& plan) {
  return ShortfallGrouper(catalog, plan).groups();
}

}  // namespace hpso::output
