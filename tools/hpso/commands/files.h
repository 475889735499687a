// Reading and replacing files. The path "-" is standard input or output.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/encoding.h"

namespace hpso::cli {

constexpr std::string_view kStandardStream = "-";

// "book.xlsx#Tuesday", unless a file has all of that as its name.
struct SheetPath {
  explicit SheetPath(const std::string& given);

  std::string file, sheet;
};

// What messages call an input.
std::string input_name(const std::string& path);

// Throws BadInput.
Source read_file(const std::string& path);

// Throws BadInput unless each output can be written, and none is an input or another output.
// Leaves no trace, so it can come before a long solve.
void require_safe_outputs(const std::vector<std::string>& outputs,
                          const std::vector<std::string>& inputs);

// A reader sees the old content or the new, never a part. Throws std::runtime_error.
void replace_file(const std::string& path, std::string_view content);

}  // namespace hpso::cli
