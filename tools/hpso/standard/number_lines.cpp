#include "standard/number_lines.h"

#include <algorithm>
#include <cmath>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {

std::string with_plain_spaces(std::string_view text) { return replace_all(text, "\u00A0", " "); }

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
  const std::string text = with_plain_spaces(line.text);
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

std::vector<double> exact_numbers_in(const TextLine& line, const std::string& file,
                                     std::size_t count, std::string_view content) {
  std::vector<double> numbers = numbers_in(line, file);
  if (numbers.size() == count) return numbers;
  throw BadInput(at_line(file, line.number) + "expected " + counted(count, "number") + " (" +
                 std::string(content) + "), found " + std::to_string(numbers.size()));
}

std::vector<std::size_t> opening_word_counts(std::string_view text, std::size_t lines) {
  const std::string opening = with_plain_spaces(unify_line_ends(text.substr(0, 4096)));
  std::vector<std::size_t> counts;
  for (const TextLine& line : content_lines(opening)) {
    counts.push_back(split(line.text, " \t").size());
  }
  counts.resize(lines);
  return counts;
}

void require_node_number(const TextLine& line, const std::string& file, double found, double next) {
  if (found == next) return;
  throw BadInput(at_line(file, line.number) + "expected node " + number_text(next) + ", found " +
                 number_text(found));
}

bool is_whole(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

}  // namespace hpso::cli
