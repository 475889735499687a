// The tables, and the columns that each may have. docs/import.md says what they hold.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tables/units.h"

namespace hpso::cli {

enum TableKind : unsigned {
  kOrdersTable = 1,
  kSitesTable = 2,
  kFleetTable = 4,
  kProductsTable = 8,
  kDistancesTable = 16,
  kDurationsTable = 32,
  kTanksTable = 64,
  kChangeoversTable = 128,
  kLockedTable = 256,
  kPromisesTable = 512,
  kTrafficTable = 1024,
  kStopsTable = 2048,  // of a plan, and no part of an import
};

inline constexpr unsigned kDemandTables = kOrdersTable | kTanksTable;
inline constexpr unsigned kPlaceTables = kDemandTables | kSitesTable;
inline constexpr unsigned kLinkTables = kDistancesTable | kDurationsTable;
inline constexpr unsigned kEveryTable = ~0U;

struct TableName {
  TableKind kind;
  std::string_view name;  // of its flag, and of its file or sheet
  std::string_view content;
};
inline constexpr auto kTableNames = std::to_array<TableName>({
    {kOrdersTable, "orders", "A row per order, or a column per product"},
    {kSitesTable, "sites", "Coordinates and windows"},
    {kFleetTable, "fleet", "Vehicles and their compartments"},
    {kDistancesTable, "distances", "A square, a triangle, or rows of from, to and distance"},
    {kDurationsTable, "durations", "Travel times in the same forms"},
    {kProductsTable, "products", "Densities, and what may not travel together"},
    {kTanksTable, "tanks", "Customers' tanks to keep supplied: level and usage"},
    {kChangeoversTable, "changeovers", "Cleaning between two products, or a ban"},
    {kLockedTable, "locked", "Deliveries of the trips that are fixed already"},
    {kPromisesTable, "promises", "The vehicle and the time that customers have been told"},
    {kTrafficTable, "traffic", "Rush hours and other times at which travel takes longer"},
});

std::string table_name(TableKind table);

// clang-format off
enum class Field {
  kUnknown, kIgnored, kId,
  // Sites, and orders and tanks too.
  kKind, kIsDepot, kX, kY, kLatitude, kLongitude, kLatLon, kName, kAddress, kNote, kDate, kWindow, kStart,
  kEnd, kFinishInWindow, kDueTime, kLatenessCost, kServiceTime, kRate, kMaxVisits, kVisitGap,
  kVehicles, kLoadLimit, kVisitCost, kAccessTime, kAccessCost, kRelease, kStock,
  kAllOrNothing, kBerths, kBookings, kDepartureWindow, kProduction, kProductionStop, kSiloCapacity,
  kLostProductionCost,
  // Orders.
  kSite, kTown, kProduct, kQuantity, kUnit, kProductQuantity, kUnsplittable, kMinDrop, kMinQuantity,
  kShortfallCost, kReference,
  // Tanks. The number of a kUsage is its weekday, from 1 for Monday.
  kLevel, kSafetyStock, kUsage, kHoldingCost, kRefillCost,
  // Fleet.
  kCount, kCompartmentCount, kCompartments, kCompartment, kCapacity, kProducts, kMinLoad,
  kLastProduct, kOnBoard, kUnderWay, kPayload, kUnmetered, kDepot, kLoadDepots, kStartSite,
  kEndSite, kOpenEnd, kSpeed, kMaxTrips, kMaxDuration, kMaxDistance, kFixedCost, kDistanceCost,
  kTimeCost, kTripCost, kBreak, kBreakWindow, kMaxDriving, kMaxWork, kDrivingDone, kWorkDone,
  kIfLongerThan, kVehicleNames, kReturnCost, kOvertimeAfter, kOvertimeFrom, kOvertimeCost,
  kEmptySpeed, kEmptyDistanceCost, kOutOfService, kDelay,
  // Products, and changeovers.
  kDensity, kIncompatible, kCleaningTime, kCleaningCost, kForbidden,
  // Locked trips, promises, and a plan's stops.
  kTrip, kCustomer, kTime, kPromiseWeight, kVehicleType, kVehicleName, kStop, kEvent, kLoadStart,
  kArrival, kDeparture,
  // Traffic.
  kWeekdays, kTimeFactor, kExtraTime,
  // Distances and durations. A kSiteLabel heads one column of a square table.
  kFrom, kTo, kDistance, kDuration, kSiteLabel,
};
// clang-format on

struct FieldSpec {
  static constexpr int kAnyNumber = -1;

  Field field;
  unsigned tables;
  // The main name first. One that ends in '/' counts only with a unit such as "per km".
  std::string_view names;
  Dimension dimension = {};
  int number = 0;  // kAnyNumber: the header may have one, as in "compartment 2"
};

std::span<const FieldSpec> field_specs();

// The main name of each column that the table may have.
std::vector<std::string> column_names(TableKind table);
// "window start 2"
std::string field_name(Field field, TableKind table, int number = 0);

bool may_have_several_columns(Field field);
// Whether its cells hold ids, for which tables often have both a code and a name.
bool names_a_thing(Field field);
// Whether its cells hold dates or clock times; and whether they hold ranges of them.
bool holds_moments(Field field);
bool holds_windows(Field field);
bool holds_yes_or_no(Field field);
bool is_coordinate(Field field);

}  // namespace hpso::cli
