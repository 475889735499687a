#include "formats/json.h"

#include <stdexcept>

#include "formats/buffer.h"
#include "text/notes.h"

namespace hpso::cli {
namespace {

struct Conversion {
  Buffer result;
  v1::Diagnostics findings;
};

Conversion convert(hpso_conversion direction, const google::protobuf::Message& kind,
                   std::string_view input) {
  Conversion done;
  Buffer warnings;
  const hpso_status status =
      hpso_convert(direction, std::string(kind.GetDescriptor()->name()).c_str(), data_of(input),
                   size_of(input), done.result.out(), warnings.out());
  done.findings = (status == HPSO_OK ? warnings : done.result).parsed<v1::Diagnostics>();
  if (status == HPSO_OK || !done.findings.errors().empty()) return done;
  throw std::runtime_error(hpso_status_text(status));
}

}  // namespace

v1::Diagnostics read_json(std::string_view text, google::protobuf::Message& message) {
  const Conversion done = convert(HPSO_FROM_JSON, message, text);
  if (done.findings.errors().empty()) done.result.merge_into(message);
  return done.findings;
}

std::string write_json(const google::protobuf::Message& message) {
  const Conversion done = convert(HPSO_TO_JSON, message, message.SerializeAsString());
  if (done.findings.errors().empty()) return std::string(done.result.bytes());
  const v1::Diagnostic& error = done.findings.errors(0);
  throw BadInput("cannot write JSON: " + (error.path().empty() ? "" : error.path() + ": ") +
                 error.message());
}

}  // namespace hpso::cli
