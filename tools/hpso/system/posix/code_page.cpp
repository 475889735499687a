#include "system/code_page.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <type_traits>

namespace hpso::cli {

std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer(opened,
                                                                                 &iconv_close);
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t left = bytes.size();
  Converted converted;
  std::array<char, 4096> chunk{};
  while (!converted.complete) {
    char* output = chunk.data();
    std::size_t room = chunk.size();
    const bool flushes = left == 0;
    const std::size_t result = iconv(opened, flushes ? nullptr : &input, &left, &output, &room);
    const bool failed = result == static_cast<std::size_t>(-1) && errno != E2BIG;
    converted.text.append(chunk.data(), output);
    if (failed) break;
    converted.complete = flushes;
  }
  return converted;
}

std::string_view encoding_names_hint() { return "`iconv --list` has the names"; }

}  // namespace hpso::cli
