// Says what the readers passed over: parts of headers, titles, columns, cells and blanks.
#pragma once

#include <string>

#include "import/draft.h"
#include "tables/table.h"

namespace hpso::cli {

// One warning for all, to stand beside the list of missing columns.
void list_unused_columns(const Table& table);

// Before the cells are read: unused columns, and brackets that were not understood.
void audit_header(const Table& table);

// After they are read: titles that hold a date or a unit, unused cells, and blanks among values.
void audit_cells(const Table& table, const InstanceDraft& draft);

// What a blank in such a column stands for; empty if that needs no word.
std::string meaning_of_blank(Field field, TableKind table);

}  // namespace hpso::cli
