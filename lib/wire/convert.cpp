#include "wire/convert.h"

#include <utility>

#include "model/limits.h"
#include "wire/json_reader.h"
#include "wire/json_writer.h"
#include "wire/parse.h"

namespace hpso::wire {

bool is_message_type(std::string_view name) {
  const schema::Type* type = schema::find_type(name);
  // Every enum has a value 0, and no message a field 0.
  return type != nullptr && type->find(0) == nullptr;
}

Reply from_json_call(std::string_view type, Bytes text, std::string& warnings) {
  json::Reading reading = json::read({reinterpret_cast<const char*>(text.data()), text.size()},
                                     *schema::find_type(type));
  if (reading.findings.errors_size() > 0) return {false, codec::encode(reading.findings)};
  warnings = codec::encode(reading.findings);
  return {true, std::move(reading.bytes)};
}

Reply to_json_call(std::string_view type, Bytes message) {
  Findings findings;
  if (scan(message, type, Path(), findings, Purpose::kConversion) && !findings.has_errors()) {
    std::string text = json::write(message, *schema::find_type(type));
    if (text.size() <= limits::kMessageBytes) return {true, std::move(text)};
    findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path(),
                   "as JSON it would have " + std::to_string(text.size()) +
                       " bytes; the limit is " + std::to_string(limits::kMessageBytes));
  }
  return {false, codec::encode(findings.take())};
}

}  // namespace hpso::wire
