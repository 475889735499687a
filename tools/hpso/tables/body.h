// The rows below a header that are not plain data.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tables/grid.h"
#include "text/notes.h"

namespace hpso::cli {

// Whether it has nothing but dashes or the like.
bool is_ruling(const CsvRow& row);

// Throws BadInput for a row with more cells than the header: the sign of a decimal comma, or of a
// name with a comma, that lacks its quotes.
void require_no_overhang(const std::vector<GridRow>& rows, std::size_t width, char delimiter,
                         const std::string& file, Notes& notes);

}  // namespace hpso::cli
