#include "commands/library.h"

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "commands/instance_clock.h"
#include "formats/buffer.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

void require_ok(hpso_status status, const Buffer& buffer, const Origin& origin) {
  if (status == HPSO_OK) return;
  const auto diagnostics = buffer.parsed<v1::Diagnostics>();
  if (status == HPSO_INVALID_INPUT) throw_errors(diagnostics, origin);
  std::string text = hpso_status_text(status);
  for (const v1::Diagnostic& error : diagnostics.errors())
    text += ": " + printable(error.message());
  throw std::runtime_error(text);
}

template <class Result>
Result result_or_throw(hpso_status status, const Buffer& buffer, const Origin& origin) {
  require_ok(status, buffer, origin);
  return buffer.parsed<Result>();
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

// The program reads more spellings of time_zero than the library. In protobuf, a field that comes
// again replaces the first.
PackedInstance::PackedInstance(const v1::Instance& instance) : message(instance) {
  const std::string time_zero = InstanceClock(instance.units()).plain_time_zero();
  v1::Instance plain;
  if (!time_zero.empty()) plain.mutable_units()->set_time_zero(time_zero);
  bytes.reserve(instance.ByteSizeLong() + plain.ByteSizeLong());
  instance.AppendToString(&bytes);
  plain.AppendToString(&bytes);
}

v1::Solution call_solve(const PackedInstance& instance, const v1::SolveOptions& options,
                        const hpso_cancellation* cancellation, ProgressListener listener,
                        const Origin& origin) {
  const std::string settings = options.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_solve(
      data_of(instance.bytes), size_of(instance.bytes), data_of(settings), size_of(settings),
      cancellation, listener ? forward_progress : nullptr, &listener, buffer.out());
  return result_or_throw<v1::Solution>(status, buffer, origin);
}

v1::Remainder call_advance(const v1::Instance& instance, const v1::Solution& plan, double time,
                           const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string answer = plan.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_advance(data_of(packed.bytes), size_of(packed.bytes),
                                          data_of(answer), size_of(answer), time, buffer.out());
  auto remainder = result_or_throw<v1::Remainder>(status, buffer, origin);
  if (instance.has_units()) *remainder.mutable_instance()->mutable_units() = instance.units();
  return remainder;
}

v1::Evaluation call_evaluate(const v1::Instance& instance, const v1::Solution& sketch,
                             const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string outline = sketch.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_evaluate(data_of(packed.bytes), size_of(packed.bytes),
                                           data_of(outline), size_of(outline), buffer.out());
  return result_or_throw<v1::Evaluation>(status, buffer, origin);
}

v1::Suggestions call_suggest(const v1::Instance& instance, const v1::Solution& plan,
                             const v1::SuggestionQuery& query, const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string answer = plan.SerializeAsString();
  const std::string question = query.SerializeAsString();
  Buffer buffer;
  const hpso_status status =
      hpso_suggest(data_of(packed.bytes), size_of(packed.bytes), data_of(answer), size_of(answer),
                   data_of(question), size_of(question), buffer.out());
  return result_or_throw<v1::Suggestions>(status, buffer, origin);
}

v1::Diagnostics call_validate(const v1::Instance& instance) {
  const PackedInstance packed(instance);
  Buffer buffer;
  const hpso_status status =
      hpso_validate(data_of(packed.bytes), size_of(packed.bytes), buffer.out());
  return result_or_throw<v1::Diagnostics>(status == HPSO_INVALID_INPUT ? HPSO_OK : status, buffer,
                                          {});
}

v1::CheckReport call_check(const v1::Instance& instance, const v1::Solution& plan,
                           const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string answer = plan.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_check(data_of(packed.bytes), size_of(packed.bytes),
                                        data_of(answer), size_of(answer), buffer.out());
  return result_or_throw<v1::CheckReport>(status, buffer, origin);
}

std::string call_export(const PackedInstance& instance, const v1::Solution& plan,
                        const v1::ExportOptions& options, const Origin& origin) {
  const std::string answer = plan.SerializeAsString();
  const std::string settings = options.SerializeAsString();
  Buffer buffer;
  const hpso_status status =
      hpso_export(data_of(instance.bytes), size_of(instance.bytes), data_of(answer),
                  size_of(answer), data_of(settings), size_of(settings), buffer.out());
  require_ok(status, buffer, origin);
  return std::string(buffer.bytes());
}

}  // namespace hpso::cli
