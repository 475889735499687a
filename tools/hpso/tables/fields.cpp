#include "tables/fields.h"

#include <algorithm>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using enum Field;

constexpr unsigned kPlaces = kPlaceTables;
constexpr unsigned kDemand = kDemandTables;
constexpr unsigned kLinks = kLinkTables;
constexpr unsigned kPlanned = kLockedTable | kStopsTable;
constexpr int kNumbered = FieldSpec::kAnyNumber;

constexpr Dimension kOfQuantity{Measure::kQuantity};
constexpr Dimension kOfDistance{Measure::kDistance};
constexpr Dimension kOfTime{Measure::kTime};
constexpr Dimension kOfMoney{Measure::kMoney};
constexpr Dimension kOfFlow{Measure::kQuantity, Measure::kTime};
constexpr Dimension kOfSpeed{Measure::kDistance, Measure::kTime};
constexpr Dimension kPerQuantity{Measure::kMoney, Measure::kQuantity};

// clang-format off
constexpr auto kFieldSpecs = std::to_array<FieldSpec>({
    {kIgnored, kEveryTable, "ignore"},
    {kId, kDemand, "customer|client|consignee"},
    {kSite, kDemand, "site|location|ship to|destination|station|port"},
    {kTown, kDemand, "city|town|place|name|id"},
    {kId, kSitesTable, "site|id|location|code|customer|client|station|port|name|city|town|place|"
                       "node"},
    {kKind, kPlaces, "kind|site type|role"},
    {kKind, kSitesTable, "type"},
    {kIsDepot, kSitesTable, "is depot|depot"},
    {kX, kPlaces, "x|x coordinate|x coord|coordinate x|easting", kOfDistance},
    {kY, kPlaces, "y|y coordinate|y coord|coordinate y|northing", kOfDistance},
    {kLatitude, kPlaces, "latitude|lat"},
    {kLongitude, kPlaces, "longitude|lon|lng|long"},
    {kLatLon, kPlaces, "lat lon|lat long|lat lng|latitude longitude|gps|gps coordinates|"
                       "lat per lon|lat per long|lat per lng"},
    {kName, kPlaces, "display name|company|company name"},
    {kAddress, kPlaces, "address|street|street address|address line|delivery address|"
                             "house number|postcode|post code|postal code|zip|zip code|country",
     {}, kNumbered},
    {kNote, kPlaces, "note|notes|comment|comments|remark|remarks|instructions|"
                          "delivery instructions|driver note|delivery note", {}, kNumbered},
    {kDate, kOrdersTable, "date|delivery date|delivery day"},
    {kDate, kFleetTable | kLockedTable | kPromisesTable | kTrafficTable | kStopsTable, "date"},
    {kWindow, kPlaces, "window|windows|time window|time windows|delivery window|opening hours|"
                       "hours",
     kOfTime, kNumbered},
    {kStart, kPlaces, "window start|open|opens|opening|opening time|open time|from|start|"
                      "start time|"
                      "earliest|earliest time|earliest delivery|ready time|time window start|"
                      "tw start|window from|window open|open from|time from|deliver from|"
                      "start date|earliest date|from date|time window from|opens at",
     kOfTime, kNumbered},
    {kEnd, kPlaces, "window end|close|closes|closing|closing time|close time|to|until|end|end time|"
                    "latest|latest time|latest delivery|due|due time|due date|deadline|"
                    "time window end|tw end|window to|window close|open until|time to|deliver by|"
                    "end date|latest date|to date|time window to|closes at",
     kOfTime, kNumbered},
    {kFinishInWindow, kPlaces, "finish in window|finish within window"},
    {kDueTime, kPlaces, "late after|soft due time|target time|promised time", kOfTime},
    {kLatenessCost, kPlaces, "lateness cost|late cost|lateness penalty|late penalty",
     {Measure::kMoney, Measure::kTime}},
    {kServiceTime, kPlaces, "service time|service|service duration|stop time|unloading time",
     kOfTime},
    {kRate, kPlaces, "rate|discharge rate|load rate|loading rate|unloading rate|pump rate",
     kOfFlow},
    {kMaxVisits, kPlaces, "max visits|maximum visits"},
    {kVisitGap, kPlaces, "min time between visits|time between visits", kOfTime},
    {kLoadLimit, kPlaces, "load limit|load limits|weight limit|max weight", {Measure::kWeight}},
    {kVehicles, kPlaces, "allowed vehicles|allowed vehicle types|vehicle types|allowed ships"},
    {kVisitCost, kPlaces, "visit cost|cost per visit|cost per stop|port dues", kOfMoney},
    {kAccessTime, kPlaces, "access time|parking time|mooring time", kOfTime},
    {kAccessCost, kPlaces, "access cost|parking cost|mooring cost", kOfMoney},
    {kRelease, kPlaces, "release time|release|release date", kOfTime},
    {kAllOrNothing, kPlaces, "all or nothing"},
    {kBerths, kPlaces, "berths|number of berths|bays|loading bays|number of bays"},
    {kBookings, kPlaces, "bookings|berth bookings|bay bookings|booked", kOfTime},
    {kDepartureWindow, kPlaces, "departure window|departure windows|departure hours|"
                                "sailing hours|daylight", kOfTime},
    {kStock, kSitesTable, "stock", kOfQuantity},
    {kProduction, kSitesTable, "production|production rate|daily production|weekly production|"
                               "monthly production", kOfFlow},
    {kProductionStop, kSitesTable, "production stop|production stops|shutdown", kOfTime},
    {kSiloCapacity, kSitesTable, "silo capacity|stock capacity|storage capacity", kOfQuantity},
    {kLostProductionCost, kSitesTable, "lost production cost|cost of lost production", kPerQuantity},
    {kProduct, kDemand, "product|product type|item|grade|material|commodity|article|cargo"},
    {kQuantity, kOrdersTable, "quantity|qty|demand|amount|order quantity|ordered|volume|weight|"
                              "tonnage",
     kOfQuantity},
    {kUnit, kDemand, "unit|uom|unit of measure"},
    {kProductQuantity, kOrdersTable, "product quantity", kOfQuantity},
    {kUnsplittable, kOrdersTable, "unsplittable|no split"},
    {kMinDrop, kDemand, "min drop|minimum drop", kOfQuantity},
    {kShortfallCost, kDemand, "shortfall cost", kPerQuantity},
    {kMinQuantity, kOrdersTable, "min quantity|minimum quantity|min qty|at least", kOfQuantity},
    {kReference, kOrdersTable, "order number|order no|order nr|order id|order|order ref|"
                               "order reference|reference|ref|po number|sales order"},

    {kReference, kTanksTable, "tank|tank id|tank no|tank number|tank name|silo|reference"},
    {kCapacity, kTanksTable, "capacity|tank capacity|silo capacity|tank size|size|max level",
     kOfQuantity},
    {kLevel, kTanksTable, "level|current level|initial level|stock|current stock|opening stock|"
                          "inventory", kOfQuantity},
    {kSafetyStock, kTanksTable, "safety stock|min level|minimum level|min stock|minimum stock|"
                                "reserve", kOfQuantity},
    {kUsage, kTanksTable, "usage|consumption|demand|sales|usage rate|daily usage|"
                          "daily consumption|daily demand|daily sales|weekly usage|"
                          "weekly consumption|weekly demand|weekly sales|monthly usage|"
                          "monthly consumption|monthly demand|monthly sales", kOfFlow},
    {kUsage, kTanksTable, "monday|mon", kOfFlow, 1},
    {kUsage, kTanksTable, "tuesday|tue|tues", kOfFlow, 2},
    {kUsage, kTanksTable, "wednesday|wed", kOfFlow, 3},
    {kUsage, kTanksTable, "thursday|thu|thur|thurs", kOfFlow, 4},
    {kUsage, kTanksTable, "friday|fri", kOfFlow, 5},
    {kUsage, kTanksTable, "saturday|sat", kOfFlow, 6},
    {kUsage, kTanksTable, "sunday|sun", kOfFlow, 7},
    {kHoldingCost, kTanksTable, "holding cost", {Measure::kMoney, Measure::kQuantity, Measure::kTime}},
    {kRefillCost, kTanksTable, "refill cost", kPerQuantity},

    {kId, kFleetTable, "vehicle|id|ship|vessel|truck|tanker|trailer|name|vehicle type|truck type|"
                       "ship type|type"},
    {kCount, kFleetTable, "count|number of vehicles|vehicle count|vehicles|quantity|qty"},
    {kVehicleNames, kFleetTable, "vehicle names|names|number plates|number plate|license plates|"
                                 "license plate|plates|plate|registrations|registration"},
    {kOutOfService, kFleetTable, "out of service|broken|broken down"},
    {kDelay, kFleetTable, "delay|late by", kOfTime},
    {kCompartmentCount, kFleetTable, "number of compartments|compartment count|no of compartments"},
    {kCompartments, kFleetTable, "compartments|compartment capacities|compartment sizes|capacities|"
                                 "tanks|holds", kOfQuantity},
    {kCompartment, kFleetTable, "compartment|comp|tank|hold|chamber|c", kOfQuantity, kNumbered},
    {kCapacity, kFleetTable, "capacity|compartment capacity|tank capacity|hold capacity|cap|volume|"
                             "capacity per compartment|compartment size|total capacity",
     kOfQuantity, kNumbered},
    {kProducts, kFleetTable, "products|allowed products|product|compartment products|tank products",
     {}, kNumbered},
    {kMinLoad, kFleetTable, "min load|minimum load|compartment min load", kOfQuantity, kNumbered},
    {kLastProduct, kFleetTable, "last product|last products|previous product|last cargo|"
                                "compartment last product", {}, kNumbered},
    {kOnBoard, kFleetTable, "on board|compartment on board", kOfQuantity, kNumbered},
    {kUnderWay, kFleetTable, "under way|en route"},
    {kPayload, kFleetTable, "max payload|payload|maximum payload|max weight|max load",
     {Measure::kWeight}},
    {kUnmetered, kFleetTable, "unmetered"},
    {kDepot, kFleetTable, "depot|home|home depot|home port|base"},
    {kLoadDepots, kFleetTable, "load depots|loading depots"},
    {kStartSite, kFleetTable, "start location|start site"},
    {kEndSite, kFleetTable, "end location|end site"},
    {kOpenEnd, kFleetTable, "open end"},
    {kSpeed, kFleetTable, "speed|average speed|laden speed|loaded speed", kOfSpeed},
    {kEmptySpeed, kFleetTable, "empty speed|ballast speed|speed empty|speed in ballast", kOfSpeed},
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
    {kEmptyDistanceCost, kFleetTable, "empty cost per distance|ballast cost per distance|"
                                      "empty cost/|ballast cost/",
     {Measure::kMoney, Measure::kDistance}},
    {kReturnCost, kFleetTable, "return cost", kPerQuantity},
    {kOvertimeAfter, kFleetTable, "overtime after", kOfTime, kNumbered},
    {kOvertimeFrom, kFleetTable, "overtime from", kOfTime, kNumbered},
    {kOvertimeCost, kFleetTable, "overtime cost|overtime surcharge",
     {Measure::kMoney, Measure::kTime}, kNumbered},
    {kBreak, kFleetTable, "break|break duration|break length", kOfTime, kNumbered},
    {kBreakWindow, kFleetTable, "break window", kOfTime, kNumbered},
    {kIfLongerThan, kFleetTable, "break if longer than|if longer than", kOfTime, kNumbered},
    {kMaxDriving, kFleetTable, "max driving|break after driving|break max driving", kOfTime,
     kNumbered},
    {kMaxWork, kFleetTable, "max work|break after work|break max work", kOfTime, kNumbered},
    {kDrivingDone, kFleetTable, "driving done|break driving done", kOfTime, kNumbered},
    {kWorkDone, kFleetTable, "work done|break work done", kOfTime, kNumbered},

    {kId, kProductsTable, "product|id|code|name|grade|item"},
    {kDensity, kProductsTable, "density", {Measure::kWeight, Measure::kQuantity}},
    {kIncompatible, kProductsTable, "incompatible with|incompatible"},

    {kFrom, kChangeoversTable, "from|from product|last product|previous product"},
    {kTo, kChangeoversTable, "to|to product|next product"},
    {kCleaningTime, kChangeoversTable, "time|cleaning time|changeover time|duration", kOfTime},
    {kCleaningCost, kChangeoversTable, "cost|cleaning cost|changeover cost", kOfMoney},
    {kForbidden, kChangeoversTable, "forbidden|banned|not allowed"},

    {kVehicleType, kStopsTable, "vehicle type"},
    {kVehicleName, kStopsTable, "vehicle name"},
    {kId, kPlanned | kPromisesTable, "vehicle|ship|vessel|truck|tanker|vehicle type"},
    {kTrip, kPlanned, "trip|trip no|trip number|voyage|voyage no"},
    {kDepot, kPlanned, "depot"},
    {kCustomer, kLockedTable | kPromisesTable, "customer|client|site"},
    {kCustomer, kStopsTable, "customer|customers|client|clients|stops|ports|stations|route", {},
     kNumbered},
    {kSite, kStopsTable, "site|location|port|station|destination|city", {}, kNumbered},
    {kStop, kStopsTable, "stop|stop no|stop number|sequence|seq|position|call", {}, kNumbered},
    {kProduct, kPlanned, "product|item|grade"},
    {kQuantity, kPlanned, "quantity|qty|amount", kOfQuantity},
    {kUnit, kStopsTable, "unit"},
    {kCompartment, kPlanned, "compartment|tank|hold"},
    {kEvent, kStopsTable, "event"},
    {kLoadStart, kStopsTable, "load start", kOfTime},
    {kArrival, kStopsTable, "arrival", kOfTime},
    {kTime, kStopsTable, "service start|start|time", kOfTime},
    {kDeparture, kStopsTable, "departure", kOfTime},
    {kTime, kPromisesTable, "time|promised time|service start|eta", kOfTime},
    {kPromiseWeight, kPromisesTable, "weight|importance"},

    {kWindow, kTrafficTable, "hours|window|period|rush hour|rush hours|time", kOfTime},
    {kStart, kTrafficTable, "from|start", kOfTime},
    {kEnd, kTrafficTable, "to|until|end", kOfTime},
    {kWeekdays, kTrafficTable, "weekdays|days"},
    {kTimeFactor, kTrafficTable, "factor|time factor|travel time factor"},
    {kExtraTime, kTrafficTable, "extra time|extra travel time"},

    {kFrom, kLinks, "from|origin|source|from site|from location|from port|from city|start"},
    {kTo, kLinks, "to|destination|target|to site|to location|to port|to city|end"},
    {kDistance, kLinks, "distance|dist|length", kOfDistance},
    {kDuration, kLinks, "duration|travel time|time|driving time|sailing time", kOfTime},
});
// clang-format on

std::string main_name(const FieldSpec& spec) { return std::string(split(spec.names, "|")[0]); }

}  // namespace

std::string table_name(TableKind table) {
  if (table == kStopsTable) return "stops";
  return std::string(std::ranges::find(kTableNames, table, &TableName::kind)->name);
}

std::span<const FieldSpec> field_specs() { return kFieldSpecs; }

std::vector<std::string> column_names(TableKind table) {
  std::vector<std::string> names;
  for (const FieldSpec& spec : kFieldSpecs) {
    if ((spec.tables & table) != 0 && spec.field != kIgnored) names.push_back(main_name(spec));
  }
  return names;
}

std::string field_name(Field field, TableKind table, int number) {
  for (const FieldSpec& spec : kFieldSpecs) {
    if (spec.field != field || (spec.tables & table) == 0) continue;
    if (spec.number == number || (spec.number == kNumbered && number == 0)) return main_name(spec);
    if (spec.number == kNumbered) return main_name(spec) + " " + std::to_string(number);
  }
  return "";
}

bool may_have_several_columns(Field field) {
  return field == kUnknown || field == kIgnored || field == kSiteLabel ||
         field == kProductQuantity || field == kName || field == kAddress || field == kNote;
}

bool names_a_thing(Field field) {
  return field == kId || field == kSite || field == kTown || field == kProduct;
}

bool holds_moments(Field field) {
  return holds_windows(field) || field == kDate || field == kStart || field == kEnd ||
         field == kRelease || field == kDueTime || field == kOvertimeFrom || field == kTime ||
         field == kLoadStart || field == kArrival || field == kDeparture;
}

bool holds_windows(Field field) {
  return field == kWindow || field == kBreakWindow || field == kBookings ||
         field == kDepartureWindow || field == kProductionStop;
}

bool holds_yes_or_no(Field field) {
  return field == kIsDepot || field == kFinishInWindow || field == kUnsplittable ||
         field == kUnmetered || field == kOpenEnd || field == kUnderWay || field == kForbidden ||
         field == kAllOrNothing || field == kOutOfService;
}

bool is_coordinate(Field field) {
  return field == kX || field == kY || field == kLatitude || field == kLongitude ||
         field == kLatLon;
}

}  // namespace hpso::cli
