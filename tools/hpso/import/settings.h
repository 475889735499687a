// The options of an import, which flags and the settings of a mapping file both set.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "import/import.h"

namespace hpso::cli {

struct ImportSetting {
  std::string_view name;  // the flag without its dashes
  std::string_view type;  // for --help; empty for a switch, whose value is "yes" or "no"
  std::string_view help;
  // Throws BadInput with the cause alone.
  void (*set)(const std::string& value, ImportOptions& options);
  bool may_repeat = false;
};

std::span<const ImportSetting> import_settings();

bool may_repeat_setting(std::string_view name);

// Throws BadInput that starts with `place`.
void apply_import_setting(const std::string& name, const std::string& value,
                          const std::string& place, ImportOptions& options);

}  // namespace hpso::cli
