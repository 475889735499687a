#include "text/notes.h"

#include <algorithm>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {

void Notes::error(std::string text) {
  constexpr std::size_t kMostErrors = 20;
  if (std::find(errors_.begin(), errors_.end(), text) != errors_.end()) return;
  if (errors_.size() == kMostErrors) {
    throw BadInput(join(errors_, "\n") + "\nthere are more errors; mend these first");
  }
  errors_.push_back(std::move(text));
}

void Notes::warn(std::string text) {
  if (given_warnings_.insert(text).second) warnings_.push_back(std::move(text));
}

void Notes::throw_errors() const {
  if (!errors_.empty()) throw BadInput(join(errors_, "\n"));
}

std::vector<std::string> Notes::take_warnings() { return std::exchange(warnings_, {}); }

std::string at_line(const std::string& file, std::size_t line) {
  return file + ", line " + std::to_string(line) + ": ";
}

std::size_t line_of(std::string_view text, std::size_t offset) {
  const std::string before = unify_line_ends(text.substr(0, offset));
  return 1 + std::count(before.begin(), before.end(), '\n');
}

}  // namespace hpso::cli
