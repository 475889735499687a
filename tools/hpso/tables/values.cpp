#include "tables/values.h"

#include <algorithm>
#include <cmath>

#include "text/strings.h"

namespace hpso::cli {
namespace {

bool is_one_of(std::string_view word, std::string_view words) {
  const auto list = split(words, " ");
  return std::find(list.begin(), list.end(), word) != list.end();
}

std::nullopt_t not_a_number(const Cell& cell, std::string_view part) {
  const Column& column = cell.column();
  const bool guessed = column.field == Field::kProductQuantity;
  return cell.error(
      quote(part) + " is not a number" +
      (guessed ? "; if this column is no product, pass --column " + quote(column.header + "=ignore")
               : ""));
}

std::optional<double> settled_value(const Cell& cell, std::string_view part,
                                    const WrittenNumber& number) {
  if (!number.valid()) return not_a_number(cell, part);
  if (!number.ambiguous()) return number.with_point ? number.with_point : number.with_comma;
  const auto mark = cell.table().decimal_mark(cell.column().field);
  if (mark) return mark == DecimalMark::kPoint ? number.with_point : number.with_comma;
  return cell.error(quote(part) + " is ambiguous: pass --decimal-mark point for " +
                    number_text(*number.with_point) + ", or --decimal-mark comma for " +
                    number_text(*number.with_comma));
}

// A cell may repeat the header's unit or the instance's, or name one that is known.
bool is_usable(const Unit& unit, const Column& column, const UnitBook& units) {
  const std::string top = fold(unit.top);
  return suits(unit, column.dimension) ||
         (unit.per.empty() && !top.empty() &&
          (top == fold(column.unit.top) || top == fold(units.name(column.dimension.top))));
}

std::optional<UnitBook::Ratio> ratio_for(const Cell& cell, Measure measure, const std::string& name,
                                         UnitBook& units) {
  if (measure == Measure::kNone || name.empty()) return UnitBook::Ratio{};
  if (const auto ratio = units.ratio(measure, name)) return ratio;
  const bool weight = cell.column().field == Field::kPayload;
  return cell.error(quote(name) + " cannot be converted to " + quote(units.name(measure)) +
                    ", which the other values are in" +
                    (weight ? "; give each product's density in a products table" : ""));
}

std::optional<double> converted(const Cell& cell, double value, const Unit& unit, UnitBook& units) {
  const Dimension dimension = cell.column().dimension;
  if (unit.top.empty() && value != 0 && units.first_bare_value(dimension.top).empty()) {
    units.first_bare_value(dimension.top) = cell.where() + ": ";
  }
  const auto top = ratio_for(cell, dimension.top, unit.top, units);
  const auto per = ratio_for(cell, dimension.per, unit.per, units);
  if (!top || !per) return std::nullopt;
  return value * (top->from * per->to) / (top->to * per->from);
}

}  // namespace

bool is_dash(std::string_view text) { return text == "-" || text == "\u2013" || text == "\u2014"; }

std::optional<double> read_number(const Cell& cell, UnitBook& units) {
  return read_number(cell, cell.text(), units);
}

std::optional<double> read_number(const Cell& cell, std::string_view part, UnitBook& units) {
  if (part.empty() || is_dash(part)) return std::nullopt;
  const Column& column = cell.column();
  if (column.dimension.top == Measure::kTime) {
    if (const auto seconds = read_hours_and_minutes(part))
      return converted(cell, *seconds, {"s", ""}, units);
  }
  const WrittenNumber number = read_written_number(part);
  Unit unit = read_unit(number.unit);
  if (!number.unit.empty() && !is_usable(unit, column, units)) return not_a_number(cell, part);
  const auto value = settled_value(cell, part, number);
  if (!value) return std::nullopt;
  if (*value < 0 && column.field != Field::kX && column.field != Field::kY) {
    return cell.error(quote(part) + " is negative");
  }
  if (unit.top.empty()) unit.top = column.unit.top;
  if (unit.per.empty()) unit.per = column.unit.per;
  return converted(cell, *value, unit, units);
}

std::optional<double> read_degrees(const Cell& cell) {
  if (!cell) return std::nullopt;
  const WrittenNumber number = read_written_number(replace_all(cell.text(), "°", ""));
  const bool latitude = cell.column().field == Field::kLatitude;
  const std::string side = fold(number.unit);
  const bool negated = side == (latitude ? "s" : "w");
  // "7.250" is no number of thousands here.
  const auto value =
      number.ambiguous() && std::abs(*number.with_point) > std::abs(*number.with_comma)
          ? number.with_comma
          : (number.with_point ? number.with_point : number.with_comma);
  const int limit = latitude ? 90 : 180;
  if (!value || std::abs(*value) > limit ||
      !(side.empty() || (*value >= 0 && (negated || side == (latitude ? "n" : "e"))))) {
    return cell.error(quote(cell.text()) + " is not in decimal degrees from -" +
                      std::to_string(limit) + " to " + std::to_string(limit));
  }
  return negated ? -*value : *value;
}

std::optional<int> read_count(const Cell& cell) {
  if (cell.text().empty() || is_dash(cell.text())) return std::nullopt;
  const WrittenNumber number = read_written_number(cell.text());
  if (!number.unit.empty()) return not_a_number(cell, cell.text());
  const auto value = settled_value(cell, cell.text(), number);
  if (!value) return std::nullopt;
  if (*value < 0 || *value > 1e9 || *value != std::floor(*value)) {
    return cell.error(quote(cell.text()) + " is not a whole number from 0 to a billion");
  }
  return static_cast<int>(*value);
}

std::optional<bool> read_flag(const Cell& cell) {
  if (!cell) return std::nullopt;
  const std::string word = fold(cell.text());
  if (is_one_of(word, "yes y true t 1 x ja wahr oui vrai ya")) return true;
  if (is_dash(word) || is_one_of(word, "no n false f 0 nein falsch non faux tidak")) return false;
  return cell.error(quote(cell.text()) + " is neither yes nor no");
}

std::optional<Moment> read_moment(const Cell& cell, std::string_view part) {
  const WrittenMoment moment = read_written_moment(part);
  if (!moment.ambiguous()) return moment.day_first ? moment.day_first : moment.month_first;
  const auto order = cell.table().date_order();
  if (!order) {
    cell.error(quote(part) + " is ambiguous: pass --date-order dmy for " +
               date_text(*moment.day_first->day) + ", or --date-order mdy for " +
               date_text(*moment.month_first->day));
  }
  return order == DateOrder::kMonthFirst ? moment.month_first : moment.day_first;
}

void adopt_header_units(Table& table, UnitBook& units) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    const Dimension dimension = column.dimension;
    if (dimension.top == Measure::kNone) continue;
    if (!column.unit.top.empty()) units.ratio(dimension.top, column.unit.top);
    if (!column.unit.per.empty() && dimension.per == Measure::kNone) {
      table.notes().warn(table.where_header(i) +
                         ": the values count once for the whole plan, not per " +
                         printable(column.unit.per));
    }
    if (dimension.per == Measure::kTime && column.unit.per.empty() &&
        units.chosen(Measure::kTime) && units.name(Measure::kTime) != "h") {
      table.notes().warn(
          table.where_header(i) + ": read as per " + units.name(Measure::kTime) +
          "; if it is per hour, say so in the header, as in \"(km/h)\" or \"(t/h)\"");
    }
  }
}

}  // namespace hpso::cli
