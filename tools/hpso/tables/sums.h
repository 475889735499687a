// Rows and columns that only add others up. They are known by their arithmetic, in any language.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

#include "tables/table.h"

namespace hpso::cli {

// Whether it has a word such as "Total" or "Summe".
bool says_total(std::string_view text);

// What other tables know of the thing that a row is about.
enum class Acquaintance { kCannotTell, kKnown, kUnknown };

// With a warning for each. Real rows add up by chance too, so a sum must show a second sign: it
// lacks a key, names nothing that is known, or says that it is a sum. `label` is the column of the
// rows' ids.
void drop_sum_rows(Table& table, std::size_t label,
                   const std::function<Acquaintance(const Row&)>& acquaintance);

// The others of `columns` that the one at `columns[index]` is the sum of in every row: all of them,
// or its neighbours on one side. Empty if there are none.
std::vector<std::size_t> addends_of(const Table& table, const std::vector<std::size_t>& columns,
                                    std::size_t index);

// If that column is the sum of all the others in most rows but not in all, the first in which it is
// not. Otherwise null.
const Row* exception_to_sum(const Table& table, const std::vector<std::size_t>& columns,
                            std::size_t index);

}  // namespace hpso::cli
