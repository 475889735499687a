// Finds the files and sheets that `hpso import` is given.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "mapping/candidates.h"

namespace hpso::cli {

struct ImportPaths {
  std::string input;                        // a folder or a workbook; may be empty
  std::map<TableKind, std::string> tables;  // a file, "book.xlsx#Sheet", or a sheet of the input
  std::string matrix;
};

struct ImportFiles {
  std::vector<Candidate> candidates;
  std::optional<Source> road_matrix;
  // By the place of a candidate, and for the road matrix: its file, which no output may replace.
  std::map<std::string, std::string> paths;
};

// Throws BadInput.
ImportFiles find_import_files(const ImportPaths& given, Notes& notes);

}  // namespace hpso::cli
