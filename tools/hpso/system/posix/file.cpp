#include "system/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace hpso::cli {
namespace {

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

std::optional<FileId> id_if_regular(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return FileId(status.st_dev, status.st_ino);
}

std::optional<FileId> descriptor_id(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? id_if_regular(status) : std::nullopt;
}

}  // namespace

OpenFile::OpenFile(std::intptr_t handle) : handle_(handle) {
  if (handle < 0) throw_errno();
}

OpenFile::~OpenFile() { close(static_cast<int>(handle_)); }

OpenFile OpenFile::for_reading(const std::string& path) {
  return OpenFile(open(path.c_str(), O_RDONLY));
}

OpenFile OpenFile::for_writing(const std::string& path) {
  return OpenFile(open(path.c_str(), O_WRONLY));
}

OpenFile OpenFile::standard_input() { return OpenFile(dup(STDIN_FILENO)); }

OpenFile OpenFile::standard_output() { return OpenFile(dup(STDOUT_FILENO)); }

OpenFile OpenFile::create_unique(std::string& path) {
  path += "XXXXXX";
  return OpenFile(mkstemp(path.data()));
}

std::size_t OpenFile::read_some(std::span<char> buffer) const {
  for (;;) {
    const ssize_t size = read(static_cast<int>(handle_), buffer.data(), buffer.size());
    if (size >= 0) return size;
    if (errno != EINTR) throw_errno();
  }
}

void OpenFile::write_all(std::string_view content) const {
  while (!content.empty()) {
    const ssize_t size = write(static_cast<int>(handle_), content.data(), content.size());
    if (size < 0 && errno != EINTR) throw_errno();
    if (size > 0) content.remove_prefix(size);
  }
}

void OpenFile::replace(const std::string& path, const std::string& target) const {
  const auto descriptor = static_cast<int>(handle_);
  const mode_t mask = umask(0);
  umask(mask);
  struct stat old {};
  const bool replaces = stat(target.c_str(), &old) == 0;
  // Some file systems have no modes, which is no reason to lose the content.
  fchmod(descriptor, replaces ? old.st_mode & 0777 : 0666 & ~mask);
  if (fsync(descriptor) != 0 && errno != EINVAL) throw_errno();
  if (std::rename(path.c_str(), target.c_str()) != 0) throw_errno();
}

std::optional<FileId> regular_file_id(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? id_if_regular(status) : std::nullopt;
}

std::optional<FileId> standard_input_id() { return descriptor_id(STDIN_FILENO); }

std::optional<FileId> standard_output_id() { return descriptor_id(STDOUT_FILENO); }

bool is_pipe_or_device(const std::string& path) { return std::filesystem::is_other(path); }

void require_write_access(const std::string& path) {
  if (std::filesystem::exists(path) && access(path.c_str(), W_OK) != 0) throw_errno();
}

}  // namespace hpso::cli
