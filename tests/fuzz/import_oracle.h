// Turns a fuzzer's input into the files of an import, and holds that to the readers' oracle. Form
// feeds part the files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace hpso::fuzz {

// The orders, fleet, sites, distances, products, durations, tanks, changeovers, locked trips,
// promises and traffic. The input's size chooses the options.
void try_tables(const std::string& input);

// A table of stops for three sites, and then the tables of a roll of that instance, as for
// try_tables().
void try_plan_tables(const std::string& input);

// A mapping file, and then tables called a, b, c and so on. The mapping that the program proposes
// for them must be one that it can read.
void try_mapping(const std::string& input);

// A zip archive as it is. Checksums would stop most changes to that, so any other input is the XML
// of a workbook's sheet of orders, texts, styles, main part and relationships.
void try_workbook(const std::string& input);

// The answer of a routing server for three sites.
void try_road_matrix(const std::string& input);

}  // namespace hpso::fuzz
