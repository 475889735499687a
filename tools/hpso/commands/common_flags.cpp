#include "commands/common_flags.h"

#include "commands/import_request.h"
#include "text/strings.h"

namespace hpso::cli {

void add_format(Flags& flags, const std::string& flag, const std::string& help,
                const std::vector<Format>& formats, std::optional<Format>& target) {
  std::vector<std::pair<std::string, Format>> choices;
  choices.reserve(formats.size());
  for (const Format format : formats) choices.emplace_back(format_name(format), format);
  flags.add_choice(flag, help, choices, target);
}

void add_encoding(Flags& flags, std::string& target) {
  flags.add_text("--encoding", "NAME",
                 "Code page of text that is not Unicode, such as windows-1250", target);
}

void add_reading_flags(Flags& flags, ReadOptions& reading) {
  flags.begin_group("Reading");
  add_format(flags, "--input-format", "Format, where name and content do not tell",
             {Format::kJson, Format::kBinary, Format::kText, Format::kVrplib, Format::kDimacs,
              Format::kSolomon, Format::kCordeau},
             reading.format);
  add_encoding(flags, reading.code_page);
  Conventions& conventions = reading.conventions;
  flags.add_choice<v1::Network::Rounding>("--rounding", "Of the distances in a standard file",
                                          {{"none", v1::Network::ROUNDING_UNSPECIFIED},
                                           {"nearest", v1::Network::ROUNDING_NEAREST},
                                           {"down", v1::Network::ROUNDING_DOWN}},
                                          conventions.rounding);
  flags.add_value(
      "--decimals", "N", "Places at which they are rounded",
      [&](const std::string& text) { conventions.decimals = whole_number("--decimals", text); });
  flags.add_choice<bool>("--split-deliveries", "Whether their customers may be visited twice",
                         {{"yes", true}, {"no", false}}, conventions.split_deliveries);
  flags.end_group();
}

Flag& add_outputs(Flags& flags, const std::string& what, const std::vector<Format>& formats,
                  OutputFlags& output) {
  Flag& paths = flags.add_list(
      "-o,--output", "FILE",
      "Write " + what + " as ." + join(format_names(formats), ", .") + "; may be repeated",
      [&output](const std::string& path) { output.paths.push_back(path); });
  add_format(flags, "--format", "Format of an output without such an extension", formats,
             output.format);
  if (formats == plan_formats()) add_csv_style(flags, output);
  return paths;
}

void add_plan_table_flags(Flags& flags, Request& request) {
  flags.begin_group("Reading a plan that is a table");
  add_column_flag(flags, request.table_flags);
  add_setting_flags(flags, request.table_flags, [](std::string_view name) {
    return is_one_of(name, "decimal-mark date-order");
  });
  flags.end_group();
}

void add_instance(Flags& flags, Request& request) {
  flags
      .add_text("INSTANCE", "", "A .json, .pb or .txtpb file, or a standard one such as VRPLIB",
                request.input)
      .required = true;
  add_reading_flags(flags, request.reading);
}

void add_instance_and_plan(Flags& flags, Request& request) {
  add_instance(flags, request);
  flags.add_text("PLAN", "", "A .json, .pb or .txtpb file, or a table of stops", request.plan)
      .required = true;
  add_plan_table_flags(flags, request);
}

}  // namespace hpso::cli
