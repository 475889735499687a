#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

#include "model/text.h"

namespace hpso {

// Joins words and figures.
template <class... Parts>
std::string sentence(const Parts&... parts) {
  std::string text;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::is_arithmetic_v<Part>) {
      text += number_text(static_cast<double>(part));
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

// An element of a repeated field of the Solution. It is spelt out only when there is something to
// say, so that walking a good plan builds no text.
class PlanPath {
 public:
  PlanPath(const char* field, std::size_t index) : field_(field), index_(index) {}
  // `parent` must outlive this path.
  PlanPath(const PlanPath& parent, const char* field, std::size_t index)
      : parent_(&parent), field_(field), index_(index) {}

  [[nodiscard]] std::string text() const {
    const std::string element = std::string(field_) + '[' + std::to_string(index_) + ']';
    return parent_ == nullptr ? element : parent_->dot(element);
  }

  [[nodiscard]] std::string dot(std::string_view field) const {
    return text().append(".").append(field);
  }

 private:
  const PlanPath* parent_ = nullptr;
  const char* field_;
  std::size_t index_;
};

}  // namespace hpso
