#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/path.h"
#include "wire/messages.h"

namespace hpso::wire {

using Code = v1::Diagnostic::Code;
using v1::Diagnostic;

// Collects what is wrong with a call's inputs. Past 10,000 errors or 1,000 warnings it only counts.
class Findings {
 public:
  void error(Code code, const Path& path, std::string message);
  void warn(Code code, const Path& path, std::string message);

  [[nodiscard]] std::int64_t error_count() const { return error_count_; }
  [[nodiscard]] bool has_errors() const { return error_count_ > 0; }
  // No further error would be listed, so a long search for them may end.
  [[nodiscard]] bool full() const;

  [[nodiscard]] v1::Diagnostics take();

 private:
  v1::Diagnostics listed_;
  std::int64_t error_count_ = 0;
  std::int64_t warning_count_ = 0;
};

void describe(Diagnostic& diagnostic, Diagnostic::Severity severity, Code code, std::string path,
              std::string message);

}  // namespace hpso::wire
