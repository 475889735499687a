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

// No-break spaces come with text that was copied from a web page.
std::string with_plain_spaces(std::string_view text);

// The trimmed lines that are neither empty nor a comment after '#'. Lines end in '\n'.
std::vector<TextLine> content_lines(std::string_view text);

// Throws BadInput at a word that is not a number.
std::vector<double> numbers_in(const TextLine& line, const std::string& file);

// The same for a line that must hold `count` of them. `content` names them for the message.
std::vector<double> exact_numbers_in(const TextLine& line, const std::string& file,
                                     std::size_t count, std::string_view content);

// The words on each of the first `lines` content lines, by which these formats are told apart.
std::vector<std::size_t> opening_word_counts(std::string_view text, std::size_t lines);

// Throws BadInput unless the line's node has the number that is next in turn.
void require_node_number(const TextLine& line, const std::string& file, double found, double next);

// Whether `value` is a whole number from `least` to `most`.
bool is_whole(double value, double least, double most);

}  // namespace hpso::cli
