// What differs between the releases of protobuf that the program builds with.
#pragma once

#include <google/protobuf/io/tokenizer.h>
#include <google/protobuf/stubs/common.h>

#include <string>
#include <string_view>

#if GOOGLE_PROTOBUF_VERSION >= 4022000
#include <absl/log/globals.h>
#else
#include <google/protobuf/stubs/logging.h>
#endif

namespace hpso::cli {

#if GOOGLE_PROTOBUF_VERSION >= 4022000
// Keeps protobuf from printing while it lives.
class ProtobufSilencer {
 public:
  ProtobufSilencer() { absl::SetMinLogLevel(absl::LogSeverityAtLeast::kFatal); }
  ProtobufSilencer(const ProtobufSilencer&) = delete;
  ProtobufSilencer& operator=(const ProtobufSilencer&) = delete;
  ~ProtobufSilencer() { absl::SetMinLogLevel(before_); }

 private:
  absl::LogSeverityAtLeast before_ = absl::MinLogLevel();
};
#else
using ProtobufSilencer = google::protobuf::LogSilencer;
#endif

// Is told of the errors in a text-format message.
class TextErrorCollector : public google::protobuf::io::ErrorCollector {
  virtual void on_error(int line, std::string_view message) = 0;

#if GOOGLE_PROTOBUF_VERSION >= 4022000
  void RecordError(int line, int /*column*/, absl::string_view message) final {
    on_error(line, {message.data(), message.size()});
  }
#else
  void AddError(int line, int /*column*/, const std::string& message) final {
    on_error(line, message);
  }
#endif
};

}  // namespace hpso::cli
