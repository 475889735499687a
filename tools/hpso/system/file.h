// Files as the operating system has them. Paths are UTF-8, and a failure throws std::system_error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace hpso::cli {

// The same for every path that leads to one file.
using FileId = std::pair<std::uint64_t, std::uint64_t>;

class OpenFile {
 public:
  static OpenFile for_reading(const std::string& path);
  // Writes in place, to a pipe or a device.
  static OpenFile for_writing(const std::string& path);
  static OpenFile standard_input();
  static OpenFile standard_output();
  // A new file, whose name is `path` with a unique ending. The ending is added to `path`.
  static OpenFile create_unique(std::string& path);

  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  // 0 at the end.
  [[nodiscard]] std::size_t read_some(std::span<char> buffer) const;
  void write_all(std::string_view content) const;

  // Puts the content on the disk, and moves this file, which is at `path`, over `target`.
  void replace(const std::string& path, const std::string& target) const;

 private:
  explicit OpenFile(std::intptr_t handle);

  std::intptr_t handle_;  // a descriptor, or a HANDLE of Windows
};

// These give nothing for what is not a regular file, and do not throw.
std::optional<FileId> regular_file_id(const std::string& path);
std::optional<FileId> standard_input_id();
std::optional<FileId> standard_output_id();

bool is_pipe_or_device(const std::string& path);

// Throws if the file exists, and may not be replaced.
void require_write_access(const std::string& path);

}  // namespace hpso::cli
