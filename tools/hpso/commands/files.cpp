#include "commands/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = 2'000'000'000;  // protobuf's limit

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

class OpenFile {
 public:
  // Takes the result of open() and its like.
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {
    if (descriptor < 0) throw_errno();
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  [[nodiscard]] std::string read_all() const {
    std::string bytes;
    std::array<char, 1 << 16> chunk{};
    while (const ssize_t size = read(descriptor_, chunk.data(), chunk.size())) {
      if (size < 0 && errno != EINTR) throw_errno();
      if (size > 0) bytes.append(chunk.data(), size);
      if (bytes.size() > kLargestFile) throw std::system_error(EFBIG, std::generic_category());
    }
    return bytes;
  }

  void write_all(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t size = write(descriptor_, content.data(), content.size());
      if (size < 0 && errno != EINTR) throw_errno();
      if (size > 0) content.remove_prefix(size);
    }
  }

 private:
  int descriptor_;
};

// A new file beside `target`, which is removed again unless it takes the target's place.
class Draft {
 public:
  explicit Draft(fs::path target)
      : target_(std::move(target)),
        path_((target_.parent_path() / ".hpso-XXXXXX").string()),
        file_(mkstemp(path_.data())) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!path_.empty()) unlink(path_.c_str());
  }

  void commit(std::string_view content) {
    file_.write_all(content);
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    // Some file systems have no modes, which is no reason to lose the content.
    fchmod(file_.descriptor(), replaces ? old.st_mode & 0777 : 0666 & ~mask);
    if (fsync(file_.descriptor()) != 0 && errno != EINVAL) throw_errno();
    if (std::rename(path_.c_str(), target_.c_str()) != 0) throw_errno();
    path_.clear();
  }

 private:
  fs::path target_;
  std::string path_;
  OpenFile file_;
};

// The file to replace, so that a link to it stays a link.
fs::path follow_links(fs::path path) {
  for (int depth = 0; fs::is_symlink(path); ++depth) {
    if (depth == 40) throw std::system_error(ELOOP, std::generic_category());
    path = path.parent_path() / fs::read_symlink(path);
  }
  return fs::weakly_canonical(fs::absolute(path));
}

// Pipes and devices are written in place.
bool is_stream(const std::string& path) { return path == kStandardStream || fs::is_other(path); }

std::optional<std::pair<dev_t, ino_t>> regular_file_id(const std::string& path, int stream) {
  struct stat status {};
  const int result = path == kStandardStream ? fstat(stream, &status) : stat(path.c_str(), &status);
  if (result != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return std::pair(status.st_dev, status.st_ino);
}

std::string cannot_write(const std::string& path, const std::system_error& error) {
  return "cannot write " + (path == kStandardStream ? "standard output" : printable(path)) + ": " +
         error.code().message();
}

// Returns what tells this output from the others.
std::string require_writable(const std::string& path) try {
  if (path == kStandardStream) return path;
  if (fs::is_directory(path)) throw std::system_error(EISDIR, std::generic_category());
  if (fs::exists(path) && access(path.c_str(), W_OK) != 0) throw_errno();
  if (is_stream(path)) return path;
  const fs::path target = follow_links(path);
  const Draft trial(target);
  return target.string();
} catch (const std::system_error& error) {
  throw BadInput(cannot_write(path, error));
}

}  // namespace

std::string input_name(const std::string& path) {
  return path == kStandardStream ? "standard input" : printable(path);
}

Source read_file(const std::string& path) try {
  const OpenFile file(path == kStandardStream ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY));
  return {input_name(path), file.read_all()};
} catch (const std::system_error& error) {
  const bool folder = error.code() == std::errc::is_a_directory;
  throw BadInput("cannot read " + input_name(path) + ": " + error.code().message() +
                 (folder ? "; `hpso import` makes an instance from a folder of tables" : ""));
}

void require_safe_outputs(const std::vector<std::string>& outputs,
                          const std::vector<std::string>& inputs) {
  if (std::count(inputs.begin(), inputs.end(), kStandardStream) > 1) {
    throw BadInput("only one input can be standard input");
  }
  std::vector<std::string> targets;
  for (const std::string& output : outputs) {
    const auto id = regular_file_id(output, STDOUT_FILENO);
    for (const std::string& input : inputs) {
      if (!id || id != regular_file_id(input, STDIN_FILENO)) continue;
      throw BadInput("the output " + printable(output) + " would overwrite the input " +
                     input_name(input) + "; choose another name");
    }
    std::string target = require_writable(output);
    if (std::find(targets.begin(), targets.end(), target) != targets.end()) {
      throw BadInput("the output " + printable(output) + " is named twice");
    }
    targets.push_back(std::move(target));
  }
}

void replace_file(const std::string& path, std::string_view content) try {
  if (!is_stream(path)) {
    Draft(follow_links(path)).commit(content);
    return;
  }
  const OpenFile stream(path == kStandardStream ? dup(STDOUT_FILENO)
                                                : open(path.c_str(), O_WRONLY));
  stream.write_all(content);
} catch (const std::system_error& error) {
  throw std::runtime_error(cannot_write(path, error));
}

}  // namespace hpso::cli
