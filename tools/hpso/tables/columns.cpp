#include "tables/columns.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using enum Field;

// A column headed only by a unit: "km", "Tons".
constexpr std::array<std::string_view, 4> kNamesForBareUnits = {"quantity", "distance", "duration",
                                                                "speed"};
constexpr std::size_t kMostHeaderWords = 12;

constexpr std::string_view kBookkeepingWords =
    "no nr num number id code ref reference order phone tel telephone fax zip postcode plz total "
    "sum subtotal price value cost priority note notes comment comments remark remarks address "
    "week month year day date time status index row line distance pallets capacity size stock "
    "level population pos postleitzahl postal cep pincode kodepos nummer numéro número telefon "
    "téléphone teléfono preis prix precio prezzo prijs preço harga "
    "postnr postnummer postinumero kod kode kodu kód код индекс wert valeur valor valore waarde";

struct ColumnName {
  const FieldSpec* spec;
  int rank;
  bool needs_per;
};

// "Truck ID" and "Truck name" mean what "Truck" does. Of several, a code is the best key.
std::vector<std::string_view> endings_of(const FieldSpec& spec) {
  const Field field = spec.field;
  if (field == kUsage && spec.number > 0) return {"", "usage", "sales", "consumption", "demand"};
  const bool refers = names_a_thing(field) || field == kDepot || field == kFrom || field == kTo ||
                      field == kCustomer;
  if (!refers) return {""};
  if (field == kProduct || spec.tables == kProductsTable)
    return {"", "id", "code", "no", "nr", "number", "name"};
  return {"id", "code", "no", "nr", "number", "", "name"};
}

const std::multimap<std::string, ColumnName>& columns_by_key() {
  static const auto index = [] {
    std::multimap<std::string, ColumnName> names;
    for (const FieldSpec& spec : field_specs()) {
      int rank = 0;
      for (const std::string_view name : split(spec.names, "|")) {
        for (const std::string_view ending : endings_of(spec)) {
          const ColumnName entry{&spec, rank++, name.ends_with('/')};
          names.emplace(name_key(name).append(ending), entry);
          if (spec.field == kUsage && !ending.empty())
            names.emplace(std::string(ending) + name_key(name), entry);
        }
      }
    }
    return names;
  }();
  return index;
}

// "PCC (t)" is "PCC" and "t".
std::pair<std::string_view, std::string_view> split_brackets(std::string_view header) {
  const std::size_t open = header.find_last_of("([");
  if (open == std::string_view::npos || !(header.ends_with(')') || header.ends_with(']'))) {
    return {header, ""};
  }
  return {trim(header.substr(0, open)), trim(header.substr(open + 1, header.size() - open - 2))};
}

// "Amount (EUR)" is no quantity, and "Rate (EUR/t)" no speed of discharge.
bool contradicts(const Unit& unit, const FieldSpec& spec) {
  const auto foreign = [](const std::string& name, Measure measure) {
    if (measure == Measure::kWeight) measure = Measure::kQuantity;
    return is_unit_of_any_measure(name) && !is_known_unit(name, measure);
  };
  if (spec.dimension.top == Measure::kNone)
    return spec.field == kCount && is_known_unit(unit.top, Measure::kQuantity);
  return foreign(unit.top, spec.dimension.top) ||
         (spec.field == kRate && foreign(unit.per, spec.dimension.per));
}

// `in_name` is a unit that the header's last words may spell.
bool match_column(std::string key, const Unit& in_name, TableKind table, Column& column) {
  const std::size_t first = std::min(key.find_first_of("0123456789"), key.size());
  const std::size_t digits =
      std::min(key.find_first_not_of("0123456789", first), key.size()) - first;
  if (digits > 3) return false;
  const int number = digits > 0 ? std::stoi(key.substr(first, digits)) : 0;
  key.erase(first, digits);
  // "Cost per km" above a row of units that says "km"
  const bool repeats =
      !in_name.per.empty() && !column.unit.has_per() && fold(column.unit.top) == in_name.per;
  const Unit unit = repeats ? in_name : in_name.completed_by(column.unit);
  const auto [begin, end] = columns_by_key().equal_range(key);
  for (auto entry = begin; entry != end; ++entry) {
    const FieldSpec& spec = *entry->second.spec;
    const bool numbered = spec.number == FieldSpec::kAnyNumber;
    if ((spec.tables & table) == 0 || (digits > 0 && (!numbered || number == 0))) continue;
    if ((!in_name.empty() && !suits(in_name, spec.dimension)) || contradicts(unit, spec)) continue;
    if (entry->second.needs_per && !is_known_unit(unit.per, spec.dimension.per)) continue;
    column.field = spec.field;
    column.number = numbered ? number : spec.number;
    column.dimension = spec.dimension;
    column.unit = unit;
    column.alias = key;
    column.rank = entry->second.rank;
    return true;
  }
  return false;
}

// Tries the words as a name, and then ever more of the last ones as a unit.
void match_words(const std::vector<std::string>& words, TableKind table, Column& column) {
  if (words.size() > kMostHeaderWords) return;
  for (auto split_at = words.end(); split_at != words.begin(); --split_at) {
    const std::string& last = *(split_at - 1);
    if (last == "%" || last == "$") continue;  // a key would lose them
    const Unit unit = read_unit(join({split_at, words.end()}, " "));
    if (match_column(name_key(join({words.begin(), split_at}, "")), unit, table, column)) return;
  }
  const Unit whole = read_unit(join(words, " "));
  // A single letter is more likely a product or a site.
  if (whole.top.size() < 2) return;
  for (const std::string_view name : kNamesForBareUnits) {
    if (name == "speed" && !whole.has_per()) continue;
    if (match_column(std::string(name), whole, table, column)) return;
  }
}

// Whether `unit` says all that the brackets do.
bool covers(const Unit& unit, const Unit& brackets, Dimension dimension) {
  const auto same = [](const std::string& a, const std::string& b, Measure measure) {
    return fold(a) == fold(b) || unit_factor(a, b, measure) == 1;
  };
  return (!brackets.has_top() ||
          (same(unit.top, brackets.top, dimension.top) && unit.top_scale == brackets.top_scale)) &&
         (!brackets.has_per() ||
          (same(unit.per, brackets.per, dimension.per) && unit.per_scale == brackets.per_scale));
}

// Brackets also hold hints: "Open (hh:mm)", "Unsplittable (yes/no)".
void tell_unit_from_hint(Column& column, std::string_view brackets) {
  const Dimension dimension = column.dimension;
  const Unit written = read_unit(brackets);
  const bool hint = dimension.top == Measure::kNone ||
                    (dimension.top == Measure::kTime && !suits(written, dimension));
  if (hint && (dimension.top == Measure::kNone || !suits(column.unit, dimension))) column.unit = {};
  if (hint || !covers(column.unit, written, dimension)) column.hint = brackets;
  if (dimension.per != Measure::kTime || column.unit.has_per()) return;
  if (column.alias.starts_with("daily") || (column.field == kUsage && column.number > 0))
    column.unit.per = "day";
  if (column.alias.starts_with("weekly")) column.unit.per = "week";
  if (column.alias.starts_with("monthly")) column.unit.per = "month";
}

}  // namespace

std::vector<std::string> header_words(std::string_view name) {
  const std::string text =
      replace_all(replace_all(replace_all(fold(name), "/", " per "), "%", " % "), " $", " $ ");
  const std::vector<std::string_view> words = split(text, " _-.,:;#*?\n");
  return {words.begin(), words.end()};
}

Unit trailing_unit(std::string_view name) {
  const std::vector<std::string> words = header_words(name);
  if (words.size() > kMostHeaderWords) return {};
  for (std::size_t first = 1; first < words.size(); ++first) {
    Unit unit =
        read_unit(join({words.begin() + static_cast<std::ptrdiff_t>(first), words.end()}, " "));
    const auto known = [](const std::string& part) {
      return part.empty() || is_unit_of_any_measure(part);
    };
    if (!(unit.top + unit.per).empty() && known(unit.top) && known(unit.per) && known(unit.and_per))
      return unit;
  }
  return {};
}

Column plain_column(std::string_view header) {
  const std::string plain = narrow(header);
  const auto [name, brackets] = split_brackets(plain);
  return {.header = std::string(header), .name = std::string(name), .unit = read_unit(brackets)};
}

Column recognise_column(std::string_view header, TableKind table) {
  Column column = plain_column(header);
  match_words(header_words(column.name), table, column);
  if (column.field != kUnknown) tell_unit_from_hint(column, split_brackets(narrow(header)).second);
  return column;
}

Column map_column(std::string_view header, std::string_view meaning, TableKind table) {
  Column column = recognise_column(meaning, table);
  const bool has_brackets = column.name != narrow(meaning);
  const Column written = plain_column(header);
  column.header = written.header;
  column.name = written.name;
  column.mapped = true;
  if (column.field == kUnknown || has_brackets) return column;
  // A meaning without brackets keeps the header's own unit.
  const Unit in_name = trailing_unit(written.name);
  const Unit own =
      suits(in_name, column.dimension) ? written.unit.completed_by(in_name) : written.unit;
  column.unit = column.unit.completed_by(own);
  tell_unit_from_hint(column, split_brackets(narrow(header)).second);
  return column;
}

void make_product_column(Column& column) {
  column.field = kProductQuantity;
  column.dimension = {Measure::kQuantity};
  column.hint.clear();
  const bool thousands = column.unit.top.empty() && column.unit.top_scale >= 1000;
  if ((!is_known_unit(column.unit.top, Measure::kQuantity) && !thousands) || column.name.empty()) {
    column.name = column.header;  // "Cement (white)"
    column.unit = {};
  }
  // "Demand PCC", "diesel_qty", "diesel_litres"
  for (const bool at_start : {false, true}) {
    const std::size_t cut =
        at_start ? column.name.find_first_of(" _") : column.name.find_last_of(" _");
    if (cut == std::string::npos) return;
    const std::string left(trim(column.name.substr(0, cut)));
    const std::string right(trim(column.name.substr(cut + 1)));
    const Column word = recognise_column(at_start ? left : right, kOrdersTable);
    if (word.field != kQuantity || left.empty() || right.empty()) continue;
    column.name = at_start ? right : left;
    if (column.unit.empty()) column.unit = word.unit;
  }
}

bool is_bookkeeping(const Column& column) {
  const std::vector<std::string> words = header_words(column.name);
  if (words.empty() || words[0] == "total" || is_one_of(words.back(), kBookkeepingWords))
    return true;
  const std::string& unit = column.unit.top;
  if (unit == "%" || words.back() == "%") return true;
  const std::string in_name = trailing_unit(column.name).top;
  const auto other_measure = [](const std::string& name) {
    return name.size() > 1 && is_unit_of_any_measure(name) &&
           !is_known_unit(name, Measure::kQuantity);
  };
  return other_measure(unit) || unit == "$" || unit == "h" ||
         (unit.empty() && is_one_of(in_name, "eur € usd $ gbp km min"));
}

}  // namespace hpso::cli
