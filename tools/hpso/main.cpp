// The command line: flags in, one command run, an exit status out.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "commands/commands.h"
#include "commands/console.h"
#include "hpso.h"
#include "system/process.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

CLI::Option* add_option(CLI::App& command, const Flag& flag) {
  if (flag.kind == Flag::kSwitch) {
    return command.add_flag_callback(
        flag.names, [&flag] { flag.set(""); }, flag.help);
  }
  if (flag.kind == Flag::kValue) {
    return command.add_option_function<std::string>(flag.names, flag.set, flag.help)
        ->type_name(flag.type);
  }
  const auto add_all = [&flag](const std::vector<std::string>& values) {
    for (const std::string& value : values) flag.set(value);
  };
  return command.add_option_function<std::vector<std::string>>(flag.names, add_all, flag.help)
      ->type_name(flag.type)
      ->allow_extra_args(false);
}

void add_command(CLI::App& app, const Command& command) {
  CLI::App& subcommand = *app.add_subcommand(command.name, command.help);
  for (const Flag& flag : command.flags.all()) {
    add_option(subcommand, flag)->group(flag.group)->required(flag.required);
  }
}

// CLI11 lists what it did not expect, but has no suggestions.
std::string usage_error(const CLI::App& app, const CLI::ParseError& error) {
  const bool chosen = !app.get_subcommands().empty();
  const CLI::App& command = chosen ? *app.get_subcommands()[0] : app;
  const std::string help = "; see `hpso " + (chosen ? command.get_name() + " " : "") + "--help`";
  const std::vector<std::string> extras = app.remaining(/*recurse=*/true);
  if (extras.empty()) return error.what() + help;
  std::vector<std::string> known;
  for (const CLI::Option* option : command.get_options()) known.push_back(option->get_name());
  for (const CLI::App* other : command.get_subcommands({})) known.push_back(other->get_name());
  const std::string hint = suggestion(extras[0], known);
  const std::string kind = extras[0].starts_with('-') ? "flag" : chosen ? "argument" : "command";
  return "unexpected " + kind + " " + quote(extras[0]) + (hint.empty() ? help : hint);
}

int run(const std::vector<std::string>& arguments) {
  const std::vector<Command> commands = all_commands();
  CLI::App app("Plans bulk deliveries in undedicated compartments.", "hpso");
  app.set_version_flag("--version", std::string("hpso ") + hpso_version());
  app.footer(
      "The file - is standard input or output.\n"
      "Exit status: 0 done, 1 a partial plan or a failed check, 2 bad input or usage, 3 other.");
  app.allow_windows_style_options(false);  // an argument that starts with "/" is a path
  app.require_subcommand(1);
  for (const Command& command : commands) add_command(app, command);
  if (arguments.empty()) {
    std::cerr << app.help();
    return kBadInput;
  }
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));  // CLI11 takes them reversed
  } catch (const CLI::Success& request_for_help) {
    return app.exit(request_for_help);
  } catch (const CLI::ParseError& error) {
    throw BadInput(usage_error(app, error));
  }
  return std::ranges::find(commands, app.get_subcommands()[0]->get_name(), &Command::name)->run();
}

}  // namespace
}  // namespace hpso::cli

int main(int argc, char** argv) {
  using hpso::cli::tell;
  try {
    return hpso::cli::run(hpso::cli::start_process(argc, argv));
  } catch (const hpso::cli::BadInput& error) {
    tell("error", error.what());
    return hpso::cli::kBadInput;
  } catch (const std::bad_alloc&) {
    tell("error", "out of memory");
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return hpso::cli::kFailure;
}
