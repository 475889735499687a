#include "tables/columns.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using enum Field;

constexpr unsigned kPlaces = kOrdersTable | kSitesTable;
constexpr unsigned kLinks = kDistancesTable | kDurationsTable;
constexpr unsigned kEveryTable = ~0U;

constexpr Dimension kOfQuantity{Measure::kQuantity};
constexpr Dimension kOfDistance{Measure::kDistance};
constexpr Dimension kOfTime{Measure::kTime};
constexpr Dimension kOfMoney{Measure::kMoney};

struct ColumnSpec {
  Field field;
  unsigned tables;
  // The main name first. One that ends in '/' counts only with a unit such as "per km".
  std::string_view names;
  Dimension dimension = {};
  bool numbered = false;
};

// clang-format off
constexpr auto kColumnSpecs = std::to_array<ColumnSpec>({
    {kIgnored, kEveryTable, "ignore"},
    {kId, kOrdersTable, "customer|client|consignee"},
    {kSite, kOrdersTable, "site|location|ship to|destination|station|port"},
    {kTown, kOrdersTable, "city|town|place|name|id"},
    {kId, kSitesTable, "site|id|location|code|customer|client|station|port|name|city|town|place|"
                       "node"},
    {kKind, kPlaces, "kind|site type|role"},
    {kKind, kSitesTable, "type"},
    {kIsDepot, kSitesTable, "is depot|depot"},
    {kX, kPlaces, "x|x coordinate|x coord|coordinate x|easting", kOfDistance},
    {kY, kPlaces, "y|y coordinate|y coord|coordinate y|northing", kOfDistance},
    {kLatitude, kPlaces, "latitude|lat"},
    {kLongitude, kPlaces, "longitude|lon|lng|long"},
    {kDate, kOrdersTable, "date|delivery date|delivery day"},
    {kDate, kFleetTable, "date"},
    {kWindow, kPlaces, "window|windows|time window|time windows|delivery window|opening hours|"
                       "hours",
     kOfTime, true},
    {kStart, kPlaces, "window start|open|opens|opening|opening time|open time|from|start|"
                      "start time|"
                      "earliest|earliest time|earliest delivery|ready time|time window start|"
                      "tw start|window from|window open|open from|time from|deliver from|"
                      "start date|earliest date|from date|time window from|opens at",
     kOfTime, true},
    {kEnd, kPlaces, "window end|close|closes|closing|closing time|close time|to|until|end|end time|"
                    "latest|latest time|latest delivery|due|due time|due date|deadline|"
                    "time window end|tw end|window to|window close|open until|time to|deliver by|"
                    "end date|latest date|to date|time window to|closes at",
     kOfTime, true},
    {kServiceTime, kPlaces, "service time|service|service duration|stop time|unloading time",
     kOfTime},
    {kRate, kPlaces, "rate|discharge rate|load rate|loading rate|unloading rate|pump rate",
     {Measure::kQuantity, Measure::kTime}},
    {kMaxVisits, kPlaces, "max visits|maximum visits"},
    {kVehicles, kPlaces, "allowed vehicles|allowed vehicle types|vehicle types|allowed ships"},
    {kVisitCost, kPlaces, "visit cost|cost per visit|cost per stop|port dues", kOfMoney},
    {kRelease, kPlaces, "release time|release|release date", kOfTime},
    {kStock, kSitesTable, "stock", kOfQuantity},
    {kProduct, kOrdersTable, "product|product type|item|grade|material|commodity|article|cargo"},
    {kQuantity, kOrdersTable, "quantity|qty|demand|amount|order quantity|ordered|volume|weight|"
                              "tonnage",
     kOfQuantity},
    {kUnit, kOrdersTable, "unit|uom|unit of measure"},
    {kProductQuantity, kOrdersTable, "product quantity", kOfQuantity},
    {kUnsplittable, kOrdersTable, "unsplittable|no split"},
    {kMinDrop, kOrdersTable, "min drop|minimum drop", kOfQuantity},
    {kShortfallCost, kOrdersTable, "shortfall cost", {Measure::kMoney, Measure::kQuantity}},

    {kId, kFleetTable, "vehicle|id|ship|vessel|truck|tanker|trailer|name|vehicle type|truck type|"
                       "ship type|type"},
    {kCount, kFleetTable, "count|number of vehicles|vehicle count|vehicles|quantity|qty"},
    {kCompartmentCount, kFleetTable, "number of compartments|compartment count|no of compartments"},
    {kCompartments, kFleetTable, "compartments|compartment capacities|compartment sizes|capacities|"
                                 "tanks|holds", kOfQuantity},
    {kCompartment, kFleetTable, "compartment|comp|tank|hold|chamber|c", kOfQuantity, true},
    {kCapacity, kFleetTable, "capacity|compartment capacity|tank capacity|hold capacity|cap|volume|"
                             "capacity per compartment|compartment size|total capacity",
     kOfQuantity, true},
    {kProducts, kFleetTable, "products|allowed products|product|compartment products|tank products",
     {}, true},
    {kPayload, kFleetTable, "max payload|payload|maximum payload|max weight|max load",
     {Measure::kWeight}},
    {kUnmetered, kFleetTable, "unmetered"},
    {kDepot, kFleetTable, "depot|home|home depot|home port|base"},
    {kLoadDepots, kFleetTable, "load depots|loading depots"},
    {kStartSite, kFleetTable, "start location|start site"},
    {kEndSite, kFleetTable, "end location|end site"},
    {kOpenEnd, kFleetTable, "open end"},
    {kSpeed, kFleetTable, "speed|average speed", {Measure::kDistance, Measure::kTime}},
    {kMaxTrips, kFleetTable, "max trips|maximum trips"},
    {kWindow, kFleetTable, "shift|working hours", kOfTime},
    {kStart, kFleetTable, "shift start|available from|start time|start|from", kOfTime},
    {kEnd, kFleetTable, "shift end|available until|available to|end time|end|to|until", kOfTime},
    {kMaxDuration, kFleetTable, "max duration|maximum duration", kOfTime},
    {kMaxDistance, kFleetTable, "max distance|maximum distance|range", kOfDistance},
    {kFixedCost, kFleetTable, "fixed cost", kOfMoney},
    {kDistanceCost, kFleetTable, "cost per distance|distance cost|cost/",
     {Measure::kMoney, Measure::kDistance}},
    {kTimeCost, kFleetTable, "cost per time|time cost|cost/", {Measure::kMoney, Measure::kTime}},
    {kTripCost, kFleetTable, "cost per trip|trip cost", kOfMoney},

    {kId, kProductsTable, "product|id|code|name|grade|item"},
    {kDensity, kProductsTable, "density", {Measure::kWeight, Measure::kQuantity}},
    {kIncompatible, kProductsTable, "incompatible with|incompatible"},

    {kFrom, kLinks, "from|origin|source|from site|from location|from port|from city|start"},
    {kTo, kLinks, "to|destination|target|to site|to location|to port|to city|end"},
    {kDistance, kLinks, "distance|dist|length", kOfDistance},
    {kDuration, kLinks, "duration|travel time|time|driving time|sailing time", kOfTime},
});
// clang-format on

// A column headed only by a unit: "km", "Tons".
constexpr std::array<std::string_view, 3> kNamesForBareUnits = {"quantity", "distance", "duration"};

constexpr std::string_view kBookkeepingWords =
    "no nr num number id code ref reference order phone tel telephone fax zip postcode plz total "
    "sum "
    "subtotal price value cost priority note notes comment comments remark remarks address week "
    "month year day date time status index row line distance pallets capacity size stock level "
    "population";

struct ColumnName {
  const ColumnSpec* spec;
  int rank;
  bool needs_per;
};

// "Truck ID" and "Truck name" mean what "Truck" does. Of several, a code is the best key.
std::vector<std::string_view> endings_of(const ColumnSpec& spec) {
  const Field field = spec.field;
  const bool refers = names_a_thing(field) || field == kDepot || field == kFrom || field == kTo;
  if (!refers) return {""};
  if (field == kProduct || spec.tables == kProductsTable)
    return {"", "id", "code", "no", "nr", "number", "name"};
  return {"id", "code", "no", "nr", "number", "", "name"};
}

const std::multimap<std::string, ColumnName>& columns_by_key() {
  static const auto index = [] {
    std::multimap<std::string, ColumnName> names;
    for (const ColumnSpec& spec : kColumnSpecs) {
      int rank = 0;
      for (const std::string_view name : split(spec.names, "|")) {
        for (const std::string_view ending : endings_of(spec)) {
          names.emplace(name_key(name).append(ending),
                        ColumnName{&spec, rank++, name.ends_with('/')});
        }
      }
    }
    return names;
  }();
  return index;
}

std::vector<std::string> header_words(std::string_view name) {
  const std::string text = replace_all(fold(name), "/", " per ");
  const std::vector<std::string_view> words = split(text, " _-.,:;#*?\n");
  return {words.begin(), words.end()};
}

// "PCC (t)" is "PCC" and "t".
std::pair<std::string_view, std::string_view> split_brackets(std::string_view header) {
  const std::size_t open = header.find_last_of("([");
  if (open == std::string_view::npos || !(header.ends_with(')') || header.ends_with(']'))) {
    return {header, ""};
  }
  return {trim(header.substr(0, open)), trim(header.substr(open + 1, header.size() - open - 2))};
}

// `in_name` is a unit that the header's last words may spell.
bool match_column(std::string key, const Unit& in_name, TableKind table, Column& column) {
  const std::size_t first = std::min(key.find_first_of("0123456789"), key.size());
  const std::size_t digits =
      std::min(key.find_first_not_of("0123456789", first), key.size()) - first;
  if (digits > 3) return false;
  const int number = digits > 0 ? std::stoi(key.substr(first, digits)) : 0;
  key.erase(first, digits);
  const Unit unit = {in_name.top.empty() ? column.unit.top : in_name.top,
                     in_name.per.empty() ? column.unit.per : in_name.per};
  const auto [begin, end] = columns_by_key().equal_range(key);
  for (auto entry = begin; entry != end; ++entry) {
    const ColumnSpec& spec = *entry->second.spec;
    if ((spec.tables & table) == 0 || (digits > 0 && (!spec.numbered || number == 0))) continue;
    if (!in_name.empty() && !suits(in_name, spec.dimension)) continue;
    if (entry->second.needs_per && !is_known_unit(unit.per, spec.dimension.per)) continue;
    column = {column.header,      column.name,    spec.field, number,
              entry->second.rank, spec.dimension, unit};
    return true;
  }
  return false;
}

// Tries the words as a name, and then ever more of the last ones as a unit.
void match_words(const std::vector<std::string>& words, TableKind table, Column& column) {
  constexpr std::size_t kMostWords = 12;
  if (words.size() > kMostWords) return;
  for (auto split_at = words.end(); split_at != words.begin(); --split_at) {
    const Unit unit = read_unit(join({split_at, words.end()}, " "));
    if (match_column(name_key(join({words.begin(), split_at}, "")), unit, table, column)) return;
  }
  const Unit whole = read_unit(join(words, " "));
  // A single letter is more likely a product or a site.
  if (whole.top.size() < 2) return;
  for (const std::string_view name : kNamesForBareUnits) {
    if (match_column(std::string(name), whole, table, column)) return;
  }
}

}  // namespace

Column recognise_column(std::string_view header, TableKind table) {
  const std::string plain = narrow(header);
  const auto [name, brackets] = split_brackets(plain);
  Column column;
  column.header = header;
  column.name = name;
  column.unit = read_unit(brackets);
  match_words(header_words(name), table, column);
  // Brackets also hold hints: "Open (hh:mm)", "Unsplittable (yes/no)".
  const bool hint = column.dimension.top == Measure::kNone ||
                    (column.dimension.top == Measure::kTime && !suits(column.unit, kOfTime));
  if (column.field != kUnknown && hint) column.unit = {};
  return column;
}

void make_product_column(Column& column) {
  column.field = kProductQuantity;
  column.dimension = kOfQuantity;
  if (!is_known_unit(column.unit.top, Measure::kQuantity) || column.name.empty()) {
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
  if (words.empty()) return true;
  const std::vector<std::string_view> known = split(kBookkeepingWords, " ");
  return words[0] == "total" || std::find(known.begin(), known.end(), words.back()) != known.end();
}

bool names_a_thing(Field field) {
  return field == kId || field == kSite || field == kTown || field == kProduct;
}

bool holds_moments(Field field) {
  return field == kDate || field == kWindow || field == kStart || field == kEnd ||
         field == kRelease;
}

std::vector<std::string> column_names(TableKind table) {
  std::vector<std::string> names;
  for (const ColumnSpec& spec : kColumnSpecs) {
    if ((spec.tables & table) != 0 && spec.field != kIgnored)
      names.emplace_back(split(spec.names, "|")[0]);
  }
  return names;
}

std::string field_name(Field field, TableKind table) {
  for (const ColumnSpec& spec : kColumnSpecs) {
    if (spec.field == field && (spec.tables & table) != 0)
      return std::string(split(spec.names, "|")[0]);
  }
  return "";
}

}  // namespace hpso::cli
