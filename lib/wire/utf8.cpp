#include "wire/utf8.h"

#include "display/words.h"

namespace hpso::wire {

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t valid = 0;
  while (valid < text.size()) {
    const display::Character next = display::first_character(text.substr(valid));
    if (next.code < 0) break;
    valid += next.size;
  }
  return valid;
}

}  // namespace hpso::wire
