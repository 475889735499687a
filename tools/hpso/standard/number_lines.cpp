#include "standard/number_lines.h"

#include <algorithm>
#include <cmath>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {

std::vector<TextLine> content_lines(std::string_view text) {
  std::vector<TextLine> lines;
  std::size_t number = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const std::string_view line = trim(text.substr(at, end - at));
    ++number;
    if (!line.empty() && !line.starts_with('#')) lines.push_back({number, line});
    at = end + 1;
  }
  return lines;
}

std::vector<double> numbers_in(const TextLine& line, const std::string& file) {
  std::vector<double> numbers;
  const std::string text = replace_all(line.text, "\u00A0", " ");
  for (const std::string_view word : split(text, " \t")) {
    const auto number = to_number(word);
    if (!number) {
      const bool comma = word.find(',') != std::string_view::npos;
      throw BadInput(at_line(file, line.number) + quote(word) + " is not a number" +
                     (comma ? "; this format has decimal points, and spaces between numbers" : ""));
    }
    numbers.push_back(*number);
  }
  return numbers;
}

bool is_whole(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

}  // namespace hpso::cli
