// The files and sheets that an import is given, and which table each one is.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "import/import.h"
#include "mapping/mapping.h"
#include "tables/grid.h"

namespace hpso::cli {

struct Candidate {
  // How far its name alone may make it a table.
  enum class Naming {
    kFile,    // orders.csv
    kSheet,   // also by another English name: "Vehicles"
    kBackup,  // orders.xlsx, unless a file of text has that name too
    kNever,
  };

  std::string label;  // as a mapping names it: "Aufträge.csv", "Aufträge", "book.xlsx#Aufträge"
  std::string title;  // without an extension
  std::string place;  // as messages name it
  Naming naming = Naming::kNever;
  std::function<Sheet()> load = {};  // throws BadInput
  std::optional<TableKind> table = {};
  bool is_left_out = false;  // on purpose
};

// To those that no flag has made a table: first by the mapping, and then by their names. Throws
// BadInput if two could be the same table.
void assign_tables(std::vector<Candidate>& candidates, const Mapping& mapping, Notes& notes);
void warn_of_unused_candidates(const std::vector<Candidate>& candidates, Notes& notes);

// Distances or durations that are JSON are the answer of a routing server. Throws BadInput.
ImportInput load_tables(const std::vector<Candidate>& candidates,
                        const std::optional<Source>& road_matrix);

}  // namespace hpso::cli
