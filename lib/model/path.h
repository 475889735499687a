#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/units.h"

namespace hpso {

// Where a field is in a message, such as "routes[0].trips[1].depot". It is spelled out only if
// something is wrong there, and refers to its parent, which must outlive it.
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

// The indices in a path that is spelled out, from left to right.
[[nodiscard]] std::vector<int> indices_in(std::string_view path);

}  // namespace hpso
