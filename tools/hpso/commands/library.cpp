#include "commands/library.h"

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "formats/buffer.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Findings = google::protobuf::RepeatedPtrField<v1::Diagnostic>;

void use_local_times(Findings& findings, const output::Clock& clock) {
  for (v1::Diagnostic& each : findings) each.set_message(clock.with_local_times(each.message()));
}

void use_local_times(v1::Solution& plan, const output::Clock& clock) {
  use_local_times(*plan.mutable_warnings(), clock);
  for (v1::Shortfall& shortfall : *plan.mutable_shortfalls()) {
    shortfall.set_reason(clock.with_local_times(shortfall.reason()));
  }
}

// The library knows no zones, so it cannot tell a misspelt one.
void add_zone_warning(Findings& warnings, const output::Clock& clock) {
  if (clock.time_zone_warning().empty()) return;
  v1::Diagnostic& warning = *warnings.Add();
  warning.set_severity(v1::Diagnostic::SEVERITY_WARNING);
  warning.set_code(v1::Diagnostic::CODE_UNREADABLE_TIME_ZERO);
  warning.set_path("units.time_zone");
  warning.set_message(clock.time_zone_warning());
}

template <class Result>
Result result_or_throw(hpso_status status, const Buffer& buffer, const output::Clock& clock,
                       const Origin& origin) {
  if (status == HPSO_OK) return buffer.parsed<Result>();
  auto diagnostics = buffer.parsed<v1::Diagnostics>();
  use_local_times(*diagnostics.mutable_errors(), clock);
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

PackedInstance::PackedInstance(const v1::Instance& instance) : clock(instance.units()) {
  const std::string time_zero = clock.plain_time_zero();
  if (time_zero.empty() || time_zero == instance.units().time_zero()) {
    bytes = instance.SerializeAsString();
    return;
  }
  v1::Instance plain = instance;
  plain.mutable_units()->set_time_zero(time_zero);
  bytes = plain.SerializeAsString();
}

v1::Solution call_solve(const PackedInstance& instance, const v1::SolveOptions& options,
                        const hpso_cancellation* cancellation, ProgressListener listener,
                        const Origin& origin) {
  const std::string settings = options.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_solve(
      data_of(instance.bytes), size_of(instance.bytes), data_of(settings), size_of(settings),
      cancellation, listener ? forward_progress : nullptr, &listener, buffer.out());
  auto plan = result_or_throw<v1::Solution>(status, buffer, instance.clock, origin);
  use_local_times(plan, instance.clock);
  add_zone_warning(*plan.mutable_warnings(), instance.clock);
  return plan;
}

v1::Remainder call_advance(const v1::Instance& instance, const v1::Solution& plan, double time,
                           const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string answer = plan.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_advance(data_of(packed.bytes), size_of(packed.bytes),
                                          data_of(answer), size_of(answer), time, buffer.out());
  auto remainder = result_or_throw<v1::Remainder>(status, buffer, packed.clock, origin);
  if (instance.has_units()) *remainder.mutable_instance()->mutable_units() = instance.units();
  use_local_times(*remainder.mutable_plan(), packed.clock);
  return remainder;
}

v1::Diagnostics call_validate(const v1::Instance& instance) {
  const PackedInstance packed(instance);
  Buffer buffer;
  const hpso_status status =
      hpso_validate(data_of(packed.bytes), size_of(packed.bytes), buffer.out());
  auto diagnostics = result_or_throw<v1::Diagnostics>(
      status == HPSO_INVALID_INPUT ? HPSO_OK : status, buffer, packed.clock, {});
  use_local_times(*diagnostics.mutable_errors(), packed.clock);
  use_local_times(*diagnostics.mutable_warnings(), packed.clock);
  add_zone_warning(*diagnostics.mutable_warnings(), packed.clock);
  return diagnostics;
}

v1::CheckReport call_check(const v1::Instance& instance, const v1::Solution& plan,
                           const Origin& origin) {
  const PackedInstance packed(instance);
  const std::string answer = plan.SerializeAsString();
  Buffer buffer;
  const hpso_status status = hpso_check(data_of(packed.bytes), size_of(packed.bytes),
                                        data_of(answer), size_of(answer), buffer.out());
  auto report = result_or_throw<v1::CheckReport>(status, buffer, packed.clock, origin);
  use_local_times(*report.mutable_violations(), packed.clock);
  return report;
}

}  // namespace hpso::cli
