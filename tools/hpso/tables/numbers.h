// Numbers as spreadsheets show them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hpso::cli {

enum class DecimalMark { kPoint, kComma };

// What a text is worth under each decimal mark, if it is a number under that one at all.
struct WrittenNumber {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  std::string unit;  // what stands before or after the digits

  [[nodiscard]] bool valid() const { return with_point || with_comma; }
  [[nodiscard]] bool ambiguous() const {
    return with_point && with_comma && *with_point != *with_comma;
  }
};

// "1,234.5", "1.234,5 t", "1 234", "1'234", "€ 12", "1.5E+03"
WrittenNumber read_written_number(std::string_view text);

// "T1" and "MT-204" could be tonnes, but people write ids so.
bool looks_like_code(std::string_view text);

// What the unambiguous values of a file say about a choice that others leave open.
template <class Choice>
class Evidence {
 public:
  void add(Choice choice) {
    conflicting_ = conflicting_ || (seen_ && *seen_ != choice);
    seen_ = choice;
  }
  [[nodiscard]] std::optional<Choice> verdict_or(std::optional<Choice> fallback) const {
    return seen_ && !conflicting_ ? seen_ : fallback;
  }

 private:
  std::optional<Choice> seen_;
  bool conflicting_ = false;
};

}  // namespace hpso::cli
