// Values that are numbers, but can hardly be what was meant.
#pragma once

#include "import/draft.h"
#include "import/table_set.h"

namespace hpso::cli {

// Once the instance is whole. What would spoil any plan is an error, and the rest a warning.
void question_absurd_values(const TableSet& tables, const InstanceDraft& draft);

}  // namespace hpso::cli
