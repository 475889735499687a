#include "text/encoding.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "system/code_page.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kNameTheEncoding =
    "save the file as UTF-8, or name its code page, as in --encoding windows-1250";

// UTF-16 or UTF-32, by the byte-order mark or else by the zero bytes of ASCII characters.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) <= start.size() / 8) return "";
  if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : "";
}

std::string transcode(const Source& source, const std::string& encoding) {
  std::optional<Converted> converted = convert_to_utf8(source.bytes, encoding);
  if (!converted) {
    throw BadInput("--encoding: " + quote(encoding) + " is not known; " +
                   std::string(encoding_names_hint()));
  }
  if (!converted->complete) {
    throw BadInput(at_line(source.name, line_of(converted->text, converted->text.size())) +
                   "this is not valid " + encoding + "; " + std::string(kNameTheEncoding));
  }
  return std::move(converted->text);
}

bool is_high(char c) { return (c & 0x80) != 0; }

// Western words have an accent here and there; Cyrillic, Greek or Asian ones have no ASCII at all.
bool looks_western(std::string_view bytes) {
  const auto run = std::search_n(bytes.begin(), bytes.end(), 4, true,
                                 [](char c, bool /*unused*/) { return is_high(c); });
  return run == bytes.end();
}

// Beside bytes that are not UTF-8, this is the sign of a damaged or mixed file.
bool has_utf8_sequence(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (is_high(bytes[at]) && valid_utf8_length(bytes.substr(at, 4)) > 0) return true;
  }
  return false;
}

std::string_view word_around(std::string_view text, std::size_t at) {
  const auto in_word = [&](std::size_t i) { return is_high(text[i]) || is_letter(text[i]); };
  std::size_t begin = at;
  std::size_t end = at;
  while (begin > 0 && in_word(begin - 1)) --begin;
  while (end < text.size() && in_word(end)) ++end;
  return text.substr(begin, end - begin);
}

std::string decode_code_page(const Source& source, std::size_t first_stray, Notes& notes) {
  const std::string_view before = std::string_view(source.bytes).substr(0, first_stray);
  const std::string where = at_line(source.name, line_of(before, first_stray));
  if (has_utf8_sequence(source.bytes) || !looks_western(source.bytes)) {
    throw BadInput(where + "this is not UTF-8; " + std::string(kNameTheEncoding));
  }
  std::string text = transcode(source, "windows-1252");
  notes.warn(where + "not UTF-8, so read as windows-1252, which gives " +
             quote(word_around(text, first_stray)) + "; if that is wrong, " +
             std::string(kNameTheEncoding));
  return text;
}

std::string to_utf8(const Source& source, const std::string& code_page, Notes& notes) {
  const std::string& bytes = source.bytes;
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw BadInput(source.name + ": this is a workbook or an archive; save each sheet as CSV");
  }
  if (bytes.starts_with("\x1F\x8B")) throw BadInput(source.name + ": unpack this gzip file first");
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) return transcode(source, wide);
  const std::size_t valid = valid_utf8_length(bytes);
  if (valid == bytes.size()) return bytes;
  if (bytes.find('\0') != std::string::npos) throw BadInput(source.name + ": this is not text");
  if (code_page.empty() || bytes.starts_with(kUtf8Mark)) {
    return decode_code_page(source, valid, notes);
  }
  return transcode(source, code_page);
}

}  // namespace

std::string decode_text(const Source& source, const std::string& code_page, Notes& notes) {
  std::string text = to_utf8(source, code_page, notes);
  if (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw BadInput(at_line(source.name, line_of(text, zero)) + "a zero byte: this is not text");
  }
  return text;
}

}  // namespace hpso::cli
