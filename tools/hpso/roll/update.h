// The steps of a roll. Each changes the draft's instance, which begins as the remainder.
#pragma once

#include <string>

#include "import/draft.h"
#include "import/table_set.h"
#include "roll/roll.h"

namespace hpso::cli {

struct Update {
  const Yesterday& yesterday;
  InstanceDraft& draft;
  v1::Instance& instance;  // the draft's
  v1::Solution& start;
  double now;

  // Adds a line to the summary.
  void tell(const std::string& line) const;
  [[nodiscard]] std::string quantity_text(double quantity) const;
  // Advancing counts a call that has begun as done, so a level read in its midst is too high or
  // low.
  void question_reading(const std::string& site, const std::string& place) const;
};

// Of a customer or a depot.
template <class Site>
const std::string& location_of(const Site& site) {
  return site.location().empty() ? site.id() : site.location();
}

// Drops the customers and the shifts that are long over, so that an instance does not grow daily.
void forget_the_past(const Update& update);
void update_customers(const TableSet& tables, const Update& update);
// The table may be null. Fills draft.types_of_vehicle.
void update_fleet(Table* table, const Update& update);

}  // namespace hpso::cli
