// What `hpso import` and `hpso roll` share: their flags, and the way from files to an instance.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "commands/flags.h"
#include "commands/import_inputs.h"
#include "mapping/mapping.h"

namespace hpso::cli {

struct ImportRequest {
  ImportPaths paths;
  Mapping flags;  // what they say of settings and columns
  std::string mapping_file;
};

// The names of the settings that price a change of plan, between spaces.
inline constexpr std::string_view kPriceSettings =
    "vehicle-change-cost time-change-cost time-tolerance";

// A flag for each setting whose name is `wanted`.
void add_setting_flags(Flags& flags, Mapping& mapping,
                       const std::function<bool(std::string_view)>& wanted);
void add_column_flag(Flags& flags, Mapping& mapping);
// --mapping, --column, and a flag for each table.
void add_table_flags(Flags& flags, ImportRequest& request);

struct ImportSources {
  Mapping mapping;  // the flags', and then the file's
  ImportFiles files;
  std::vector<std::string> paths;  // of the files in use, which no output may replace
};

// Throws BadInput.
ImportSources find_sources(const ImportRequest& request, Notes& notes);

// Shows the library's warnings and throws its errors, each with the row that its field came from.
void validate_imported(const Imported& imported);

}  // namespace hpso::cli
