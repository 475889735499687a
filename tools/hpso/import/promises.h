// What customers and drivers have been told, and the price of changing it.
#pragma once

#include <string>

#include "import/customers.h"
#include "import/draft.h"

namespace hpso::cli {

// After the fleet.
void read_promises(Table& table, const CustomerBook& customers, InstanceDraft& draft);

// Those that the options give. Throws BadInput.
void set_promise_prices(const ImportOptions& options, v1::Instance& instance);
void warn_of_unpriced_promises(const v1::Instance& instance, Notes& notes);
// "12 promises: another vehicle costs 50 EUR, a move of over 0.25 h 20 EUR"
std::string promises_text(const v1::Instance& instance);

// "15min", "0:15", or a number in the instance's unit. Throws BadInput that names `flag`.
double read_span(const std::string& flag, const std::string& text, const v1::Units& units);

}  // namespace hpso::cli
