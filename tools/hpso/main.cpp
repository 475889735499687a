// The command line: flags in, one command run, an exit status out.
#include <CLI/CLI.hpp>
#include <exception>
#include <functional>
#include <map>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "commands/commands.h"
#include "commands/console.h"
#include "hpso.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Command = ExitStatus (*)(const Request&);
using Setter = std::function<void(const std::string&)>;

CLI::Option* add_value(CLI::App& command, const std::string& flag, const std::string& type,
                       const std::string& help, const Setter& set) {
  return command.add_option_function<std::string>(flag, set, help)->type_name(type);
}

CLI::Option* add_text(CLI::App& command, const std::string& flag, const std::string& type,
                      const std::string& help, std::string& target) {
  return add_value(command, flag, type, help, [flag, &target](const std::string& value) {
    if (value.empty()) throw BadInput(flag + " is empty");
    target = value;
  });
}

// A flag that may be given many times, with one value each.
CLI::Option* add_list(CLI::App& command, const std::string& flag, const std::string& type,
                      const std::string& help, const Setter& add) {
  const auto add_all = [add](const std::vector<std::string>& values) {
    for (const std::string& value : values) add(value);
  };
  return command.add_option_function<std::vector<std::string>>(flag, add_all, help)
      ->type_name(type)
      ->allow_extra_args(false);
}

template <class Value, class Target>
void add_choice(CLI::App& command, const std::string& flag, const std::string& help,
                const std::vector<std::pair<std::string, Value>>& choices, Target& target) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  add_value(command, flag, "NAME", help + ": " + join(names, ", "),
            [=, &target](const std::string& name) {
              for (const auto& choice : choices) {
                if (choice.first != fold(name)) continue;
                target = choice.second;
                return;
              }
              throw BadInput(flag + ": " + quote(name) + " is not one of " + join(names, ", "));
            });
}

void add_format(CLI::App& command, const std::string& flag, const std::string& help,
                const std::vector<Format>& formats, std::optional<Format>& target) {
  std::vector<std::pair<std::string, Format>> choices;
  choices.reserve(formats.size());
  for (const Format format : formats) choices.emplace_back(format_name(format), format);
  add_choice(command, flag, help, choices, target);
}

int whole_number(const std::string& flag, const std::string& text) {
  if (!all_digits(text) || text.size() > 9) {
    throw BadInput(flag + ": expected a whole number from 0, found " + quote(text));
  }
  return std::stoi(text);
}

void add_encoding(CLI::App& command, std::string& target) {
  add_text(command, "--encoding", "NAME",
           "Code page of text that is not Unicode, such as windows-1250", target);
}

void add_reading_flags(CLI::App& command, ReadOptions& reading) {
  command.option_defaults()->group("Reading");
  add_format(command, "--input-format", "Format, where name and content do not tell",
             {Format::kJson, Format::kBinary, Format::kText, Format::kVrplib, Format::kDimacs},
             reading.format);
  add_encoding(command, reading.code_page);
  Conventions& conventions = reading.conventions;
  add_choice<v1::Network::Rounding>(command, "--rounding", "Of VRPLIB and DIMACS distances",
                                    {{"none", v1::Network::ROUNDING_UNSPECIFIED},
                                     {"nearest", v1::Network::ROUNDING_NEAREST},
                                     {"down", v1::Network::ROUNDING_DOWN}},
                                    conventions.rounding);
  add_value(
      command, "--decimals", "N", "Places at which they are rounded",
      [&](const std::string& text) { conventions.decimals = whole_number("--decimals", text); });
  add_choice<bool>(command, "--split-deliveries", "Whether their customers may be visited twice",
                   {{"yes", true}, {"no", false}}, conventions.split_deliveries);
  command.option_defaults()->group("Options");
}

CLI::Option* add_outputs(CLI::App& command, const std::string& what,
                         const std::vector<Format>& formats, OutputFlags& output) {
  CLI::Option* paths =
      add_list(command, "-o,--output", "FILE",
               "Write " + what + " as ." + join(format_names(formats), ", .") + "; may be repeated",
               [&output](const std::string& path) { output.paths.push_back(path); });
  add_format(command, "--format", "Format of an output without such an extension", formats,
             output.format);
  if (formats == plan_formats()) {
    add_choice<output::CsvStyle>(
        command, "--csv-style", "Between the cells of a CSV file",
        {{"commas", output::CsvStyle::kCommas}, {"semicolons", output::CsvStyle::kSemicolons}},
        output.csv_style);
  }
  return paths;
}

void add_instance(CLI::App& command, Request& request) {
  add_text(command, "INSTANCE", "", "A .json, .pb, .txtpb, VRPLIB or DIMACS file", request.input)
      ->required();
  add_reading_flags(command, request.reading);
}

void add_instance_and_plan(CLI::App& command, Request& request) {
  add_instance(command, request);
  add_text(command, "PLAN", "", "A .json, .pb or .txtpb file", request.plan)->required();
}

std::pair<std::string, std::string> name_and_value(const std::string& flag, const std::string& text,
                                                   std::size_t equals) {
  if (equals == std::string::npos) {
    throw BadInput(flag + ": expected NAME=VALUE, found " + quote(text));
  }
  return {std::string(trim(text.substr(0, equals))), std::string(trim(text.substr(equals + 1)))};
}

void add_solve_flags(CLI::App& command, Request& request) {
  const auto add_setting = [&](const std::string& flag, const std::string& type,
                               const std::string& path, const std::string& help) {
    add_value(command, flag, type, help, [&request, flag, path](const std::string& value) {
      request.settings.push_back({flag, path, value});
    });
  };
  add_instance(command, request);
  add_outputs(command, "the plan", plan_formats(), request.output);
  add_text(command, "--report", "FILE", "Write the plan as an HTML page", request.output.report);
  add_setting("--time-limit", "SECONDS", "time_limit_seconds",
              "Wall clock, reading included; by default it stops within a minute");
  add_setting("--iterations", "N", "iteration_limit", "Stop after N, for a repeatable plan");
  add_setting("--seed", "N", "seed", "Of the random numbers; by default 0");
  add_setting("--threads", "N", "threads", "By default one per processor, at most 8");
  add_setting("--algorithm", "NAME", "algorithm", join(algorithm_names(), ", "));
  add_text(command, "--initial", "PLAN", "Start from what is still valid of this plan",
           request.plan);
  add_setting("--strategy", "NAME", "sequence.strategy",
              "Loading strategy of the paper's algorithms: best, S1, S2, S3");
  add_setting("--sequence", "ID,ID,...", "sequence.customers",
              "Load and deliver along these customers, without a search");
  add_list(command, "--option", "NAME=VALUE",
           "Any field of SolveOptions, as in sequence.particles=40; may be repeated",
           [&request](const std::string& text) {
             const auto [path, value] = name_and_value("--option", text, text.find('='));
             request.settings.push_back({"--option " + printable(path), path, value});
           });
  add_text(command, "--options-file", "FILE", "A SolveOptions message; flags override it",
           request.options_file);
  command.add_flag("-q,--quiet", request.quiet, "Show neither progress nor the schedule");
}

void add_convert_flags(CLI::App& command, Request& request) {
  add_text(command, "IN", "", "An instance or a plan", request.input)->required();
  add_value(command, "OUT", "", "A .json, .pb or .txtpb file", [&request](const std::string& path) {
    request.output.paths.push_back(path);
  })->required();
  add_format(command, "--format", "Format of an output without such an extension",
             message_formats(), request.output.format);
  add_reading_flags(command, request.reading);
}

void add_table_style_flags(CLI::App& command, TableStyle& style) {
  add_list(command, "--column", "HEADER=NAME",
           "Read a column as a known one, or as \"ignore\"; may be repeated",
           [&style](const std::string& text) {
             style.columns.push_back(name_and_value("--column", text, text.rfind('=')));
           });
  add_choice<DecimalMark>(command, "--decimal-mark", "For values such as 1.500",
                          {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
                          style.decimal_mark);
  add_choice<DateOrder>(command, "--date-order", "For dates such as 03/04/2026",
                        {{"dmy", DateOrder::kDayFirst}, {"mdy", DateOrder::kMonthFirst}},
                        style.date_order);
  add_encoding(command, style.code_page);
}

void add_import_flags(CLI::App& command, Request& request) {
  add_text(command, "FOLDER", "", "Holds the tables as orders.csv, fleet.csv and so on",
           request.input);
  for (const TableName& table : kTableNames) {
    add_value(
        command, "--" + std::string(table.name), "FILE", std::string(table.content),
        [&request, kind = table.kind](const std::string& path) { request.tables[kind] = path; });
  }
  add_outputs(command, "the instance", message_formats(), request.output)->required();
  ImportOptions& options = request.importing;
  const auto add_label = [&](const std::string& flag, const std::string& type,
                             const std::string& help, std::string& target) {
    add_value(command, flag, type, help,
              [&target](const std::string& text) { target = printable(text); });
  };
  add_label("--name", "TEXT", "Of the instance", options.name);
  add_list(command, "--depot", "SITE", "A site where vehicles load; may be repeated",
           [&options](const std::string& site) { options.depots.push_back(site); });
  command.add_flag("--shortest-paths", options.shortest_paths,
                   "A leg may pass other sites where that is shorter");
  add_table_style_flags(command, options.style);
  add_label("--quantity-unit", "UNIT", "Of the instance, and of values without one: t, L, ...",
            options.quantity_unit);
  add_label("--distance-unit", "UNIT", "Likewise: km, m, mi, nmi, ...", options.distance_unit);
  add_label("--time-unit", "UNIT", "Likewise: s, min, h, d", options.time_unit);
  add_label("--currency", "NAME", "Of the costs", options.currency);
  add_label("--time-zero", "DATE", "When the plan starts; by default the first date's midnight",
            options.time_zero);
  add_value(command, "--days", "N", "On which opening hours recur; by default up to the last date",
            [&options](const std::string& text) { options.days = whole_number("--days", text); });
}

std::map<std::string, Command> add_commands(CLI::App& app, Request& request) {
  std::map<std::string, Command> commands;
  const auto add = [&](const std::string& name, Command run, const std::string& help) -> CLI::App& {
    commands[name] = run;
    return *app.add_subcommand(name, help);
  };
  add_solve_flags(add("solve", run_solve, "Plan the deliveries of an instance"), request);

  CLI::App& check = add("check", run_check, "Check that a plan keeps every rule and is complete");
  add_instance_and_plan(check, request);
  add_outputs(check, "the CheckReport", message_formats(), request.output);

  CLI::App& validate = add("validate", run_validate, "List the errors and warnings of an instance");
  add_instance(validate, request);
  add_outputs(validate, "the Diagnostics", message_formats(), request.output);

  add_convert_flags(add("convert", run_convert, "Write an instance or a plan in another format"),
                    request);

  add_import_flags(add("import", run_import, "Make an instance from CSV tables"), request);

  CLI::App& report = add("report", run_export, "Write a plan as one HTML page");
  add_instance_and_plan(report, request);
  add_text(report, "-o,--output", "FILE", "The .html file", request.output.report)->required();

  CLI::App& exporter = add("export", run_export, "Write a plan as CSV or GeoJSON, or print it");
  add_instance_and_plan(exporter, request);
  add_outputs(exporter, "the plan", plan_formats(), request.output);
  return commands;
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

int run(int argc, char** argv) {
  Request request;
  CLI::App app("Plans bulk deliveries in undedicated compartments.", "hpso");
  app.set_version_flag("--version", std::string("hpso ") + hpso_version());
  app.footer(
      "The file - is standard input or output.\n"
      "Exit status: 0 done, 1 a partial plan or a failed check, 2 bad input or usage, 3 other.");
  app.require_subcommand(1);
  const auto commands = add_commands(app, request);
  if (argc <= 1) {
    std::cerr << app.help();
    return kBadInput;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request_for_help) {
    return app.exit(request_for_help);
  } catch (const CLI::ParseError& error) {
    throw BadInput(usage_error(app, error));
  }
  return commands.at(app.get_subcommands()[0]->get_name())(request);
}

}  // namespace
}  // namespace hpso::cli

int main(int argc, char** argv) {
  using hpso::cli::tell;
  try {
    return hpso::cli::run(argc, argv);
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
