#pragma once

#include <string>

#include "text/notes.h"

namespace hpso::cli {

// A file's content, and what messages call it.
struct Source {
  std::string name;
  std::string bytes;
};

// The file as UTF-8 without a byte-order mark. Unicode is recognised by itself. Anything else is
// read in `code_page`, an iconv name; if that is empty, text that looks Western is read as
// Windows-1252 with a warning. Throws BadInput for what is not text.
std::string decode_text(const Source& source, const std::string& code_page, Notes& notes);

}  // namespace hpso::cli
