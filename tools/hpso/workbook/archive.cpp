#include "workbook/archive.h"

#include <minizip/unzip.h>

#include <array>
#include <vector>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

std::string entry_key(std::string_view path) {
  const std::string key = replace_all(fold(path), "\\", "/");
  return key.substr(key.starts_with('/') ? 1 : 0);
}

}  // namespace

Archive::Archive(Source source, std::size_t most_bytes)
    : source_(std::move(source)), most_bytes_(most_bytes), cursor_{source_.bytes}, handle_(open()) {
  constexpr std::size_t kMostEntries = 100'000;
  if (!handle_) fail("it is damaged or cut short");
  int status = unzGoToFirstFile(handle_.get());
  for (std::size_t count = 0; status == UNZ_OK && count < kMostEntries; ++count) {
    std::array<char, 512> path{};
    unz64_file_pos position{};
    if (unzGetCurrentFileInfo64(handle_.get(), nullptr, path.data(), path.size() - 1, nullptr, 0,
                                nullptr, 0) != UNZ_OK ||
        unzGetFilePos64(handle_.get(), &position) != UNZ_OK) {
      break;
    }
    entries_.emplace(entry_key(path.data()),
                     std::pair(position.pos_in_zip_directory, position.num_of_file));
    status = unzGoToNextFile(handle_.get());
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) fail("it is damaged or cut short");
}

Archive::Handle Archive::open() {
  zlib_filefunc64_def memory{};
  memory.opaque = &cursor_;
  memory.zopen64_file = [](voidpf cursor, const void* /*name*/, int /*mode*/) { return cursor; };
  memory.zread_file = [](voidpf /*opaque*/, voidpf stream, void* target, uLong size) {
    Cursor& cursor = *static_cast<Cursor*>(stream);
    const std::size_t copied = cursor.bytes.copy(static_cast<char*>(target), size, cursor.at);
    cursor.at += copied;
    return static_cast<uLong>(copied);
  };
  memory.ztell64_file = [](voidpf /*opaque*/, voidpf stream) -> ZPOS64_T {
    return static_cast<Cursor*>(stream)->at;
  };
  memory.zseek64_file = [](voidpf /*opaque*/, voidpf stream, ZPOS64_T offset, int origin) -> long {
    Cursor& cursor = *static_cast<Cursor*>(stream);
    const ZPOS64_T base = origin == ZLIB_FILEFUNC_SEEK_CUR   ? cursor.at
                          : origin == ZLIB_FILEFUNC_SEEK_END ? cursor.bytes.size()
                                                             : 0;
    if (base + offset > cursor.bytes.size()) return -1;
    cursor.at = base + offset;
    return 0;
  };
  memory.zclose_file = [](voidpf /*opaque*/, voidpf /*stream*/) { return 0; };
  memory.zerror_file = memory.zclose_file;
  return {unzOpen2_64("", &memory), unzClose};
}

void Archive::fail(const std::string& cause) const {
  throw BadInput(name() + ": cannot read this workbook: " + cause);
}

bool Archive::has(std::string_view path) const { return entries_.contains(entry_key(path)); }

void Archive::unpack(std::string_view path, const std::function<void(std::string_view)>& take) {
  if (!has(path)) fail("it lacks " + quote(path));
  const auto [offset, index] = entries_.at(entry_key(path));
  const unz64_file_pos position{offset, index};
  const std::string damaged = "its part " + quote(path) + " is damaged or encrypted";
  if (unzGoToFilePos64(handle_.get(), &position) != UNZ_OK ||
      unzOpenCurrentFile(handle_.get()) != UNZ_OK)
    fail(damaged);
  std::vector<char> buffer(1 << 16);
  // The sizes that the archive states are not trusted.
  for (;;) {
    const int size =
        unzReadCurrentFile(handle_.get(), buffer.data(), static_cast<unsigned>(buffer.size()));
    if (size < 0) fail(damaged);
    if (size == 0) break;
    unpacked_ += size;
    if (unpacked_ > most_bytes_)
      fail("it unpacks to more than " + std::to_string(most_bytes_ >> 20) +
           " MiB; save the large sheets as CSV");
    take({buffer.data(), static_cast<std::size_t>(size)});
  }
  if (unzCloseCurrentFile(handle_.get()) != UNZ_OK) fail(damaged);  // the checksum
}

}  // namespace hpso::cli
