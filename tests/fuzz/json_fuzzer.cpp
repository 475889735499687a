// Gives raw bytes to hpso_convert, as JSON and as a serialized message.
#include <string>

#include "fuzz/oracle.h"

namespace hpso::fuzz {
namespace {

// False if the input is refused.
bool convert(hpso_conversion conversion, const char* type, const client::Input& input,
             std::string& output) {
  hpso_buffer* buffer = nullptr;
  const hpso_status status =
      hpso_convert(conversion, type, input.data(), input.size(), &buffer, nullptr);
  output.assign(hpso_buffer_data(buffer), hpso_buffer_data(buffer) + hpso_buffer_size(buffer));
  hpso_buffer_free(buffer);
  if (status == HPSO_OK) return true;
  v1::Diagnostics failure;
  const bool parsed = failure.ParseFromString(output);
  require(parsed && status == HPSO_INVALID_INPUT && failure.errors_size() > 0,
          "a conversion runs, or says in UTF-8 what is wrong", failure);
  require(conversion == HPSO_TO_JSON || failure.errors(0).line() > 0, "an error has a line",
          failure);
  return false;
}

// Compared as text, so that NaN equals itself.
template <class Kind>
void require_round_trip(const char* type, const std::string& bytes, const std::string& text) {
  Kind before;
  require(before.ParseFromString(bytes), "protobuf reads what the codec does", before);
  before.DiscardUnknownFields();
  std::string again;
  Kind after;
  require(convert(HPSO_FROM_JSON, type, text, again) && after.ParseFromString(again),
          "written JSON can be read", before);
  require(after.DebugString() == before.DebugString(), "JSON loses nothing", before);
}

template <class Kind>
void try_as(const char* type, const std::string& input) {
  std::string bytes;
  std::string text;
  if (convert(HPSO_FROM_JSON, type, input, bytes)) {
    require(convert(HPSO_TO_JSON, type, bytes, text), "what was read can be written", Kind());
    require_round_trip<Kind>(type, bytes, text);
  }
  if (convert(HPSO_TO_JSON, type, input, text)) require_round_trip<Kind>(type, input, text);
}

}  // namespace
}  // namespace hpso::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string input(data, data + size);
  hpso::fuzz::try_as<hpso::v1::Instance>("Instance", input);
  hpso::fuzz::try_as<hpso::v1::Solution>("Solution", input);
  return 0;
}
