// The program's guess at a mapping, for the user to check.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "mapping/candidates.h"
#include "mapping/mapping.h"

namespace hpso::cli {

struct Proposal {
  std::string text;                   // of the mapping file
  std::vector<Candidate> candidates;  // with the tables that they are guessed to be
  std::map<std::pair<TableKind, Field>, std::string> columns;  // column D ("Menge")
  std::vector<std::string> failures = {};  // why a file or sheet cannot be read as a table
};

// What `given` says is kept.
Proposal propose_mapping(const std::vector<Candidate>& candidates, const Mapping& given);

// The lines of an error: every missing table and column with the guess at it, and what else the
// user would run into with those guesses. `notes` gets the columns that are not used.
std::string explain_missing_parts(const MissingParts& missing, const Proposal& proposal,
                                  const Mapping& given, const std::optional<Source>& road_matrix,
                                  Notes& notes);

}  // namespace hpso::cli
