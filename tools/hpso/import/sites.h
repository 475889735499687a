// The sites table, and the columns that an orders table shares with it.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

void read_sites(Table& table, InstanceDraft& draft);

// The row's coordinates, and whether it calls the site a depot.
void read_place(const Row& row, Site& site, InstanceDraft& draft);

// What the row says about calling at a customer, other than its windows.
void read_visit_rules(const Row& row, v1::Customer& customer, InstanceDraft& draft);

// After the orders and the fleet.
void add_depots(InstanceDraft& draft);

}  // namespace hpso::cli
