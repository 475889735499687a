// What planners call tables and columns in other languages. These words only ever lead to a guess
// that the user gets to see.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tables/columns.h"

namespace hpso::cli {

// The name of a column that the table may have, or "ignore"; empty if the header is not known.
std::string translate_header(const Column& column, TableKind table);
// From the name of a file, without its extension, or of a sheet.
std::optional<TableKind> translate_table_name(std::string_view name);
// "depot" or "customer"; empty if the word is not known.
std::string translate_site_kind(std::string_view word);

}  // namespace hpso::cli
