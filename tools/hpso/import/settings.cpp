#include "import/settings.h"

#include <algorithm>
#include <array>

#include "text/strings.h"
#include "text/time_zone.h"

namespace hpso::cli {
namespace {

template <std::string ImportOptions::*Member>
void set_label(const std::string& value, ImportOptions& options) {
  options.*Member = printable(value);
}

bool is_first_of_two(const std::string& value, const std::string& first,
                     const std::string& second) {
  if (fold(value) != first && fold(value) != second) {
    throw BadInput(quote(value) + " is not one of " + first + ", " + second);
  }
  return fold(value) == first;
}

void add_depot(const std::string& site, ImportOptions& options) { options.depots.push_back(site); }

void set_shortest_paths(const std::string& value, ImportOptions& options) {
  options.shortest_paths = is_first_of_two(value, "yes", "no");
}

void set_detour_factor(const std::string& value, ImportOptions& options) {
  options.detour_factor = to_number(replace_all(value, ",", "."));
  if (options.detour_factor.value_or(0) <= 0) {
    throw BadInput("expected a number such as 1.3, found " + quote(value));
  }
}

void set_decimal_mark(const std::string& value, ImportOptions& options) {
  options.style.decimal_mark =
      is_first_of_two(value, "point", "comma") ? DecimalMark::kPoint : DecimalMark::kComma;
}

void set_date_order(const std::string& value, ImportOptions& options) {
  options.style.date_order =
      is_first_of_two(value, "dmy", "mdy") ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
}

void set_code_page(const std::string& value, ImportOptions& options) {
  if (value.empty()) throw BadInput("the name is empty");
  options.style.code_page = value;
}

void set_time_zone(const std::string& value, ImportOptions& options) {
  if (!TimeZone::named(value)) throw BadInput(unknown_time_zone(value));
  options.time_zone = value;
}

void set_days(const std::string& value, ImportOptions& options) {
  if (!all_digits(value) || value.size() > 9) {
    throw BadInput("expected a whole number from 1, found " + quote(value));
  }
  options.days = std::stoi(value);
  if (options.days == 0) throw BadInput("a plan has at least one day");
}

template <std::optional<double> ImportOptions::*Member>
void set_price(const std::string& value, ImportOptions& options) {
  const WrittenNumber number = read_written_number(value);
  options.*Member = number.with_point ? number.with_point : number.with_comma;
  if ((options.*Member).value_or(-1) < 0 || number.ambiguous() || !number.unit.empty())
    throw BadInput("expected a plain number such as 1500 or 12.5, found " + quote(value));
}

constexpr auto kImportSettings = std::to_array<ImportSetting>({
    {"name", "TEXT", "Of the instance", set_label<&ImportOptions::name>},
    {"depot", "SITE", "A site where vehicles load; may be repeated", add_depot, true},
    {"shortest-paths", "", "A leg may pass other sites where that is shorter", set_shortest_paths},
    {"detour-factor", "NUMBER", "Multiplies distances that come from coordinates",
     set_detour_factor},
    {"speed", "SPEED", "Of vehicles that have none, as in 50km/h",
     set_label<&ImportOptions::speed>},
    {"decimal-mark", "NAME", "For values such as 1.500: point, comma", set_decimal_mark},
    {"date-order", "NAME", "For dates such as 03/04/2026: dmy, mdy", set_date_order},
    {"encoding", "NAME", "Code page of text that is not Unicode, such as windows-1250",
     set_code_page},
    {"quantity-unit", "UNIT", "Of the instance, and of values without one: t, L, ...",
     set_label<&ImportOptions::quantity_unit>},
    {"distance-unit", "UNIT", "Likewise: km, m, mi, nmi, ...",
     set_label<&ImportOptions::distance_unit>},
    {"time-unit", "UNIT", "Likewise: s, min, h, d", set_label<&ImportOptions::time_unit>},
    {"currency", "NAME", "Of the costs", set_label<&ImportOptions::currency>},
    {"time-zero", "DATE",
     "When the plan starts, or \"title\"; by default the first date's midnight",
     set_label<&ImportOptions::time_zero>},
    {"time-zone", "NAME", "Of the local times, such as Europe/Berlin", set_time_zone},
    {"days", "N", "On which hours and shifts recur; by default up to the last date", set_days},
    {"horizon", "TIME", "Until when tanks must last: a date, or a span such as 7d",
     set_label<&ImportOptions::horizon>},
    {"vehicle-change-cost", "COST", "Of each promised stop that another vehicle makes",
     set_price<&ImportOptions::vehicle_change_cost>},
    {"time-change-cost", "COST", "Of each promised stop that moves by more than the tolerance",
     set_price<&ImportOptions::time_change_cost>},
    {"time-tolerance", "SPAN", "By which a promised stop may move, as in 15min",
     set_label<&ImportOptions::time_tolerance>},
});

}  // namespace

std::span<const ImportSetting> import_settings() { return kImportSettings; }

bool may_repeat_setting(std::string_view name) {
  return std::ranges::any_of(kImportSettings, [&](const ImportSetting& setting) {
    return setting.may_repeat && name_key(setting.name) == name_key(name);
  });
}

void apply_import_setting(const std::string& name, const std::string& value,
                          const std::string& place, ImportOptions& options) {
  std::vector<std::string> names;
  for (const ImportSetting& setting : kImportSettings) {
    names.emplace_back(setting.name);
    if (name_key(name) != name_key(setting.name)) continue;
    try {
      return setting.set(value, options);
    } catch (const BadInput& cause) {
      throw BadInput(place + ": " + cause.what());
    }
  }
  const std::string hint = suggestion(name, names);
  throw BadInput(place + ": there is no setting " + quote(name) +
                 (hint.empty() ? "; the settings are " + join(names, ", ") : hint));
}

}  // namespace hpso::cli
