// Which unit the instance gets for each measure.
#pragma once

#include "import/import.h"
#include "import/table_set.h"
#include "tables/units.h"

namespace hpso::cli {

struct InstanceUnits {
  UnitBook book;
  // False without densities, or if quantities are masses already. Limits on weight are then limits
  // on quantity, and their columns are changed to say so.
  bool weighs_by_density = false;
};

// From the flags, or else from the first header that names one. Where densities link the masses of
// one table with the volumes of another, the compartments decide.
InstanceUnits choose_units(const TableSet& tables, const ImportOptions& options);
// Those of an instance that the tables update.
InstanceUnits adopt_units(const TableSet& tables, const ImportOptions& options,
                          const v1::Instance& instance);

}  // namespace hpso::cli
