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
  std::vector<std::string> matrices;
};

struct ImportFiles {
  std::vector<Candidate> candidates;
  std::optional<Source> road_matrix;
  // The files, which no output may replace: by the place of a candidate, and of the road matrix.
  std::map<std::string, std::string> paths;
  std::vector<std::string> matrix_paths;
};

// A CSV file; or of a workbook, the sheet that is `wanted`, or has the table's name, or is the only
// one with anything in it. Throws BadInput.
Sheet sheet_in(Source source, const std::string& wanted, TableKind table);

// Throws BadInput.
ImportFiles find_import_files(const ImportPaths& given, Notes& notes);

}  // namespace hpso::cli
