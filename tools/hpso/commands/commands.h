// The program's commands. Each returns its exit status, or throws.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "commands/flags.h"
#include "commands/library.h"
#include "commands/outputs.h"
#include "commands/solve_options.h"
#include "formats/document.h"
#include "mapping/mapping.h"

namespace hpso::cli {

enum ExitStatus {
  kDone = 0,
  kFallsShort = 1,  // a partial plan, or a failed check
  kBadInput = 2,
  kFailure = 3,
};

struct Command {
  std::string name;
  std::string help;
  Flags flags;
  std::function<ExitStatus()> run;  // once the flags are set
};

// `declare` adds the flags that fill the Arguments, which `run` then gets.
template <class Arguments>
Command make_command(std::string name, std::string help, void (*declare)(Flags&, Arguments&),
                     ExitStatus (*run)(const Arguments&)) {
  const auto arguments = std::make_shared<Arguments>();
  Command command{std::move(name), std::move(help), {}, [=] { return run(*arguments); }};
  declare(command.flags, *arguments);
  return command;
}

// In the order of --help.
std::vector<Command> all_commands();
Command solve_command();
Command evaluate_command();
Command suggest_command();
Command compare_command();
Command advance_command();
Command roll_command();
Command import_command();
Command matrix_request_command();

// What the command line asks for. Each command uses the members that its flags fill.
struct Request {
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  std::string input;
  ReadOptions reading;
  std::string plan;     // for solve: the initial one
  Mapping table_flags;  // for a plan that is a table
  OutputFlags output;
  bool quiet = false;
  std::string options_file;
  std::vector<Setting> settings;
};

ExitStatus run_solve(const Request& request);
ExitStatus run_validate(const Request& request);
ExitStatus run_check(const Request& request);
// For `report` and `export`. Without an output it prints the schedule.
ExitStatus run_export(const Request& request);
ExitStatus run_convert(const Request& request);

v1::Instance load_instance(const Request& request);
// A finding's path tells which of the two files it is about.
Origin instance_or_plan(const Request& request);
// For the commands whose call to the library returns no warnings.
void show_clock_warnings(const v1::Instance& instance, const Request& request);
// To standard output.
void print(const std::string& text);
// "9 customers, 2 products, ..."
std::string instance_summary(const v1::Instance& instance);

}  // namespace hpso::cli
