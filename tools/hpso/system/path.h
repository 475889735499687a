// The program keeps the names of files in UTF-8.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hpso::cli {

// Use this for every name that goes to std::filesystem. On Windows, GCC 12 reads a plain string in
// the C locale, although path::string() writes UTF-8.
inline std::filesystem::path as_path(std::string_view name) {
  return std::u8string(name.begin(), name.end());
}

}  // namespace hpso::cli
