// What a header means.
#pragma once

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
};

// docs/import.md says what each one holds.
// clang-format off
enum class Field {
  kUnknown, kIgnored, kId,
  // Sites, and orders too.
  kKind, kIsDepot, kX, kY, kLatitude, kLongitude, kDate, kWindow, kStart, kEnd, kServiceTime, kRate,
  kMaxVisits, kVehicles, kVisitCost, kRelease, kStock,
  // Orders.
  kSite, kTown, kProduct, kQuantity, kUnit, kProductQuantity, kUnsplittable, kMinDrop,
  kShortfallCost,
  // Fleet.
  kCount, kCompartmentCount, kCompartments, kCompartment, kCapacity, kProducts, kPayload,
  kUnmetered, kDepot, kLoadDepots, kStartSite, kEndSite, kOpenEnd, kSpeed, kMaxTrips, kMaxDuration,
  kMaxDistance, kFixedCost, kDistanceCost, kTimeCost, kTripCost,
  // Products.
  kDensity, kIncompatible,
  // Distances and durations. A kSiteLabel heads one column of a square table.
  kFrom, kTo, kDistance, kDuration, kSiteLabel,
};
// clang-format on

struct Column {
  std::string header;  // as written
  std::string name;    // the header without its unit
  Field field = Field::kUnknown;
  int number = 0;  // of "compartment 2"; 0 if there is none
  int rank = 0;    // of the matched name among the field's names
  Dimension dimension;
  Unit unit;
};

Column recognise_column(std::string_view header, TableKind table);

// Makes an unknown column of an orders table the quantities of the product that it names.
void make_product_column(Column& column);

// Whether the header says that the column holds no quantities: "Order no", "Phone", "Total".
bool is_bookkeeping(const Column& column);

// Whether its cells hold ids, for which tables often have both a code and a name.
bool names_a_thing(Field field);

// Whether its cells hold dates or clock times.
bool holds_moments(Field field);

// The main name of each column that the table may have.
std::vector<std::string> column_names(TableKind table);
std::string field_name(Field field, TableKind table);

}  // namespace hpso::cli
