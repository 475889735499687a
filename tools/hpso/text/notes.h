// What the readers have to say about their input.
#pragma once

#include <cstddef>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::cli {

// The user's files or flags are at fault. Each line of the text is one error.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Gathers findings, so that one run shows all that needs mending.
class Notes {
 public:
  // Throws BadInput once more errors would not be read anyway.
  void error(std::string text);
  void warn(std::string text);  // once, however often it is given
  void throw_errors() const;    // if there are any

  [[nodiscard]] const std::vector<std::string>& errors() const { return errors_; }
  // The warnings since the last call.
  std::vector<std::string> take_warnings();

 private:
  std::vector<std::string> errors_;
  std::vector<std::string> warnings_;
  std::set<std::string> given_warnings_;
};

// "orders.csv, line 3: "
std::string at_line(const std::string& file, std::size_t line);
// The line, from 1, that holds text[offset].
std::size_t line_of(std::string_view text, std::size_t offset);

}  // namespace hpso::cli
