// What a header means.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tables/fields.h"
#include "tables/units.h"

namespace hpso::cli {

struct Column {
  std::string header = {};  // as written
  std::string name = {};    // the header without its brackets
  Field field = Field::kUnknown;
  int number = 0;  // of "compartment 2"; 0 if there is none
  Dimension dimension = {};
  Unit unit = {};
  std::string hint = {};   // what the brackets hold, if that is not the unit: "hh:mm"
  std::string alias = {};  // the one of the field's names that matched, as a name_key()
  int rank = 0;            // of that name among them
  bool mapped = false;     // the user gave it its meaning
};

// "PCC (t)" has the name "PCC" and the unit "t", and no field yet.
Column plain_column(std::string_view header);
Column recognise_column(std::string_view header, TableKind table);
// The column as the user says it is meant. Its field is unknown if the table has none of that name.
Column map_column(std::string_view header, std::string_view meaning, TableKind table);

// The lower-case words of a name, with "per" for a slash.
std::vector<std::string> header_words(std::string_view name);
// The known unit that a name ends in: "Menge in kg", "Kosten pro km". May be empty.
Unit trailing_unit(std::string_view name);

// Makes an unknown column of an orders table the quantities of the product that it names.
void make_product_column(Column& column);

// Whether the header says that the column holds no quantities: "Order no", "Phone", "Price (EUR)".
bool is_bookkeeping(const Column& column);

}  // namespace hpso::cli
