#include "system/windows/win32.h"

#include <algorithm>

namespace hpso::cli {
namespace {

// Gives `write` a part at a time, as old consoles fail on large ones.
template <class Text, class Write>
bool write_in_parts(HANDLE handle, Text text, Write write) {
  while (!text.empty()) {
    const auto size = static_cast<DWORD>(std::min<std::size_t>(text.size(), 1 << 14));
    DWORD written = 0;
    if (write(handle, text.data(), size, &written, nullptr) == 0) return false;
    text.remove_prefix(written);
  }
  return true;
}

}  // namespace

std::wstring to_wide(std::string_view utf8) {
  const auto size = static_cast<int>(utf8.size());
  std::wstring wide(size, L'\0');
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size));
  return wide;
}

std::string from_wide(std::wstring_view wide) {
  const auto convert = [&](char* output, std::size_t room) {
    return WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), output,
                               static_cast<int>(room), nullptr, nullptr);
  };
  std::string utf8(convert(nullptr, 0), '\0');
  convert(utf8.data(), utf8.size());
  return utf8;
}

bool write_to_handle(HANDLE handle, std::string_view content) {
  DWORD mode = 0;
  if (GetConsoleMode(handle, &mode) == 0) return write_in_parts(handle, content, WriteFile);
  return write_in_parts(handle, std::wstring_view(to_wide(content)), WriteConsoleW);
}

}  // namespace hpso::cli
