// A mapping file says once what a planner's tables, headers and words mean. docs/import.md has its
// format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/import.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

struct SettingValue {
  std::string name, value;
  std::string place;  // "--days", or a file's line
};

struct MappedSource {
  std::optional<TableKind> table;  // unset: it is to be left out
  std::string pattern;             // of the name of a file or sheet; "*" is any text
  std::string place;
};

struct Mapping {
  std::vector<SettingValue> settings;
  std::vector<MappedSource> sources;
  std::vector<ColumnChoice> columns;
  std::map<std::string, std::string> words;
};

// What stands where the program has no guess.
inline constexpr std::string_view kNoGuess = "?";

// Throws BadInput. `code_page` is for a file that is not Unicode, and may be empty.
Mapping read_mapping(const Source& source, const std::string& code_page, Notes& notes);

// Adds the settings, columns and words of `weaker` that `mapping` does not override.
void complete_mapping(Mapping& mapping, const Mapping& weaker);
// Throws BadInput.
ImportOptions options_of(const Mapping& mapping);

// A header or value as a line of a mapping file must spell it.
std::string mapping_text(std::string_view text);

}  // namespace hpso::cli
