// Standard error: messages and the progress of a solve. Standard output is for results.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "commands/library.h"
#include "text/notes.h"

namespace hpso::cli {

// Each line of `text` with the label before it.
void tell(std::string_view label, std::string_view text);
void show_warnings(const google::protobuf::RepeatedPtrField<v1::Diagnostic>& warnings,
                   const Origin& origin);

// Notes whose warnings are shown at the end of their scope, even if an error ends it.
class ShownNotes : public Notes {
 public:
  ShownNotes() = default;
  ShownNotes(const ShownNotes&) = delete;
  ShownNotes& operator=(const ShownNotes&) = delete;
  ~ShownNotes();
};

// One line that is rewritten as a solve goes on, and wiped at the end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Empty unless standard error is a terminal.
  ProgressListener listener();

 private:
  void show(const v1::Progress& progress);
  void draw(std::string text);

  double shown_at_ = -1;
  std::size_t width_ = 0;
};

}  // namespace hpso::cli
