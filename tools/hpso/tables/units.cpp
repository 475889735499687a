#include "tables/units.h"

#include <algorithm>
#include <map>

#include "text/strings.h"

namespace hpso::cli {
namespace {

enum class Family { kMass, kVolume, kLength, kTime, kMoney };

struct KnownUnit {
  Family family;
  std::string_view name;
  double size;  // in the family's smallest unit; 0: converts to no other
  std::string_view spellings;
};

constexpr auto kKnownUnits = std::to_array<KnownUnit>({
    {Family::kMass, "kg", 1, "kg kgs kilogram kilograms"},
    {Family::kMass, "t", 1000, "t mt ton tons tonne tonnes metricton metrictons"},
    {Family::kMass, "lb", 0.45359237, "lb lbs pound pounds"},
    {Family::kVolume, "L", 1, "l ltr litre litres liter liters"},
    {Family::kVolume, "hL", 100, "hl"},
    {Family::kVolume, "kL", 1000, "kl"},
    {Family::kVolume, "m3", 1000, "m3 cbm"},
    {Family::kVolume, "gal", 0, "gal gallon gallons"},
    {Family::kVolume, "bbl", 0, "bbl barrel barrels"},
    {Family::kLength, "m", 1, "m metre metres meter meters"},
    {Family::kLength, "km", 1000, "km kms kilometre kilometres kilometer kilometers"},
    {Family::kLength, "mi", 1609.344, "mi mile miles"},
    {Family::kLength, "nmi", 1852, "nmi nm nauticalmile nauticalmiles"},
    {Family::kTime, "s", 1, "s sec secs second seconds"},
    {Family::kTime, "min", 60, "m min mins minute minutes"},
    {Family::kTime, "h", 3600, "h hr hrs hour hours"},
    {Family::kTime, "d", 86400, "d day days"},
    {Family::kMoney, "EUR", 0, "eur euro euros €"},
    {Family::kMoney, "USD", 0, "usd $ us$"},
    {Family::kMoney, "GBP", 0, "gbp £"},
    {Family::kMoney, "IDR", 0, "idr rp"},
    {Family::kMoney, "INR", 0, "inr ₹"},
    {Family::kMoney, "CHF", 0, "chf"},
});

bool measures(Family family, Measure measure) {
  switch (family) {
    case Family::kMass:
      return measure == Measure::kQuantity || measure == Measure::kWeight;
    case Family::kVolume:
      return measure == Measure::kQuantity;
    case Family::kLength:
      return measure == Measure::kDistance;
    case Family::kTime:
      return measure == Measure::kTime;
    default:
      return measure == Measure::kMoney;
  }
}

std::string unit_key(std::string_view name) {
  std::string key = fold(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '.' || c == '^'; });
  return key;
}

const KnownUnit* find_unit(std::string_view name, Measure measure) {
  static const auto by_spelling = [] {
    std::multimap<std::string_view, const KnownUnit*> index;
    for (const KnownUnit& unit : kKnownUnits) {
      for (const std::string_view spelling : split(unit.spellings, " "))
        index.emplace(spelling, &unit);
    }
    return index;
  }();
  const auto [first, last] = by_spelling.equal_range(unit_key(name));
  const auto found = std::find_if(
      first, last, [&](const auto& entry) { return measures(entry.second->family, measure); });
  return found == last ? nullptr : found->second;
}

std::string usual_name(const std::string& name, Measure measure) {
  const KnownUnit* unit = find_unit(name, measure);
  return unit != nullptr ? std::string(unit->name) : name;
}

}  // namespace

Unit read_unit(std::string_view text) {
  if (text.empty()) return {};
  const std::string key = unit_key(text);
  if (key == "kn" || key == "kts" || key == "knot" || key == "knots") return {"nmi", "h"};
  if (key == "kmh" || key == "kph") return {"km", "h"};
  if (key == "mph") return {"mi", "h"};
  const std::string slashed =
      replace_all(replace_all(" " + std::string(text), " per ", "/"), " Per ", "/");
  const std::string_view parts = slashed;
  const std::size_t slash = std::min(parts.find('/'), parts.size());
  std::string_view top = trim(parts.substr(0, slash));
  if (top.starts_with("in ")) top.remove_prefix(3);
  return {std::string(top), std::string(trim(parts.substr(std::min(slash + 1, parts.size()))))};
}

bool is_known_unit(std::string_view name, Measure measure) {
  return find_unit(name, measure) != nullptr;
}

bool suits(const Unit& unit, Dimension dimension) {
  return !unit.empty() && (unit.top.empty() || is_known_unit(unit.top, dimension.top)) &&
         (unit.per.empty() || is_known_unit(unit.per, dimension.per));
}

void UnitBook::choose(Measure measure, const std::string& name) {
  if (name.empty()) return;
  if (measure == Measure::kTime && !is_known_unit(name, measure)) {
    throw BadInput("--time-unit: " + quote(name) + " is not one of s, min, h, d");
  }
  entries_[static_cast<std::size_t>(measure)] = {usual_name(name, measure), true, false, ""};
}

std::optional<UnitBook::Ratio> UnitBook::ratio(Measure measure, const std::string& name) {
  Entry& own = entries_[static_cast<std::size_t>(measure)];
  if (own.name.empty()) own.name = measure == Measure::kTime ? "h" : usual_name(name, measure);
  if (name == own.name) return Ratio{};
  const KnownUnit* from = find_unit(name, measure);
  const KnownUnit* to = find_unit(own.name, measure);
  if (from == to && (from != nullptr || unit_key(name) == unit_key(own.name))) return Ratio{};
  if (from == nullptr || to == nullptr || from->family != to->family ||
      from->size * to->size == 0) {
    return std::nullopt;
  }
  own.several = true;
  return Ratio{from->size, to->size};
}

std::string& UnitBook::first_bare_value(Measure measure) {
  return entries_[static_cast<std::size_t>(measure)].first_bare_value;
}

void UnitBook::refuse_ambiguous_bare_values(Notes& notes) const {
  const auto refuse = [&](Measure measure, bool doubtful, const std::string& way_out) {
    const Entry& own = entry(measure);
    if (own.first_bare_value.empty() || own.chosen || !doubtful) return;
    notes.error(own.first_bare_value + "the unit is ambiguous; put it in the header, " + way_out);
  };
  // Beside clock times or km/h, a service time of 30 is as likely minutes as hours.
  refuse(Measure::kTime, !name(Measure::kTime).empty(),
         "as in \"(min)\", or pass --time-unit s, min, h or d");
  refuse(Measure::kQuantity, entry(Measure::kQuantity).several,
         "as in \"(t)\", or pass --quantity-unit");
  refuse(Measure::kWeight, entry(Measure::kWeight).several, "as in \"(kg)\"");
  refuse(Measure::kDistance, entry(Measure::kDistance).several,
         "as in \"(km)\", or pass --distance-unit");
}

}  // namespace hpso::cli
