#include "model/path.h"

#include <charconv>

namespace hpso {

std::string Path::text() const {
  std::string text = parent_ == nullptr ? "" : parent_->text();
  if (!text.empty()) text += '.';
  text += name_;
  if (index_ != kNone) text += '[' + std::to_string(index_) + ']';
  return text;
}

std::vector<int> indices_in(std::string_view path) {
  std::vector<int> indices;
  for (std::size_t at = path.find('['); at != std::string_view::npos; at = path.find('[', at + 1)) {
    std::from_chars(path.data() + at + 1, path.data() + path.size(), indices.emplace_back());
  }
  return indices;
}

}  // namespace hpso
