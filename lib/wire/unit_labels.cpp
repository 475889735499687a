// The units and the clock in which messages are written.
#include <array>
#include <chrono>
#include <optional>
#include <utility>

#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

// Reads `time_zero`: a date, a time of day, or both with an optional offset from UTC.
class TimeZeroParser {
 public:
  explicit TimeZeroParser(std::string_view text) : rest_(text) {}

  // False if the text is something else.
  bool parse(UnitLabels& labels) {
    skip_spaces();
    labels.has_date = rest_.size() > 4 && rest_[4] == '-';
    if (labels.has_date) {
      if (!read_date(labels)) return false;
      const bool has_time = accept("t");
      skip_spaces();
      if (!has_time && rest_.empty()) return true;
    }
    if (!read_time_of_day(labels)) return false;
    skip_spaces();
    if (labels.has_date && !rest_.empty() && !read_offset(labels)) return false;
    skip_spaces();
    return rest_.empty();
  }

 private:
  void skip_spaces() {
    while (accept(" ")) continue;
  }

  // In either case of letters.
  bool accept(std::string_view lower_case) {
    if (rest_.size() < lower_case.size()) return false;
    for (std::size_t index = 0; index < lower_case.size(); ++index) {
      const char given = rest_[index];
      const bool is_capital = given >= 'A' && given <= 'Z';
      if ((is_capital ? given - 'A' + 'a' : given) != lower_case[index]) return false;
    }
    rest_.remove_prefix(lower_case.size());
    return true;
  }

  [[nodiscard]] bool at_digit() const {
    return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9';
  }

  std::optional<int> number(int least_digits, int most_digits, int largest) {
    int value = 0;
    int digits = 0;
    for (; digits < most_digits && at_digit(); ++digits) {
      value = 10 * value + (rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    if (digits < least_digits || value > largest) return std::nullopt;
    return value;
  }

  bool read_date(UnitLabels& labels) {
    const std::optional<int> year = number(4, 4, 9999);
    const std::optional<int> month = accept("-") ? number(2, 2, 12) : std::nullopt;
    const std::optional<int> day = accept("-") ? number(2, 2, 31) : std::nullopt;
    if (!year || !month || !day) return false;
    const std::chrono::year_month_day date = std::chrono::year(*year) / *month / *day;
    if (!date.ok()) return false;
    const auto days = std::chrono::sys_days(date).time_since_epoch().count();
    labels.seconds_at_zero = 86'400 * static_cast<double>(days);
    return true;
  }

  bool read_time_of_day(UnitLabels& labels) {
    const std::optional<int> hour = number(1, 2, 23);
    const std::optional<int> minute = accept(":") ? number(2, 2, 59) : std::nullopt;
    const std::optional<int> second = accept(":") ? number(2, 2, 60) : 0;
    if (!hour || !minute || !second) return false;
    labels.seconds_at_zero += 3600 * *hour + 60 * *minute + *second;
    if (!accept(".")) return true;
    for (double place = 0.1; at_digit(); rest_.remove_prefix(1)) {
      labels.seconds_at_zero += place * (rest_[0] - '0');
      place /= 10;
    }
    return true;
  }

  bool read_offset(UnitLabels& labels) {
    labels.utc_offset = "+00:00";
    if (accept("z") || accept("utc")) return true;
    labels.utc_offset[0] = rest_[0];
    if (!accept("+") && !accept("-")) return false;
    labels.utc_offset.replace(1, 2, rest_.substr(0, 2));
    if (!number(2, 2, 23)) return false;
    if (!accept(":") && !at_digit()) return true;
    labels.utc_offset.replace(4, 2, rest_.substr(0, 2));
    return number(2, 2, 59).has_value();
  }

  std::string_view rest_;
};

double seconds_in(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, double>, 4> kUnits{
      {{"s", 1}, {"min", 60}, {"h", 3600}, {"d", 86'400}}};
  for (const auto& [name, seconds] : kUnits) {
    if (name == unit) return seconds;
  }
  return 0;
}

// A long label would swamp every message that has a figure.
std::string short_label(const std::string& label) { return label.size() <= 32 ? label : ""; }

}  // namespace

void read_unit_labels(InstanceReader& reader) {
  const v1::Units& given = reader.instance.units();
  UnitLabels& labels = reader.problem.labels;
  labels.quantity = short_label(given.quantity());
  labels.distance = short_label(given.distance());
  labels.time = short_label(given.time());
  labels.currency = short_label(given.currency());
  labels.weight = short_label(given.weight());
  labels.seconds_per_time = seconds_in(given.time());
  if (given.time_zero().empty()) return;

  const auto warn = [&](std::string message) {
    reader.findings.warn(Diagnostic::CODE_UNREADABLE_TIME_ZERO, Path("units").field("time_zero"),
                         std::move(message));
  };
  UnitLabels dated = labels;
  if (!TimeZeroParser(given.time_zero()).parse(dated)) {
    warn(
        in_quotes(given.time_zero()) +
        R"( is not a date and time such as "2026-03-13T06:00+01:00", so times are shown without it)");
  } else if (labels.seconds_per_time == 0) {
    warn(R"(needs a units.time of "s", "min", "h" or "d", so times are shown as plain numbers)");
  } else {
    // The library has no zone data. With its offset, a time is right after a change of clocks too.
    if (given.time_zone().empty()) dated.utc_offset.clear();
    labels = std::move(dated);
  }
}

}  // namespace hpso::wire
