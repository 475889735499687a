#include "wire/findings.h"

#include <utility>

namespace hpso::wire {
namespace {

constexpr int kMostErrors = 10'000;
constexpr int kMostWarnings = 1'000;

}  // namespace

void Findings::error(Code code, const Path& path, std::string message) {
  if (++error_count_ > kMostErrors) return;
  describe(*listed_.add_errors(), Diagnostic::SEVERITY_ERROR, code, path.text(),
           std::move(message));
}

void Findings::warn(Code code, const Path& path, std::string message) {
  if (++warning_count_ > kMostWarnings) return;
  describe(*listed_.add_warnings(), Diagnostic::SEVERITY_WARNING, code, path.text(),
           std::move(message));
}

bool Findings::full() const { return error_count_ > kMostErrors; }

v1::Diagnostics Findings::take() {
  if (full()) {
    describe(*listed_.add_errors(), Diagnostic::SEVERITY_ERROR, Diagnostic::CODE_LIMIT_EXCEEDED, "",
             "there are more errors than these " + std::to_string(kMostErrors));
  }
  if (warning_count_ > kMostWarnings) {
    describe(*listed_.add_warnings(), Diagnostic::SEVERITY_WARNING, Diagnostic::CODE_LIMIT_EXCEEDED,
             "", std::to_string(warning_count_ - kMostWarnings) + " more warnings are not listed");
  }
  return std::move(listed_);
}

void describe(Diagnostic& diagnostic, Diagnostic::Severity severity, Code code, std::string path,
              std::string message) {
  diagnostic.set_severity(severity);
  diagnostic.set_code(code);
  diagnostic.set_path(std::move(path));
  diagnostic.set_message(std::move(message));
}

}  // namespace hpso::wire
