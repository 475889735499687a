#pragma once

#include <optional>
#include <string>
#include <vector>

#include "commands/flags.h"
#include "commands/library.h"
#include "formats/format.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

struct OutputFlags {
  std::vector<std::string> paths;
  std::optional<Format> format;  // for paths whose extension names none
  std::string report;            // one more path, which gets HTML whatever its name
  v1::ExportOptions::CsvStyle csv_style = v1::ExportOptions::CSV_STYLE_COMMAS;
  std::vector<std::string> vehicles;  // empty: all
  bool without_costs = false;
  bool skip_check = false;  // for a plan that has just been solved
};

void add_csv_style(Flags& flags, OutputFlags& output);
// --vehicle and --no-costs
void add_restrictions(Flags& flags, OutputFlags& output);

// "1234.5 t", safe for a terminal.
std::string with_unit(double value, const std::string& unit, int decimals = 2);

const std::vector<Format>& message_formats();
const std::vector<Format>& plan_formats();

// The files that a command is going to write.
class Outputs {
 public:
  // Throws BadInput unless each has one of `formats`, can be written, and is none of `inputs`.
  // Standard output gets the first of `formats` unless the flags name another.
  Outputs(const OutputFlags& flags, const std::vector<Format>& formats,
          const std::vector<std::string>& inputs);

  [[nodiscard]] bool use_standard_output() const;
  // Throws BadInput if a plan for this instance cannot be written in one of the formats.
  void require_suits(const v1::Instance& instance) const;

  // Both try every file, and then throw std::runtime_error if any failed.
  void write(const google::protobuf::Message& message) const;
  void write(const PackedInstance& instance, const v1::Solution& plan) const;

  // As the library writes it under the flags. Throws BadInput for a plan of another instance.
  [[nodiscard]] std::string text(v1::ExportOptions::Format format, const PackedInstance& instance,
                                 const v1::Solution& plan) const;

 private:
  struct File {
    std::string path;
    Format format;
  };

  template <class Render>
  void write_each(const Render& render) const;

  std::vector<File> files_;
  v1::ExportOptions options_;
};

}  // namespace hpso::cli
