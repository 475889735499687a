#include "system/code_page.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "system/windows/win32.h"

namespace hpso::cli {
namespace {

struct NamedCodePage {
  std::string_view name;
  UINT number;
};

constexpr std::array kNamedCodePages = std::to_array<NamedCodePage>(
    {{"ascii", 20127},  {"usascii", 20127}, {"utf8", CP_UTF8},    {"latin1", 28591},
     {"latin2", 28592}, {"latin5", 28599},  {"latin9", 28605},    {"koi8r", 20866},
     {"koi8u", 21866},  {"shiftjis", 932},  {"sjis", 932},        {"eucjp", 20932},
     {"gbk", 936},      {"gb2312", 936},    {"gb18030", 54936},   {"big5", 950},
     {"euckr", 949},    {"tis620", 874},    {"macintosh", 10000}, {"mac", 10000}});

// The name's number is added to `number`.
constexpr std::array kNumberedCodePages =
    std::to_array<NamedCodePage>({{"windows", 0}, {"cp", 0}, {"ibm", 0}, {"iso8859", 28590}});

// "Shift_JIS" becomes "shiftjis".
std::string plain_name(std::string_view encoding) {
  std::string name;
  for (const char c : encoding) {
    if (c != '-' && c != '_') name += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return name;
}

std::optional<UINT> code_page_number(std::string_view name) {
  const auto* named = std::ranges::find(kNamedCodePages, name, &NamedCodePage::name);
  if (named != kNamedCodePages.end()) return named->number;
  const char* const end = name.data() + name.size();
  for (const NamedCodePage& family : kNumberedCodePages) {
    if (!name.starts_with(family.name)) continue;
    std::uint16_t number = 0;
    const bool whole = std::from_chars(name.data() + family.name.size(), end, number).ptr == end;
    if (whole && number > 0) return family.number + number;
  }
  return std::nullopt;
}

// Line by line, as Windows does not tell where the invalid byte is.
Converted from_code_page(std::string_view bytes, UINT code_page) {
  Converted converted;
  std::wstring wide;
  while (!bytes.empty()) {
    const std::size_t length = std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1;
    const auto size = static_cast<int>(length);
    wide.resize(length);
    wide.resize(MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, bytes.data(), size,
                                    wide.data(), size));
    if (wide.empty()) return converted;
    converted.text += from_wide(wide);
    bytes.remove_prefix(length);
  }
  converted.complete = true;
  return converted;
}

// UTF-16 or UTF-32, for which Windows has no code page.
Converted from_code_units(std::string_view bytes, std::size_t width, bool big_endian) {
  std::wstring wide;
  bool awaits_low_surrogate = false;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    std::uint32_t unit = 0;
    for (std::size_t at = 0; at < width; ++at) {
      unit = (unit << 8U) | static_cast<std::uint8_t>(bytes[big_endian ? at : width - 1 - at]);
    }
    const bool low = unit >= 0xDC00 && unit <= 0xDFFF;
    const bool high = unit >= 0xD800 && unit <= 0xDBFF;
    if (unit > 0x10FFFF || low != awaits_low_surrogate || (high && width == 4)) break;
    awaits_low_surrogate = high;
    if (unit > 0xFFFF) {
      wide += static_cast<wchar_t>(0xD800 + ((unit - 0x10000) >> 10U));
      unit = 0xDC00 + (unit & 0x3FFU);
    }
    wide += static_cast<wchar_t>(unit);
  }
  return {from_wide(wide), bytes.empty() && !awaits_low_surrogate};
}

}  // namespace

std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  const std::string name = plain_name(encoding);
  if (name == "utf16le" || name == "utf16be" || name == "utf32le" || name == "utf32be") {
    return from_code_units(bytes, name.starts_with("utf16") ? 2 : 4, name.ends_with("be"));
  }
  const std::optional<UINT> code_page = code_page_number(name);
  if (!code_page || IsValidCodePage(*code_page) == 0) return std::nullopt;
  return from_code_page(bytes, *code_page);
}

std::string_view encoding_names_hint() {
  return "names are like windows-1250, cp850, iso-8859-2, koi8-r, shift_jis or gbk";
}

}  // namespace hpso::cli
