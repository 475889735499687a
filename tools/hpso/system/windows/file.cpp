#include "system/file.h"

#include <bit>
#include <system_error>

#include "system/windows/win32.h"

namespace hpso::cli {
namespace {

// A spreadsheet program keeps its files open for writing, and they can still be read.
constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

// The system's own messages come in the user's language and code page, and end in a line break.
class FileErrors : public std::error_category {
 public:
  [[nodiscard]] const char* name() const noexcept override { return "windows"; }

  [[nodiscard]] std::string message(int code) const override {
    switch (code) {
      case ERROR_FILE_NOT_FOUND:
      case ERROR_PATH_NOT_FOUND:
        return "No such file or directory";
      case ERROR_ACCESS_DENIED:
      case ERROR_WRITE_PROTECT:
        return "Permission denied";
      case ERROR_SHARING_VIOLATION:
      case ERROR_LOCK_VIOLATION:
        return "The file is open in another program";
      case ERROR_INVALID_NAME:
        return "Windows does not allow this name";
      case ERROR_FILENAME_EXCED_RANGE:
        return "File name too long";
      case ERROR_DISK_FULL:
      case ERROR_HANDLE_DISK_FULL:
        return "No space left on device";
      case ERROR_BROKEN_PIPE:
      case ERROR_NO_DATA:
        return "Broken pipe";
      default:
        return "Windows error " + std::to_string(code);
    }
  }
};

[[noreturn]] void throw_last_error() {
  static const FileErrors category;
  throw std::system_error(static_cast<int>(GetLastError()), category);
}

HANDLE as_handle(std::intptr_t number) { return std::bit_cast<HANDLE>(number); }

std::intptr_t open_handle(const std::string& path, DWORD access, DWORD disposition) {
  const std::wstring wide = to_wide(path);
  return std::bit_cast<std::intptr_t>(CreateFileW(wide.c_str(), access, kShareAll, nullptr,
                                                  disposition, FILE_ATTRIBUTE_NORMAL, nullptr));
}

bool is_open(std::intptr_t handle) { return as_handle(handle) != INVALID_HANDLE_VALUE; }

std::intptr_t copy_of_standard(DWORD stream) {
  HANDLE copy = nullptr;
  if (DuplicateHandle(GetCurrentProcess(), GetStdHandle(stream), GetCurrentProcess(), &copy, 0,
                      FALSE, DUPLICATE_SAME_ACCESS) == 0) {
    throw_last_error();
  }
  return std::bit_cast<std::intptr_t>(copy);
}

std::optional<FileId> handle_id(HANDLE handle) {
  BY_HANDLE_FILE_INFORMATION file{};
  if (GetFileType(handle) != FILE_TYPE_DISK || GetFileInformationByHandle(handle, &file) == 0) {
    return std::nullopt;
  }
  const std::uint64_t index = (std::uint64_t{file.nFileIndexHigh} << 32U) | file.nFileIndexLow;
  if (index == 0) return std::nullopt;  // some network drives give that for every file
  return FileId(file.dwVolumeSerialNumber, index);
}

}  // namespace

OpenFile::OpenFile(std::intptr_t handle) : handle_(handle) {
  if (!is_open(handle)) throw_last_error();
}

OpenFile::~OpenFile() { CloseHandle(as_handle(handle_)); }

OpenFile OpenFile::for_reading(const std::string& path) {
  const DWORD attributes = is_pipe_or_device(path) ? 0 : GetFileAttributesW(to_wide(path).c_str());
  if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
    throw std::system_error(std::make_error_code(std::errc::is_a_directory));
  }
  return OpenFile(open_handle(path, GENERIC_READ, OPEN_EXISTING));
}

OpenFile OpenFile::for_writing(const std::string& path) {
  return OpenFile(open_handle(path, GENERIC_WRITE, OPEN_EXISTING));
}

OpenFile OpenFile::standard_input() { return OpenFile(copy_of_standard(STD_INPUT_HANDLE)); }

OpenFile OpenFile::standard_output() { return OpenFile(copy_of_standard(STD_OUTPUT_HANDLE)); }

OpenFile OpenFile::create_unique(std::string& path) {
  const std::string start = path + std::to_string(GetCurrentProcessId()) + '-';
  for (int attempt = 0;; ++attempt) {
    path = start + std::to_string(attempt);
    const std::intptr_t handle = open_handle(path, GENERIC_WRITE, CREATE_NEW);
    if (is_open(handle) || GetLastError() != ERROR_FILE_EXISTS) return OpenFile(handle);
  }
}

std::size_t OpenFile::read_some(std::span<char> buffer) const {
  DWORD size = 0;
  const auto room = static_cast<DWORD>(buffer.size());
  // A pipe ends by breaking.
  if (ReadFile(as_handle(handle_), buffer.data(), room, &size, nullptr) == 0 &&
      GetLastError() != ERROR_BROKEN_PIPE) {
    throw_last_error();
  }
  return size;
}

void OpenFile::write_all(std::string_view content) const {
  if (!write_to_handle(as_handle(handle_), content)) throw_last_error();
}

void OpenFile::replace(const std::string& path, const std::string& target) const {
  const std::wstring from = to_wide(path);
  const std::wstring to = to_wide(target);
  if (FlushFileBuffers(as_handle(handle_)) == 0 ||
      MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0) {
    throw_last_error();
  }
}

std::optional<FileId> regular_file_id(const std::string& path) {
  // To open a named pipe would use up its connection.
  if (is_pipe_or_device(path)) return std::nullopt;
  const std::intptr_t handle = open_handle(path, 0, OPEN_EXISTING);
  if (!is_open(handle)) return std::nullopt;
  const std::optional<FileId> id = handle_id(as_handle(handle));
  CloseHandle(as_handle(handle));
  return id;
}

std::optional<FileId> standard_input_id() { return handle_id(GetStdHandle(STD_INPUT_HANDLE)); }

std::optional<FileId> standard_output_id() { return handle_id(GetStdHandle(STD_OUTPUT_HANDLE)); }

bool is_pipe_or_device(const std::string& path) {
  // The full name of NUL is \\.\NUL, and pipes are below \\.\pipe. A longer name is no device.
  std::wstring full(MAX_PATH, L'\0');
  const DWORD size = GetFullPathNameW(to_wide(path).c_str(), MAX_PATH, full.data(), nullptr);
  return size < MAX_PATH && full.starts_with(LR"(\\.\)");
}

void require_write_access(const std::string& path) {
  if (is_pipe_or_device(path)) return;
  const std::intptr_t handle = open_handle(path, GENERIC_WRITE | DELETE, OPEN_EXISTING);
  if (is_open(handle)) {
    CloseHandle(as_handle(handle));
  } else if (GetLastError() != ERROR_FILE_NOT_FOUND) {
    throw_last_error();
  }
}

}  // namespace hpso::cli
