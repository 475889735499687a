#include "commands/console.h"

#include <algorithm>
#include <iostream>

#include "system/process.h"
#include "text/strings.h"

namespace hpso::cli {

void tell(std::string_view label, std::string_view text) {
  for (const std::string_view line : split(text, "\n")) {
    std::cerr << std::string(label) + ": " + printable(line) + "\n";
  }
}

void show_warnings(const google::protobuf::RepeatedPtrField<v1::Diagnostic>& warnings,
                   const Origin& origin) {
  for (const v1::Diagnostic& warning : warnings) tell("warning", describe(warning, origin));
}

ShownNotes::~ShownNotes() {
  for (const std::string& warning : take_warnings()) tell("warning", warning);
}

ProgressLine::~ProgressLine() {
  // Two more for the "^C" that the terminal may have echoed.
  if (width_ > 0) std::cerr << '\r' << std::string(width_ + 2, ' ') << '\r';
}

ProgressListener ProgressLine::listener() {
  if (!terminal_columns()) return {};
  return [this](const v1::Progress& progress) { show(progress); };
}

void ProgressLine::show(const v1::Progress& progress) {
  constexpr double kSecondsBetweenLines = 0.1;
  if (progress.seconds() < shown_at_ + kSecondsBetweenLines) return;
  shown_at_ = progress.seconds();
  std::string text = display::plain_number(progress.seconds(), 0) + " s  cost " +
                     display::plain_number(progress.cost(), 2);
  if (progress.undelivered() > 0) {
    text += "  undelivered " + display::plain_number(progress.undelivered(), 2);
  }
  draw(text + "  (Ctrl-C stops and keeps this plan)");
}

void ProgressLine::draw(std::string text) {
  // A line that wraps cannot be rewritten.
  const std::size_t columns = terminal_columns().value_or(0);
  width_ = std::min(std::max(width_, text.size()), columns > 3 ? columns - 3 : 77);
  text.resize(width_, ' ');
  std::cerr << '\r' + text;
}

}  // namespace hpso::cli
