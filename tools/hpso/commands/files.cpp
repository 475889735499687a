#include "commands/files.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "system/file.h"
#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = 2'000'000'000;  // protobuf's limit

std::string read_all(const OpenFile& file) {
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t size = file.read_some(chunk)) {
    bytes.append(chunk.data(), size);
    if (bytes.size() > kLargestFile) throw std::system_error(EFBIG, std::generic_category());
  }
  return bytes;
}

// A new file beside `target`, which is removed again unless it takes the target's place.
class Draft {
 public:
  explicit Draft(fs::path target)
      : target_(std::move(target)),
        path_((target_.parent_path() / ".hpso-").string()),
        file_(OpenFile::create_unique(path_)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    std::error_code ignored;
    if (!path_.empty()) fs::remove(as_path(path_), ignored);
  }

  void commit(std::string_view content) {
    file_.write_all(content);
    file_.replace(path_, target_.string());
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
bool is_stream(const std::string& path) {
  return path == kStandardStream || is_pipe_or_device(path);
}

std::string cannot_write(const std::string& path, const std::system_error& error) {
  return "cannot write " + (path == kStandardStream ? "standard output" : printable(path)) + ": " +
         error.code().message();
}

// Returns what tells this output from the others.
std::string require_writable(const std::string& path) try {
  if (path == kStandardStream) return path;
  if (fs::is_directory(as_path(path))) throw std::system_error(EISDIR, std::generic_category());
  require_write_access(path);
  if (is_stream(path)) return path;
  const fs::path target = follow_links(as_path(path));
  const Draft trial(target);
  return target.string();
} catch (const std::system_error& error) {
  throw BadInput(cannot_write(path, error));
}

}  // namespace

SheetPath::SheetPath(const std::string& given) : file(given) {
  std::error_code error;
  if (given == kStandardStream || std::filesystem::exists(as_path(given), error)) return;
  std::string lower = given;
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  const std::size_t hash = given.find('#', std::min(lower.rfind(".xls"), given.size()));
  if (hash == std::string::npos) return;
  file = given.substr(0, hash);
  sheet = given.substr(hash + 1);
}

std::string input_name(const std::string& path) {
  return path == kStandardStream ? "standard input" : printable(path);
}

Source read_file(const std::string& path) try {
  const OpenFile file =
      path == kStandardStream ? OpenFile::standard_input() : OpenFile::for_reading(path);
  return {input_name(path), read_all(file)};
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
    const auto id = output == kStandardStream ? standard_output_id() : regular_file_id(output);
    for (const std::string& input : inputs) {
      if (!id || id != (input == kStandardStream ? standard_input_id()
                                                 : regular_file_id(SheetPath(input).file)))
        continue;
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
    Draft(follow_links(as_path(path))).commit(content);
    return;
  }
  const OpenFile stream =
      path == kStandardStream ? OpenFile::standard_output() : OpenFile::for_writing(path);
  stream.write_all(content);
} catch (const std::system_error& error) {
  throw std::runtime_error(cannot_write(path, error));
}

}  // namespace hpso::cli
