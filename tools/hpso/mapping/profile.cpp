#include "mapping/profile.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "tables/ranges.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

bool is_plain_number(const WrittenNumber& number) {
  const Unit unit = read_unit(number.unit);
  return number.valid() &&
         (number.unit.empty() || is_unit_of_any_measure(unit.top) || is_one_of(number.unit, "% °"));
}

bool is_dotted_clock(std::string_view text) {
  const auto parts = split(text, ".");
  return parts.size() == 2 && parts[0].size() <= 2 && all_digits(parts[0]) &&
         to_number(parts[0]) <= 24 && is_one_of(parts[1], "00 15 30 45");
}

bool is_time_range(const std::string& text) {
  const std::vector<std::string> ends = window_ends(text);
  return !ends.empty() && std::ranges::all_of(ends, [](const std::string& end) {
    return read_written_moment(end).valid() || is_dotted_clock(end);
  });
}

bool is_list_of_sizes(const std::string& text) {
  const std::string plain = replace_all(text, "×", "x");
  const auto pieces = split(plain, "+|;/x*");
  return pieces.size() > 1 && std::ranges::all_of(pieces, [](std::string_view piece) {
           return is_plain_number(read_written_number(piece));
         });
}

// They have many decimals. "8.000/6.000" and "8.5/6.5" are lists of sizes.
bool is_pair_of_degrees(const std::string& text) {
  const std::vector<std::string> halves = two_degrees(text);
  return !halves.empty() && std::ranges::all_of(halves, [](const std::string& half) {
    const std::size_t mark = half.find_first_of(".,");
    return mark <= 4 && half.size() > mark + 3 && !read_written_number(half).ambiguous();
  });
}

class Profiler {
 public:
  ColumnProfile run(const Table& table, std::size_t column) {
    constexpr std::size_t kMostRows = 2000;
    const Column written = plain_column(table.columns()[column].header);
    profile_.unit = written.unit.completed_by(trailing_unit(written.name));
    const std::size_t rows = std::min(table.rows().size(), kMostRows);
    std::size_t filled = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      const Cell cell = table.rows()[i].at(column);
      if (!cell || is_dash(cell.peek())) continue;
      ++filled;
      if (profile_.values.insert(fold(cell.peek())).second && profile_.samples.size() < 3)
        profile_.samples.push_back(cell.peek());
      ++counts_[classify(cell)];
    }
    if (filled == 0) return profile_;
    const auto most = std::ranges::max_element(counts_);
    profile_.content = static_cast<ColumnProfile::Content>(most - counts_.begin());
    // A vehicle with one compartment has no list.
    if (counts_[ColumnProfile::kListsOfSizes] > 0 && counts_[ColumnProfile::kWords] == 0 &&
        profile_.content == ColumnProfile::kNumbers)
      profile_.content = ColumnProfile::kListsOfSizes;
    profile_.is_full = 3 * filled >= 2 * rows;
    profile_.is_unique = profile_.is_full && profile_.values.size() == filled;
    profile_.has_digits = 2 * with_digits_ > filled;
    profile_.may_be_degrees = profile_.content == ColumnProfile::kNumbers && 2 * degrees_ > filled;
    profile_.may_be_dotted_clock = dotted_ == filled;
    std::ranges::sort(sizes_);
    if (!sizes_.empty()) profile_.median = sizes_[sizes_.size() / 2];
    return profile_;
  }

 private:
  ColumnProfile::Content classify(const Cell& cell) {
    const std::string& text = cell.peek();
    with_digits_ += std::ranges::any_of(text, is_digit) ? 1 : 0;
    if (const WrittenNumber number = cell.number();
        is_plain_number(number) && !looks_like_code(text)) {
      add_number(text, number);
      return ColumnProfile::kNumbers;
    }
    if (is_pair_of_degrees(text)) return ColumnProfile::kPairsOfDegrees;
    const WrittenMoment written = read_written_moment(text);
    const Moment moment = written.day_first.value_or(written.month_first.value_or(Moment{}));
    if (is_time_range(text) && !(moment.day && moment.utc_offset)) {
      dotted_ += is_dotted_clock(window_ends(text)[0]) ? 1 : 0;
      return ColumnProfile::kTimeRanges;
    }
    if (!written.valid())
      return is_list_of_sizes(text) ? ColumnProfile::kListsOfSizes : ColumnProfile::kWords;
    profile_.needs_date_order = profile_.needs_date_order || written.ambiguous();
    if (!written.day_first || !written.month_first)
      profile_.date_orders.insert(written.day_first ? DateOrder::kDayFirst
                                                    : DateOrder::kMonthFirst);
    sizes_.push_back(moment.day.value_or(0) * kSecondsInDay + moment.seconds.value_or(0));
    return moment.day && moment.seconds.value_or(0) == 0 ? ColumnProfile::kDates
                                                         : ColumnProfile::kClockTimes;
  }

  void add_number(const std::string& text, const WrittenNumber& number) {
    if (profile_.unit.empty()) profile_.unit = read_unit(number.unit);
    profile_.needs_mark = profile_.needs_mark || number.ambiguous();
    if (!number.with_point || !number.with_comma)
      profile_.marks.insert(number.with_point ? DecimalMark::kPoint : DecimalMark::kComma);
    const double either = number.with_point.value_or(number.with_comma.value_or(0));
    const double value = std::min(std::abs(either), std::abs(number.with_comma.value_or(either)));
    const std::size_t mark = text.find_last_of(".,");
    degrees_ += mark != std::string::npos && value <= 180 && number.unit.size() <= 2 &&
                        !is_dotted_clock(text)
                    ? 1
                    : 0;
    dotted_ += is_dotted_clock(text) ? 1 : 0;
    profile_.largest = std::max(profile_.largest, value);
    sizes_.push_back(value);
  }

  ColumnProfile profile_;
  std::array<std::size_t, ColumnProfile::kListsOfSizes + 1> counts_{};
  std::vector<double> sizes_;
  std::size_t with_digits_ = 0, degrees_ = 0, dotted_ = 0;
};

}  // namespace

bool ColumnProfile::has_unit_of(Measure top, Measure per) const {
  // A price may be in any currency, or name none.
  const bool money =
      top == Measure::kMoney && per != Measure::kNone && !is_unit_of_any_measure(unit.top);
  return (money || is_known_unit(unit.top, top)) &&
         (per == Measure::kNone ? unit.per.empty() : is_known_unit(unit.per, per));
}

std::size_t ColumnProfile::shared_values(const ColumnProfile& other) const {
  return std::ranges::count_if(
      values, [&](const std::string& value) { return other.values.contains(value); });
}

ColumnProfile profile_column(const Table& table, std::size_t column) {
  return Profiler().run(table, column);
}

}  // namespace hpso::cli
