#include "model/path.h"

namespace hpso {

std::string Path::text() const {
  std::string text = parent_ == nullptr ? "" : parent_->text();
  if (!text.empty()) text += '.';
  text += name_;
  if (index_ != kNone) text += '[' + std::to_string(index_) + ']';
  return text;
}

}  // namespace hpso
