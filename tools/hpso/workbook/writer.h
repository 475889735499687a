// Writes an .xlsx workbook of plain tables.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace hpso::cli {

struct WrittenCell {
  enum Kind {
    kText,  // whatever it looks like; an empty one is no cell
    kNumber,
    kRounded,   // shown with two decimals
    kMoment,    // in seconds since the local clocks showed 1970-01-01 00:00
    kDuration,  // in seconds
  };

  static WrittenCell of(std::string text) { return {kText, 0, std::move(text)}; }
  static WrittenCell of(double number, Kind kind = kNumber) { return {kind, number, ""}; }

  Kind kind = kText;
  double number = 0;
  std::string text;
};

struct WrittenSheet {
  std::string name;
  std::vector<std::string> headers;
  std::vector<std::vector<WrittenCell>> rows = {};
};

// The same sheets give the same bytes. Throws std::runtime_error.
std::string write_workbook(const std::vector<WrittenSheet>& sheets);

}  // namespace hpso::cli
