#include "tables/values.h"

#include <algorithm>
#include <cmath>

#include "text/strings.h"

namespace hpso::cli {
namespace {

std::nullopt_t not_a_number(const Cell& cell, std::string_view part) {
  const Column& column = cell.column();
  const bool guessed = column.field == Field::kProductQuantity;
  const WrittenNumber number = cell.number(part);
  const bool has_unit = number.valid() && column.dimension.top != Measure::kNone;
  return cell.error(
      quote(part) + " is not a number" +
      (has_unit ? ": " + quote(number.unit) + " is no unit that is known for this column" : "") +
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
                                         UnitBook& units, const Density* density) {
  if (measure == Measure::kNone || name.empty()) return UnitBook::Ratio{};
  if (const auto ratio = units.ratio(measure, name)) return ratio;
  if (measure == Measure::kQuantity && density != nullptr) {
    if (const auto ratio = units.ratio_by_density(name, *density)) return ratio;
  }
  const std::string& own = units.name(measure);
  const bool mass_and_volume =
      (is_mass_unit(name) && is_volume_unit(own)) || (is_volume_unit(name) && is_mass_unit(own));
  const auto is_gallon = [](const std::string& unit) {
    return is_one_of(fold(unit), "gal gallon gallons");
  };
  return cell.error(
      quote(name) + " cannot be converted to " + quote(own) + ", which the other values are in" +
      (is_gallon(name) || is_gallon(own) ? R"(; say which gallon, "US gal" or "imp gal")" : "") +
      (mass_and_volume && cell.column().field != Field::kRate
           ? "; give each product's density in a products table, with its unit, as in "
             "\"Density (kg/L)\""
           : ""));
}

std::optional<double> converted(const Cell& cell, Reading reading, UnitBook& units,
                                const Density* density) {
  const Dimension dimension = cell.column().dimension;
  const Unit& unit = reading.unit;
  const bool is_moment = holds_moments(cell.column().field);
  if (unit.top.empty() && reading.written != 0 && !units.has_bare_value(dimension.top, is_moment))
    units.note_bare_value(dimension.top, cell.where(), is_moment);
  const auto top = ratio_for(cell, dimension.top, unit.top, units, density);
  const auto per = ratio_for(cell, dimension.per, unit.per, units, density);
  const auto and_per = ratio_for(cell, dimension.and_per, unit.and_per, units, density);
  if (!top || !per || !and_per) return std::nullopt;
  reading.value = reading.written * (unit.top_scale * top->from * per->to * and_per->to) /
                  (unit.per_scale * top->to * per->from * and_per->from);
  cell.record(reading);
  return reading.value;
}

std::optional<double> read_hours(const Cell& cell, std::string_view part, double seconds,
                                 UnitBook& units) {
  constexpr double kLongest = 3 * 3600;
  const std::string& unit = cell.column().unit.top;
  const bool short_unit = unit_factor(unit, "h", Measure::kTime).value_or(1) < 1;
  if (short_unit && seconds >= kLongest && std::ranges::count(part, ':') == 1) {
    return cell.error(quote(part) + " may be hours or minutes; write it as a plain number of " +
                      printable(unit));
  }
  const auto ratio = units.ratio(Measure::kTime, "s");
  const double value = seconds * ratio->from / ratio->to;
  cell.record({value, seconds / 60, {"min"}});
  return value;
}

// The header's unit may be that of the stored number, or of the one that the cell shows.
void question_scale(const Cell& cell) {
  const std::string text = "the format shows thousands or millions of the stored numbers";
  if (cell.column().unit.top_scale != 1) {
    cell.error(text + ", so the header's unit may be for either; format the column plainly");
    return;
  }
  const Table& table = cell.table();
  table.notes().warn(table.where_header(&cell.column() - table.columns().data()) + ": " + text +
                     ", and the stored ones are read");
}

// Cells that are merged may hold an amount once, or for each of their rows.
bool adds_to_a_total(Field field) {
  return field == Field::kQuantity || field == Field::kProductQuantity || field == Field::kLevel;
}

}  // namespace

bool is_dash(std::string_view text) { return text == "-" || text == "\u2013" || text == "\u2014"; }

std::optional<double> read_number(const Cell& cell, UnitBook& units, const NumberContext& context) {
  return read_number(cell, cell.text(), units, context);
}

std::optional<Reading> read_unconverted(const Cell& cell, std::string_view part,
                                        const UnitBook& units) {
  if (part.empty() || is_dash(part)) return std::nullopt;
  const Column& column = cell.column();
  const WrittenNumber number = cell.number(part);
  const Unit unit = read_unit(number.unit);
  if (!number.unit.empty() && !is_usable(unit, column, units)) return not_a_number(cell, part);
  if (unit.says_mil) return cell.error(std::string(kMilIsAmbiguous));
  const auto value = settled_value(cell, part, number);
  if (!value) return std::nullopt;
  if (cell.traits().kind == CellTraits::kScaledNumber && *value != 0) question_scale(cell);
  if (*value < 0 && !is_coordinate(column.field) && column.field != Field::kHoldingCost) {
    return cell.error(quote(part) + " is negative");
  }
  if (*value != 0 && cell.traits().is_merged_copy && adds_to_a_total(column.field)) {
    return cell.error("this cell is merged with the one above, so " + quote(part) +
                      " may count once or for each row; give each row its own amount");
  }
  Reading reading{*value, *value, unit.completed_by(column.unit)};
  // A currency sign in the cell does not undo the header's "in thousands".
  if (column.unit.top.empty() && unit.top_scale == 1 && column.unit.top_scale > 1)
    reading.unit.top_scale = column.unit.top_scale;
  return reading;
}

std::optional<double> read_number(const Cell& cell, std::string_view part, UnitBook& units,
                                  const NumberContext& context) {
  if (part.empty()) return std::nullopt;
  if (context.whole && fold(part) == "full") part = "100%";
  if (cell.column().dimension.top == Measure::kTime) {
    if (const auto seconds = read_hours_and_minutes(part))
      return read_hours(cell, part, *seconds, units);
  }
  auto reading = read_unconverted(cell, part, units);
  if (!reading) return std::nullopt;
  if (reading->unit.top != "%") return converted(cell, *reading, units, context.density);
  if (!context.whole) {
    return part.ends_with('%') ? not_a_number(cell, part)
                               : cell.error("an amount is needed here, not a share");
  }
  reading->value = *context.whole * (reading->written / 100);
  cell.record(*reading);
  return reading->value;
}

std::optional<double> read_per_time(const Cell& cell, std::string_view part, UnitBook& units,
                                    const NumberContext& context) {
  const auto value = read_number(cell, part, units, context);
  if (value.value_or(0) == 0) return value;
  const Unit unit = read_unit(cell.number(part).unit).completed_by(cell.column().unit);
  const bool is_flow = cell.column().dimension.per == Measure::kTime;
  if (!(is_flow ? unit.per : unit.and_per).empty()) return value;
  throw BadInput(cell.where() + ": say in the header what span of time this is for, as in " +
                 quote(cell.column().name + (is_flow ? " (L/day)" : " (EUR/L/day)")));
}

std::optional<double> read_ratio(const Cell& cell, bool percent) {
  if (cell.text().empty() || is_dash(cell.text())) return std::nullopt;
  const WrittenNumber number = cell.number();
  const bool says_percent =
      number.unit == "%" ||
      (number.unit.empty() && cell.column().header.find('%') != std::string::npos);
  if (percent ? !says_percent : says_percent || !number.unit.empty()) {
    return cell.error(quote(cell.text()) + " is not " +
                      (percent ? "a share such as 40%" : "a plain number such as 1.4"));
  }
  const auto value = settled_value(cell, cell.text(), number);
  if (!value) return std::nullopt;
  if (*value < 0) return cell.error(quote(cell.text()) + " is negative");
  cell.record({percent ? *value / 100 : *value, *value, {percent ? "%" : ""}});
  return percent ? *value / 100 : *value;
}

std::vector<std::string> two_degrees(std::string_view text) {
  const std::string plain = replace_all(replace_all(text, ", ", ";"), "°", "");
  for (const std::string_view separators : {";/()", " ()", ",()"}) {
    const auto halves = split(plain, separators);
    const auto is_number = [&](std::string_view half) {
      // "51,68" is one number.
      return read_written_number(half).valid() &&
             (separators[0] != ',' || half.find('.') != std::string_view::npos);
    };
    if (halves.size() == 2 && std::ranges::all_of(halves, is_number))
      return {halves.begin(), halves.end()};
  }
  return {};
}

std::optional<double> read_degrees(const Cell& cell, std::string_view part, bool latitude) {
  if (part.empty()) return std::nullopt;
  const WrittenNumber number = cell.number(replace_all(part, "°", ""));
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
    return cell.error(quote(part) + " is not in decimal degrees from -" + std::to_string(limit) +
                      " to " + std::to_string(limit));
  }
  const double degrees = negated ? -*value : *value;
  cell.record({degrees, degrees, {}});
  return degrees;
}

std::optional<int> read_count(const Cell& cell) {
  if (cell.text().empty() || is_dash(cell.text())) return std::nullopt;
  const WrittenNumber number = cell.number();
  if (!number.unit.empty()) return not_a_number(cell, cell.text());
  const auto value = settled_value(cell, cell.text(), number);
  if (!value) return std::nullopt;
  if (*value < 0 || *value > 1e9 || *value != std::floor(*value)) {
    return cell.error(quote(cell.text()) + " is not a whole number from 0 to a billion");
  }
  cell.record({*value, *value, {}});
  return static_cast<int>(*value);
}

std::optional<bool> yes_or_no(std::string_view word) {
  if (is_one_of(word, "yes y true t 1 x ja j wahr oui vrai ya sí si sì sim да 是 はい ✓"))
    return true;
  if (is_dash(word) ||
      is_one_of(word, "no n false f 0 nein falsch non faux tidak nee não нет 否 いいえ"))
    return false;
  return std::nullopt;
}

std::optional<bool> read_flag(const Cell& cell) {
  if (cell.text().empty()) return std::nullopt;
  if (const auto answer = yes_or_no(cell.word())) return answer;
  return cell.error(quote(cell.text()) + " is neither yes nor no");
}

std::optional<Moment> read_moment(const Cell& cell, std::string_view part) {
  WrittenMoment moment = read_written_moment(part);
  if (const auto offset = read_utc_offset(fold(cell.column().hint))) {  // "Start (UTC)"
    for (std::optional<Moment>* reading : {&moment.day_first, &moment.month_first}) {
      if (*reading && (*reading)->seconds && !(*reading)->utc_offset)
        (*reading)->utc_offset = offset;
    }
  }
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
    const Unit& unit = column.unit;
    if (unit.says_mil) {
      throw BadInput(table.where_header(i) + ": " + std::string(kMilIsAmbiguous));
    }
    if (!unit.top.empty() && unit.top != "%") units.ratio(dimension.top, unit.top);
    if (unit.per_scale != 1 && dimension.per == Measure::kNone) {
      table.notes().error(table.where_header(i) + ": the values count once, so they cannot be " +
                          printable(unit_text(unit)));
    } else if (!unit.per.empty() && dimension.per == Measure::kNone) {
      const bool per_shift =
          column.field == Field::kFixedCost && unit_factor(unit.per, "d", Measure::kTime) == 1;
      table.notes().warn(table.where_header(i) + ": the values count once for " +
                         (per_shift ? "each shift" : "the whole plan") + ", not per " +
                         printable(unit.per));
    }
    if (!unit.and_per.empty() && dimension.and_per == Measure::kNone) {
      table.notes().error(table.where_header(i) + ": " +
                          quote(field_name(column.field, table.kind())) + " cannot be per " +
                          printable(unit.per) + " and per " + printable(unit.and_per));
    }
    if (dimension.per == Measure::kTime && column.field != Field::kUsage &&
        column.field != Field::kProduction && unit.per.empty() && units.chosen(Measure::kTime) &&
        units.name(Measure::kTime) != "h") {
      table.notes().warn(
          table.where_header(i) + ": read as per " + units.name(Measure::kTime) +
          "; if it is per hour, say so in the header, as in \"(km/h)\" or \"(t/h)\"");
    }
  }
}

}  // namespace hpso::cli
