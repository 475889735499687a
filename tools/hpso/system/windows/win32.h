// What the Windows sources share. Only they include windows.h, whose macros clash with the schema.
#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <string>
#include <string_view>

namespace hpso::cli {

// Both replace what is not valid with U+FFFD.
std::wstring to_wide(std::string_view utf8);
std::string from_wide(std::wstring_view wide);

// Writes all, as characters to a console and as bytes to anything else. GetLastError() tells why
// not.
[[nodiscard]] bool write_to_handle(HANDLE handle, std::string_view content);

}  // namespace hpso::cli
