#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "hpso/v1/diagnostics.pb.h"
#include "model/units.h"

namespace hpso::wire {

using Code = v1::Diagnostic::Code;
using v1::Diagnostic;

// Where a field is. It is spelled out only if something is wrong there, and refers to its parent,
// which must outlive it.
class Path {
 public:
  Path() = default;
  explicit Path(std::string_view name, int index = kNone) : name_(name), index_(index) {}

  [[nodiscard]] Path field(std::string_view name, int index = kNone) const {
    Path child(name, index);
    child.parent_ = this;
    return child;
  }

  [[nodiscard]] std::string text() const;

 private:
  const Path* parent_ = nullptr;
  std::string_view name_;
  int index_ = kNone;
};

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
