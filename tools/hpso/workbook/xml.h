// The XML parts of a workbook, element by element. Names come without their namespace.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "workbook/archive.h"

namespace hpso::cli {

class XmlElement {
 public:
  XmlElement(const std::vector<std::string>& path, const char** attributes)
      : path_(path), attributes_(attributes) {}

  // Whether it has this name, and its parent the other if one is given.
  [[nodiscard]] bool is(std::string_view name, std::string_view parent = {}) const;
  // Whether it lies within one of this name, at any depth.
  [[nodiscard]] bool is_within(std::string_view name) const;
  // Empty if there is none. Only at the element's start.
  [[nodiscard]] std::string_view attribute(std::string_view name) const;
  [[nodiscard]] bool is_true(std::string_view name) const {
    return attribute(name) == "1" || attribute(name) == "true";
  }

 private:
  const std::vector<std::string>& path_;
  const char** attributes_;
};

struct XmlVisitor {
  std::function<void(const XmlElement&)> start = {};
  // With the text since the last tag.
  std::function<void(const XmlElement&, const std::string&)> end = {};
};

// Throws BadInput, and whatever the visitor throws.
void read_xml(Archive& archive, const std::string& part, const XmlVisitor& visitor);

}  // namespace hpso::cli
