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
    {Family::kMass, "kg", 1, "kg kgs kilogram kilograms kilo kilos кг 公斤 千克"},
    {Family::kMass, "t", 1000,
     "t mt ton tons tonne tonnes metricton metrictons tonnen toneladas tonnellate т 吨"},
    {Family::kMass, "g", 0.001, "g gram grams"},
    {Family::kMass, "short ton", 907.18474, "shortton shorttons"},
    {Family::kMass, "lb", 0.45359237, "lb lbs pound pounds"},
    {Family::kVolume, "L", 1, "l ltr ltrs lt lts litre litres liter liters litros litri л 升"},
    {Family::kVolume, "mL", 0.001, "ml cm3"},
    {Family::kVolume, "hL", 100, "hl"},
    {Family::kVolume, "kL", 1000, "kl"},
    {Family::kVolume, "m3", 1000, "m3 cbm м3"},
    {Family::kVolume, "US gal", 3.785411784, "usgal usgallon usgallons"},
    {Family::kVolume, "imp gal", 4.54609, "impgal ukgal imperialgallons"},
    {Family::kVolume, "gal", 0, "gal gallon gallons"},
    {Family::kVolume, "bbl", 0, "bbl barrel barrels"},
    {Family::kLength, "m", 1, "m metre metres meter meters"},
    {Family::kLength, "km", 1000, "km kms kilometre kilometres kilometer kilometers км 公里"},
    {Family::kLength, "mi", 1609.344, "mi mile miles"},
    {Family::kLength, "nmi", 1852, "nmi nm nauticalmile nauticalmiles millaut"},
    {Family::kTime, "s", 1, "s sec secs second seconds sek sekunden"},
    {Family::kTime, "min", 60, "m min mins minute minutes minuten minutos minuti menit мин 分钟"},
    {Family::kTime, "h", 3600,
     "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur jam godz ч 小时"},
    {Family::kTime, "d", 86400,
     "d day days tag tage jour jours día días dia dias giorno giorni dag dagen hari 天"},
    {Family::kTime, "week", 604800, "week weeks wk woche semaine semana settimana minggu"},
    {Family::kTime, "month", 30 * 86400, "month months monat mois mes mês mese maand bulan"},
    {Family::kMoney, "EUR", 0, "eur euro euros €"},
    {Family::kMoney, "USD", 0, "usd $ us$"},
    {Family::kMoney, "GBP", 0, "gbp £"},
    {Family::kMoney, "IDR", 0, "idr rp"},
    {Family::kMoney, "INR", 0, "inr ₹"},
    {Family::kMoney, "CHF", 0, "chf"},
});

// These keep the name that the table gives them.
constexpr std::string_view kOtherCurrencies =
    "rs aed ars aud brl r$ cad clp cny cop czk kč dkk egp huf jpy ¥ 元 円 kes kr krw mxn myr rm "
    "ngn hkd "
    "nok nzd php pkr pln zł ron rub руб ₽ sar sek sgd thb try tl ₺ uah vnd zar";

// A sign that several currencies share, or that one has beside its code.
constexpr auto kCurrencySigns = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"$", "ars aud brl cad clp cop mxn nzd sgd hkd"},
    {"£", "egp"},
    {"¥ 元 円", "jpy cny ¥ 元 円"},
    {"kr", "dkk nok sek"},
    {"rs", "inr pkr"},
    {"r$", "brl"},
    {"rm", "myr"},
    {"kč", "czk"},
    {"zł", "pln"},
    {"₽ руб", "rub ₽ руб"},
    {"₺ tl", "try ₺ tl"},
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

// Takes "100", "'000", "x1000" or "thousand" off either end of `name`.
double take_scale(std::string& name) {
  constexpr auto kScales = std::to_array<std::pair<double, std::string_view>>({
      {10, "10"},
      {100, "100"},
      {1000, "1000 1,000 1.000 000 000s '000 '000s thousand thousands tsd mil ribu"},
      {1e6, "million millions mio juta"},
  });
  const auto scale_of = [&](std::string_view word) {
    std::string key = replace_all(replace_all(fold(word), "×", "x"), "\u2019", "'");
    if (key.starts_with('x') || key.starts_with('*')) key.erase(0, 1);
    if (key.ends_with('.')) key.pop_back();
    const auto* found = std::ranges::find_if(
        kScales, [&](const auto& scale) { return is_one_of(key, scale.second); });
    return found == kScales.end() ? 1 : found->first;
  };
  if (is_unit_of_any_measure(name)) return 1;
  const std::string folded = fold(name);
  if (is_one_of(folded, "ct cent cents ¢ pence")) {
    name.clear();
    return 0.01;
  }
  if (is_one_of(folded, "keur k€ teur t€ kusd k$")) {
    name.erase(0, 1);
    return 1000;
  }
  const std::string_view text = name;
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  for (const std::size_t cut : {text.size(), text.find(' '), text.rfind(' '), digits}) {
    if (cut == std::string_view::npos) continue;
    const std::string_view left = trim(text.substr(0, cut));
    const std::string_view right = trim(text.substr(cut));
    const double scale = std::max(scale_of(left), scale_of(right));
    // "1 000 L" and "1000 000 L" are not what their first word says.
    const std::string_view rest = scale_of(left) == scale ? right : left;
    if (scale == 1 || (!rest.empty() && is_digit(rest[0]))) continue;
    name = std::string(rest.starts_with("of ") ? rest.substr(3) : rest);
    return scale;
  }
  return 1;
}

}  // namespace

Unit Unit::completed_by(const Unit& other) const {
  const Unit& with_top = has_top() ? *this : other;
  const Unit& with_per = has_per() ? *this : other;
  return {with_top.top,
          with_per.per,
          and_per.empty() ? other.and_per : and_per,
          with_top.top_scale,
          with_per.per_scale,
          (with_top.says_mil && with_top.top_scale != 1) ||
              (with_per.says_mil && with_per.per_scale != 1)};
}

Unit read_unit(std::string_view text) {
  if (text.empty()) return {};
  const std::string key = unit_key(text);
  if (key == "kn" || key == "kts" || key == "knot" || key == "knots") return {"nmi", "h"};
  if (key == "kmh" || key == "kph") return {"km", "h"};
  if (key == "mph") return {"mi", "h"};
  std::string slashed = " " + std::string(text);
  for (const std::string_view word :
       {" per ", " Per ", " pro ", " je ", " par ", " por ", " au ", " al ", " za "}) {
    slashed = replace_all(slashed, word, "/");
  }
  const std::string_view parts = slashed;
  const std::size_t slash = std::min(parts.find('/'), parts.size());
  std::string_view top = trim(parts.substr(0, slash));
  if (top.starts_with("in ")) top.remove_prefix(3);
  const std::string_view pers = parts.substr(std::min(slash + 1, parts.size()));
  const std::size_t next = std::min(pers.find('/'), pers.size());
  Unit unit{std::string(top), std::string(trim(pers.substr(0, next))),
            std::string(trim(pers.substr(std::min(next + 1, pers.size()))))};
  unit.top_scale = take_scale(unit.top);
  unit.per_scale = take_scale(unit.per);
  unit.says_mil = (unit.top_scale == 1000 || unit.per_scale == 1000) &&
                  std::ranges::any_of(split(parts, " /."),
                                      [](std::string_view word) { return fold(word) == "mil"; });
  return unit;
}

std::string unit_text(const Unit& unit) {
  const auto scaled = [](double scale, const std::string& name) {
    return scale == 1 ? name : number_text(scale) + (name.empty() ? "" : " " + name);
  };
  std::string text = (unit.top_scale == 1 ? "" : "x") + scaled(unit.top_scale, unit.top);
  if (unit.has_per()) text += (text.empty() ? "per " : "/") + scaled(unit.per_scale, unit.per);
  return unit.and_per.empty() ? text : text + "/" + unit.and_per;
}

bool is_known_unit(std::string_view name, Measure measure) {
  return find_unit(name, measure) != nullptr ||
         (measure == Measure::kMoney && is_one_of(unit_key(name), kOtherCurrencies));
}

bool is_unit_of_any_measure(std::string_view name) {
  return std::ranges::any_of(
      std::array{Measure::kQuantity, Measure::kDistance, Measure::kTime, Measure::kMoney},
      [&](Measure measure) { return is_known_unit(name, measure); });
}

bool is_mass_unit(std::string_view name) { return is_known_unit(name, Measure::kWeight); }

bool is_volume_unit(std::string_view name) {
  return is_known_unit(name, Measure::kQuantity) && !is_mass_unit(name);
}

std::optional<double> unit_factor(std::string_view from, std::string_view to, Measure measure) {
  const KnownUnit* one = find_unit(from, measure);
  const KnownUnit* other = find_unit(to, measure);
  if (one == nullptr || other == nullptr) return std::nullopt;
  if (one == other) return 1;
  if (one->family != other->family || one->size * other->size == 0) return std::nullopt;
  return one->size / other->size;
}

bool suits(const Unit& unit, Dimension dimension) {
  const bool share = unit.top == "%" && dimension.top == Measure::kQuantity;
  return !unit.empty() && dimension.top != Measure::kNone &&
         (unit.top.empty() || share || is_known_unit(unit.top, dimension.top)) &&
         (unit.per.empty() || is_known_unit(unit.per, dimension.per)) &&
         (unit.and_per.empty() || is_known_unit(unit.and_per, dimension.and_per));
}

void UnitBook::choose(Measure measure, const std::string& name) {
  if (name.empty()) return;
  if (measure == Measure::kTime && !is_one_of(usual_name(name, measure), "s min h d")) {
    throw BadInput("--time-unit: " + quote(name) + " is not one of s, min, h, d");
  }
  entries_[static_cast<std::size_t>(measure)] = {usual_name(name, measure), true, false, ""};
}

void UnitBook::adopt(Measure measure, const std::string& name) {
  entries_[static_cast<std::size_t>(measure)].name = name;
}

std::optional<UnitBook::Ratio> UnitBook::ratio(Measure measure, const std::string& name) {
  Entry& own = entries_[static_cast<std::size_t>(measure)];
  if (own.name.empty()) own.name = measure == Measure::kTime ? "h" : usual_name(name, measure);
  if (name == own.name) return Ratio{};
  const auto is_its_sign = [&](const auto& entry) {
    return is_one_of(unit_key(name), entry.first) && is_one_of(unit_key(own.name), entry.second);
  };
  if (measure == Measure::kMoney && std::ranges::any_of(kCurrencySigns, is_its_sign))
    return Ratio{};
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

std::optional<UnitBook::Ratio> UnitBook::ratio_by_density(const std::string& name,
                                                          const Density& density) {
  Entry& own = entries_[static_cast<std::size_t>(Measure::kQuantity)];
  const bool from_mass = is_mass_unit(name);
  const auto in = unit_factor(name, from_mass ? density.mass : density.volume, Measure::kQuantity);
  const auto out =
      unit_factor(from_mass ? density.volume : density.mass, own.name, Measure::kQuantity);
  if (!in || !out || density.value <= 0) return std::nullopt;
  own.several = true;
  return from_mass ? Ratio{*in * *out, density.value} : Ratio{*in * *out * density.value, 1};
}

void UnitBook::note_bare_value(Measure measure, const std::string& place, bool is_moment) {
  Entry& own = entries_[static_cast<std::size_t>(measure)];
  (is_moment ? own.first_bare_moment : own.first_bare_value) = place;
}

bool UnitBook::has_bare_value(Measure measure, bool is_moment) const {
  return !(is_moment ? entry(measure).first_bare_moment : entry(measure).first_bare_value).empty();
}

void UnitBook::refuse_ambiguous_bare_values(Notes& notes) const {
  const auto refuse = [&](Measure measure, bool doubtful, const std::string& way_out) {
    const Entry& own = entry(measure);
    if (own.first_bare_value.empty() || own.chosen || !doubtful) return;
    notes.error(own.first_bare_value + ": the unit is ambiguous; put it in the header, " + way_out);
  };
  if (const Entry& time = entry(Measure::kTime);
      !time.first_bare_moment.empty() && !time.chosen && !time.name.empty()) {
    notes.error(
        time.first_bare_moment +
        ": the unit is ambiguous; if these are clock times, write them as 06:00, or end the "
        "header in \"(hh.mm)\"; if they count from the plan's start and hold only once, "
        "put their unit in the header, as in \"(min)\"");
  }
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
