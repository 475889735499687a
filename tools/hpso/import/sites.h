// The sites table, and the columns that an orders table shares with it.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

void read_sites(Table& table, InstanceDraft& draft);

// What the row says about the place: its coordinates, name, address, access and berths, and whether
// it is a depot.
void read_place(const Row& row, Site& site, InstanceDraft& draft);

// What the row says about calling at a customer, other than its windows. `order` is that row, or
// the order that it is read for.
void read_visit_rules(const Row& row, const Row& order, v1::Customer& customer,
                      InstanceDraft& draft);

// "depot" or "customer" for the usual words in a column "type"; otherwise empty.
std::string_view site_kind(std::string_view word);

// Leaves what the row does not give as it is.
void read_depot(const Row& row, v1::Depot& depot, InstanceDraft& draft);
// After the orders and the fleet.
void add_depots(InstanceDraft& draft);

}  // namespace hpso::cli
