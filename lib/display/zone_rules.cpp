#include "display/zone_rules.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <limits>

#include "display/scanner.h"

namespace hpso::display {
namespace {

namespace chrono = std::chrono;

constexpr std::size_t kHeaderSize = 44;
constexpr std::size_t kTypeSize = 6;
constexpr int kDaySeconds = 86'400;

std::uint64_t big_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (const char byte : bytes.substr(at, size)) value = value * 256 + (byte & 0xFF);
  return value;
}

struct BlockSizes {
  std::size_t changes;
  std::size_t types;
  std::size_t total;  // with the header
};

// Nothing unless `bytes` hold the whole block.
std::optional<BlockSizes> read_header(std::string_view bytes, std::uint64_t time_size) {
  if (bytes.size() < kHeaderSize || !bytes.starts_with("TZif") || bytes[4] < '2') return {};
  const auto count = [&](std::size_t index) { return big_endian(bytes, 20 + 4 * index, 4); };
  const std::uint64_t total = kHeaderSize + count(0) + count(1) + count(2) * (time_size + 4) +
                              count(3) * (time_size + 1) + count(4) * kTypeSize + count(5);
  if (total > bytes.size()) return {};
  return BlockSizes{static_cast<std::size_t>(count(3)), static_cast<std::size_t>(count(4)),
                    static_cast<std::size_t>(total)};
}

// "CET" or "<+07>"
void skip_abbreviation(Scanner& in) {
  const bool bracketed = in.accept("<");
  in.rest.remove_prefix(
      std::min(in.rest.find_first_of(bracketed ? ">" : "+-,0123456789"), in.rest.size()));
  in.accept(">");
}

// "-1" or "3:30"
std::optional<int> read_seconds(Scanner& in) {
  const bool negative = in.accept("-");
  in.accept("+");
  const std::optional<int> hours = in.number(1, 3, 167);
  const std::optional<int> minutes = in.accept(":") ? in.number(1, 2, 59) : 0;
  const std::optional<int> seconds = in.accept(":") ? in.number(1, 2, 59) : 0;
  if (!hours || !minutes || !seconds) return std::nullopt;
  return (negative ? -1 : 1) * (*hours * 3600 + *minutes * 60 + *seconds);
}

// ",M3.5.0", ",J79/24" or ",0/0"
bool read_change(Scanner& in, YearlyRule::Change& change) {
  if (!in.accept(",")) return false;
  if (in.accept("m")) {
    change.month = in.number(1, 2, 12).value_or(0);
    change.week = in.accept(".") ? in.number(1, 1, 5).value_or(0) : 0;
    change.day = in.accept(".") ? in.number(1, 1, 6).value_or(-1) : -1;
    if (change.month == 0 || change.week == 0) return false;
  } else {
    change.skips_leap_day = in.accept("j");
    change.day = in.number(1, 3, 365).value_or(-1) - (change.skips_leap_day ? 1 : 0);
  }
  const std::optional<int> seconds = in.accept("/") ? read_seconds(in) : 7200;
  change.seconds = seconds.value_or(0);
  return change.day >= 0 && seconds;
}

std::int64_t local_time_of(const YearlyRule::Change& change, chrono::year year) {
  chrono::sys_days day;
  if (change.month == 0) {
    constexpr int kFirstOfMarch = 59;
    const bool skips = change.skips_leap_day && year.is_leap() && change.day >= kFirstOfMarch;
    day = chrono::sys_days(year / 1 / 1) + chrono::days(change.day + (skips ? 1 : 0));
  } else {
    const chrono::weekday weekday(change.day);
    day = change.week == 5 ? chrono::sys_days(year / change.month / weekday[chrono::last])
                           : chrono::sys_days(year / change.month / weekday[change.week]);
  }
  return std::int64_t{day.time_since_epoch().count()} * kDaySeconds + change.seconds;
}

}  // namespace

std::optional<YearlyRule> YearlyRule::read(std::string_view text) {
  Scanner in{text};
  YearlyRule rule;
  skip_abbreviation(in);
  // POSIX counts the hours west of Greenwich.
  const std::optional<int> west = read_seconds(in);
  if (!west) return std::nullopt;
  rule.standard_offset = -*west;
  if (in.rest.empty()) return rule;
  skip_abbreviation(in);
  const std::optional<int> summer = in.rest.starts_with(',') ? *west - 3600 : read_seconds(in);
  if (!summer || !read_change(in, rule.summer_starts) || !read_change(in, rule.summer_ends)) {
    return std::nullopt;
  }
  rule.summer_offset = -*summer;
  return rule;
}

int YearlyRule::offset_at(std::int64_t instant) const {
  if (!summer_offset) return standard_offset;
  const chrono::sys_days day(chrono::days(static_cast<int>(instant / kDaySeconds)));
  const chrono::year year = chrono::year_month_day(day).year();
  std::int64_t latest = std::numeric_limits<std::int64_t>::min();
  int offset = standard_offset;
  const auto consider = [&](std::int64_t change, int offset_after) {
    if (change > instant || change < latest) return;
    latest = change;
    offset = offset_after;
  };
  for (const int step : {-1, 0, 1}) {
    const chrono::year near = year + chrono::years(step);
    consider(local_time_of(summer_starts, near) - standard_offset, *summer_offset);
    consider(local_time_of(summer_ends, near) - *summer_offset, standard_offset);
  }
  return offset;
}

std::optional<ZoneRules> ZoneRules::read_file(std::string_view bytes) {
  const std::optional<BlockSizes> first = read_header(bytes, 4);
  return first ? read_block(bytes.substr(first->total)) : std::nullopt;
}

std::optional<ZoneRules> ZoneRules::read_block(std::string_view bytes) {
  const std::optional<BlockSizes> sizes = read_header(bytes, 8);
  if (!sizes) return std::nullopt;
  const std::size_t indices = kHeaderSize + 8 * sizes->changes;
  const std::size_t types = indices + sizes->changes;
  ZoneRules rules;
  const auto add_offset = [&](std::size_t type) {
    if (type >= sizes->types) return false;
    const auto offset = static_cast<std::int32_t>(big_endian(bytes, types + type * kTypeSize, 4));
    rules.offsets_.push_back(offset);
    return offset > -kDaySeconds && offset < kDaySeconds;
  };
  if (!add_offset(0)) return std::nullopt;
  for (std::size_t i = 0; i < sizes->changes; ++i) {
    rules.changes_.push_back(static_cast<std::int64_t>(big_endian(bytes, kHeaderSize + 8 * i, 8)));
    if (!add_offset(bytes[indices + i] & 0xFF)) return std::nullopt;
  }
  const std::string_view footer = bytes.substr(sizes->total);
  const bool whole = footer.size() >= 2 && footer.front() == '\n' && footer.back() == '\n';
  if (!whole || !std::ranges::is_sorted(rules.changes_)) return std::nullopt;
  if (footer.size() == 2) return rules;
  rules.yearly_ = YearlyRule::read(footer.substr(1, footer.size() - 2));
  return rules.yearly_ ? std::optional(std::move(rules)) : std::nullopt;
}

int ZoneRules::offset_at(std::int64_t instant) const {
  const auto next = std::ranges::upper_bound(changes_, instant);
  if (next == changes_.end() && yearly_) return yearly_->offset_at(instant);
  return offsets_[next - changes_.begin()];
}

}  // namespace hpso::display
