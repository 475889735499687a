#include "import/audit.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "tables/vocabulary.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct BlankRule {
  Field field;
  std::string_view meaning;
  bool warns;  // false where a blank is the usual way to say so
};

// clang-format off
constexpr auto kBlankRules = std::to_array<BlankRule>({
    {Field::kDate, "any day", true},             {Field::kWindow, "any time", false},
    {Field::kStart, "any time", false},          {Field::kEnd, "any time", false},
    {Field::kDueTime, "never late", false},      {Field::kLatenessCost, "0", true},
    {Field::kServiceTime, "0", true},            {Field::kRate, "no time to load or discharge", true},
    {Field::kMaxVisits, "no limit", false},      {Field::kVisitGap, "0", false},
    {Field::kVehicles, "all", false},            {Field::kLoadLimit, "no limit", false},
    {Field::kVisitCost, "0", true},              {Field::kAccessTime, "0", false},
    {Field::kAccessCost, "0", false},            {Field::kRelease, "at once", false},
    {Field::kStock, "no limit", false},          {Field::kFinishInWindow, "no", false},
    {Field::kUnit, "the instance's unit", true}, {Field::kUnsplittable, "no", false},
    {Field::kProductQuantity, "none", false},    {Field::kMinDrop, "0", false},
    {Field::kMinQuantity, "none", false},        {Field::kShortfallCost, "must be delivered", false},
    {Field::kSafetyStock, "0", true},            {Field::kUsage, "0", true},
    {Field::kHoldingCost, "0", true},            {Field::kRefillCost, "0", true},
    {Field::kCount, "1", true},                  {Field::kProducts, "all", false},
    {Field::kMinLoad, "0", false},               {Field::kLastProduct, "clean", false},
    {Field::kPayload, "no limit", true},         {Field::kUnmetered, "no", false},
    {Field::kDepot, "the first", false},         {Field::kOpenEnd, "no", false},
    {Field::kSpeed, "1", true},                  {Field::kMaxTrips, "no limit", true},
    {Field::kMaxDuration, "no limit", true},     {Field::kMaxDistance, "no limit", true},
    {Field::kFixedCost, "0", true},              {Field::kDistanceCost, "1", true},
    {Field::kTimeCost, "0", true},               {Field::kTripCost, "0", true},
    {Field::kDensity, "1", true},                {Field::kCleaningTime, "0", true},
    {Field::kCleaningCost, "0", true},           {Field::kForbidden, "no", false},
    {Field::kAllOrNothing, "no", false},         {Field::kBerths, "no limit", false},
    {Field::kBookings, "none", false},           {Field::kDepartureWindow, "any time", false},
    {Field::kProduction, "none", false},         {Field::kSiloCapacity, "no limit", false},
    {Field::kLostProductionCost, "0", false},    {Field::kReturnCost, "0", false},
    {Field::kEmptySpeed, "as when laden", false}, {Field::kOutOfService, "no", false},
    {Field::kEmptyDistanceCost, "as when laden", false}, {Field::kPromiseWeight, "1", false},
});
// clang-format on

bool has_values(const Table& table, std::size_t column) {
  return std::ranges::any_of(table.rows(), [&](const Row& row) { return bool{row.at(column)}; });
}

bool is_unused(const Table& table, std::size_t column) {
  return table.columns()[column].field == Field::kUnknown && has_values(table, column);
}

void warn_of_unused_column(const Table& table, std::size_t index) {
  const Column& column = table.columns()[index];
  std::vector<std::string> missing = column_names(table.kind());
  std::erase_if(missing, [&](const std::string& name) {
    const Column named = recognise_column(name, table.kind());
    return table.find(named.field, named.number).has_value();
  });
  const std::string meaning = translate_header(column, table.kind());
  std::string hint = suggestion(column.name, missing);
  if (!meaning.empty() && meaning != "ignore") {
    hint = "; if it means " + quote(meaning) +
           ", say so with --column or in a mapping (--write-mapping)";
  } else if (const Column bare = recognise_column(column.name, table.kind());
             bare.field != Field::kUnknown && !column.unit.empty() && column.alias.empty()) {
    hint = "; " + quote(unit_text(column.unit)) + " is no unit for " +
           quote(field_name(bare.field, table.kind()));
  }
  table.notes().warn(table.where_header(index) + ": this column is not used" + hint);
}

void warn_of_hidden_columns(const Table& table) {
  std::vector<std::size_t> read = table.hidden_columns();
  std::erase_if(read, [&](std::size_t i) {
    return i >= table.columns().size() || table.columns()[i].field == Field::kUnknown ||
           table.columns()[i].field == Field::kIgnored || !has_values(table, i);
  });
  if (read.empty()) return;
  std::vector<std::string> letters(read.size());
  std::ranges::transform(read, letters.begin(), column_letters);
  table.notes().warn(table.where_header(read[0]) + ": hidden columns are read like the others (" +
                     join(letters, ", ") + "); delete those that are not meant");
}

// Hints that say no more than the cells do.
bool is_harmless_hint(const Column& column) {
  const std::string key = name_key(column.hint);
  if (holds_moments(column.field) && read_utc_offset(fold(column.hint))) return true;
  const bool pattern = key.find_first_not_of("dmyhstj") == std::string::npos && key.size() >= 3;
  return key.empty() || pattern ||
         is_one_of(
             key,
             "yesno yn truefalse 01 10 optional required local localtime 24h deg degrees ° dd "
             "decimal decimaldegrees wgs84 n e °n °e iso list text id code name no");
}

void audit_hint(const Table& table, std::size_t index) {
  const Column& column = table.columns()[index];
  const std::string place = table.where_header(index) + ": ";
  if (suits(read_unit(column.hint), column.dimension)) {
    table.notes().error(place + "it has two units, " + quote(unit_text(column.unit)) + " and " +
                        quote(column.hint) + "; leave one out");
  } else if (!is_harmless_hint(column)) {
    const bool may_be_zone = holds_moments(column.field);
    table.notes().warn(place + quote(column.hint) + " is not understood, and not used" +
                       (may_be_zone ? "; --time-zone names the zone of local times"
                        : column.dimension.top == Measure::kTime
                            ? "; the units of time are s, min, h, d, week and month"
                            : ""));
  }
}

// What a title says in brackets, or after "in".
std::vector<Unit> units_in_title(const std::string& title) {
  std::vector<Unit> units;
  for (const std::string_view phrase : split(title, "()[],;:")) {
    const std::string words = " " + fold(phrase);
    const std::size_t in = words.rfind(" in ");
    std::string_view rest =
        trim(std::string_view(words).substr(in == std::string::npos ? 0 : in + 4));
    if (rest.ends_with('.')) rest.remove_suffix(1);
    const Unit unit = read_unit(rest);
    if (!unit.top.empty() || (unit.top_scale >= 1000 && !all_digits(rest))) units.push_back(unit);
  }
  return units;
}

void audit_unit_in_title(const Table& table, const GridRow& title, const Unit& unit,
                         const UnitBook& units) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    if (column.field == Field::kUnknown || column.unit.has_top() || holds_moments(column.field) ||
        !suits(unit, column.dimension))
      continue;
    const auto& readings = table.record(i).readings;
    const auto has_unit = [](const auto& entry) { return entry.second.unit.has_top(); };
    if (!readings.empty() && std::ranges::all_of(readings, has_unit)) continue;
    const std::string& own = units.name(column.dimension.top);
    if (unit.top_scale == 1 && units.factor(column.dimension.top, unit.top) == 1) return;
    const std::string text = row_place(table.name(), title) + ": the title says " +
                             quote(unit_text(unit)) + ", but column " + column_letters(i) +
                             " has no unit" + (own.empty() ? "" : " and is read in " + quote(own)) +
                             "; put the unit in its header, as in " +
                             quote(column.name + " (" + unit_text(unit) + ")");
    own.empty() && unit.top_scale == 1 ? table.notes().warn(text) : table.notes().error(text);
    return;
  }
}

void audit_titles(const Table& table, const InstanceDraft& draft) {
  for (const GridRow& title : table.titles()) {
    for (const Unit& unit : units_in_title(join(title.cells, ";").substr(0, 1000)))
      audit_unit_in_title(table, title, unit, draft.units);
  }
  const auto moment = (table.kind() & kDemandTables) != 0 ? moment_in_title(table) : std::nullopt;
  const auto time = moment ? draft.calendar.time_of(*moment) : std::nullopt;
  const bool is_start =
      time && std::abs(*time - draft.calendar.now()) < *draft.units.factor(Measure::kTime, "s");
  for (const GridRow& title : table.titles()) {
    if (filled_cells(title) < (is_start ? 3 : 2)) continue;
    table.notes().warn(row_place(table.name(), title) +
                       ": this row is above the header, and is not used");
  }
  // Levels hold at time 0, while the title of orders may well be the time of printing.
  if (!moment || is_start || (time && table.kind() != kTanksTable)) return;
  table.notes().warn(row_place(table.name(), table.titles()[0]) + ": the date in the title, " +
                     moment_text(*moment) + ", is not used; " +
                     (draft.is_update
                          ? "the levels are taken to hold at the time of --at"
                          : "if it is the plan's, pass --time-zero " + std::string(kDateInTitle)));
}

std::string more_cells(std::size_t count) {
  return count > 1 ? "; the same goes for " + counted(count - 1, "more cell") : "";
}

void warn_of_unused_cells(const Table& table, std::size_t column) {
  std::vector<Cell> unused;
  for (const Row& row : table.rows()) {
    if (row.at(column) && !row.at(column).used() && !is_dash(row.at(column).peek()))
      unused.push_back(row.at(column));
  }
  if (unused.empty()) return;
  const bool kind = table.columns()[column].field == Field::kKind;
  unused[0].warn(quote(unused[0].peek()) +
                 (kind ? " is neither depot nor customer, and is not used"
                       : " does not apply to this row, and is not used") +
                 more_cells(unused.size()));
}

void audit_blanks(const Table& table, std::size_t index, const InstanceDraft& draft) {
  const Field field = table.columns()[index].field;
  const ColumnRecord& record = table.record(index);
  const auto* rule = std::ranges::find(kBlankRules, field, &BlankRule::field);
  if (rule == kBlankRules.end() || record.blanks.empty()) return;
  if (table.kind() == kPromisesTable || table.kind() == kTrafficTable) return;
  const bool shift = table.kind() == kFleetTable && holds_moments(field);
  const bool all_blank = !has_values(table, index);
  const bool default_is_one = rule->meaning == "1" && field != Field::kCount;
  if (!(rule->warns || shift) || (all_blank && !default_is_one)) return;
  const v1::Instance& instance = draft.result.instance;
  const bool has_durations =
      !instance.networks().empty() && !instance.networks(0).durations().empty();
  if (field == Field::kSpeed && has_durations) return;
  if (field == Field::kDensity && !draft.weighs_by_density) return;
  const bool site_has_it =
      (table.kind() & kDemandTables) != 0 && field != Field::kDate &&
      std::ranges::any_of(draft.sites, [&](const Site& site) {
        return site.row && site.row->table().kind() == kSitesTable && site.row->cell(field);
      });
  if (site_has_it) return;

  const Cell cell = table.rows()[*record.blanks.begin()].at(index);
  const std::string text =
      std::string(cell ? "a dash" : "an empty cell") + " is read as " + std::string(rule->meaning);
  // A default of 1 is arbitrary, and far from the others it decides who gets the work.
  const auto is_near_one = [](const auto& entry) {
    return entry.second.value > 1.0 / 3 && entry.second.value < 3;
  };
  const bool matters =
      field == Field::kDistanceCost ||
      (field == Field::kDensity &&
       std::ranges::any_of(instance.vehicle_types(), &v1::VehicleType::has_max_payload));
  if (matters && !record.readings.empty() && std::ranges::none_of(record.readings, is_near_one)) {
    cell.error(text + ", which is absurd beside " +
               rounded_text(record.readings.begin()->second.value) + "; give this row its value" +
               more_cells(record.blanks.size()));
  } else {
    const bool has_dash = !default_is_one && field != Field::kUnit && field != Field::kCount;
    cell.warn(text + "; write the value" + (has_dash ? ", or \"-\" for none" : "") +
              more_cells(record.blanks.size()));
  }
}

}  // namespace

void list_unused_columns(const Table& table) {
  std::vector<std::string> headers;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (is_unused(table, i))
      headers.push_back(column_letters(i) + " (" + quote(table.columns()[i].header) + ")");
  }
  if (!headers.empty())
    table.notes().warn(table.name() + ": these columns are not used: " + join(headers, ", "));
}

void audit_header(const Table& table) {
  if (table.rows().empty())
    table.notes().warn(table.name() + ": there are no rows below the header");
  warn_of_hidden_columns(table);
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    if (is_formula_error(column.header) && column.field != Field::kUnknown && !column.mapped)
      table.notes().error(table.where_header(i) + ": this header is the error of a formula");
    if (is_unused(table, i)) warn_of_unused_column(table, i);
    if (column.field != Field::kUnknown && column.field != Field::kIgnored && !column.hint.empty())
      audit_hint(table, i);
  }
}

void audit_cells(const Table& table, const InstanceDraft& draft) {
  audit_titles(table, draft);
  if (draft.is_update) return;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Field field = table.columns()[i].field;
    if (field == Field::kIgnored || field == Field::kUnknown) continue;
    warn_of_unused_cells(table, i);
    audit_blanks(table, i, draft);
  }
}

std::string meaning_of_blank(Field field, TableKind table) {
  const auto* rule = std::ranges::find(kBlankRules, field, &BlankRule::field);
  if (rule == kBlankRules.end()) return "";
  if (table == kLockedTable) return field == Field::kDepot ? "home" : "";
  const bool site_may_say = (table & kDemandTables) != 0 && !field_name(field, kSitesTable).empty();
  return (site_may_say ? "the site's, or " : "") + std::string(rule->meaning);
}

}  // namespace hpso::cli
