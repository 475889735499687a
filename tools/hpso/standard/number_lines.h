// Lines of numbers between spaces, as the standard files hold their data.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::cli {

struct TextLine {
  std::size_t number;  // from 1
  std::string_view text;
};

// The trimmed lines that are neither empty nor a comment after '#'. Lines end in '\n'.
std::vector<TextLine> content_lines(std::string_view text);

// Throws BadInput at a word that is not a number.
std::vector<double> numbers_in(const TextLine& line, const std::string& file);

// Whether `value` is a whole number from `least` to `most`.
bool is_whole(double value, double least, double most);

}  // namespace hpso::cli
