// The flags that several commands share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/commands.h"
#include "commands/flags.h"

namespace hpso::cli {

void add_format(Flags& flags, const std::string& flag, const std::string& help,
                const std::vector<Format>& formats, std::optional<Format>& target);
void add_encoding(Flags& flags, std::string& target);
void add_reading_flags(Flags& flags, ReadOptions& reading);
// Returns --output. `what` is "the plan", for example.
Flag& add_outputs(Flags& flags, const std::string& what, const std::vector<Format>& formats,
                  OutputFlags& output);
// For a plan that is a table.
void add_plan_table_flags(Flags& flags, Request& request);
// The positional arguments, with the flags for reading them.
void add_instance(Flags& flags, Request& request);
void add_instance_and_plan(Flags& flags, Request& request);

}  // namespace hpso::cli
