#include "commands/library.h"

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

const std::uint8_t* data_of(const std::string& bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

std::int64_t size_of(const std::string& bytes) { return static_cast<std::int64_t>(bytes.size()); }

template <class Result>
Result take_result(hpso_buffer* buffer) {
  const std::unique_ptr<hpso_buffer, decltype(&hpso_buffer_free)> owner(buffer, &hpso_buffer_free);
  Result result;
  if (!result.ParseFromArray(hpso_buffer_data(buffer),
                             static_cast<int>(hpso_buffer_size(buffer)))) {
    throw std::runtime_error("the library's result cannot be read");
  }
  return result;
}

template <class Result>
Result result_or_throw(hpso_status status, hpso_buffer* buffer, const Origin& origin) {
  if (status == HPSO_OK) return take_result<Result>(buffer);
  const auto diagnostics = take_result<v1::Diagnostics>(buffer);
  if (status == HPSO_INVALID_INPUT) throw_errors(diagnostics, origin);
  std::string text = hpso_status_text(status);
  for (const v1::Diagnostic& error : diagnostics.errors())
    text += ": " + printable(error.message());
  throw std::runtime_error(text);
}

std::int32_t forward_progress(void* listener, const std::uint8_t* bytes, std::int64_t size) {
  v1::Progress progress;
  if (progress.ParseFromArray(bytes, static_cast<int>(size))) {
    (*static_cast<ProgressListener*>(listener))(progress);
  }
  return 0;
}

}  // namespace

Origin origin_in(const std::string& file) {
  return [file](const std::string& path) { return path.empty() ? file : file + ": " + path; };
}

std::string describe(const v1::Diagnostic& finding, const Origin& origin) {
  return printable(origin(finding.path()) + ": " + finding.message());
}

void throw_errors(const v1::Diagnostics& diagnostics, const Origin& origin) {
  std::vector<std::string> lines;
  for (const v1::Diagnostic& error : diagnostics.errors()) lines.push_back(describe(error, origin));
  if (!lines.empty()) throw BadInput(join(lines, "\n"));
}

v1::Solution call_solve(const std::string& instance, const v1::SolveOptions& options,
                        const hpso_cancellation* cancellation, ProgressListener listener,
                        const Origin& origin) {
  const std::string settings = options.SerializeAsString();
  hpso_buffer* buffer = nullptr;
  const hpso_status status =
      hpso_solve(data_of(instance), size_of(instance), data_of(settings), size_of(settings),
                 cancellation, listener ? forward_progress : nullptr, &listener, &buffer);
  return result_or_throw<v1::Solution>(status, buffer, origin);
}

v1::Diagnostics call_validate(const v1::Instance& instance) {
  const std::string bytes = instance.SerializeAsString();
  hpso_buffer* buffer = nullptr;
  const hpso_status status = hpso_validate(data_of(bytes), size_of(bytes), &buffer);
  return result_or_throw<v1::Diagnostics>(status == HPSO_INVALID_INPUT ? HPSO_OK : status, buffer,
                                          {});
}

v1::CheckReport call_check(const v1::Instance& instance, const v1::Solution& plan,
                           const Origin& origin) {
  const std::string problem = instance.SerializeAsString();
  const std::string answer = plan.SerializeAsString();
  hpso_buffer* buffer = nullptr;
  const hpso_status status =
      hpso_check(data_of(problem), size_of(problem), data_of(answer), size_of(answer), &buffer);
  return result_or_throw<v1::CheckReport>(status, buffer, origin);
}

}  // namespace hpso::cli
