#include "formats/proto_text.h"

#include <google/protobuf/text_format.h>

#include <algorithm>
#include <stdexcept>

#include "formats/protobuf_compat.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Later errors only follow from the first.
struct FirstTextError : TextErrorCollector {
  void on_error(int at_line, std::string_view message) override {
    if (!text.empty()) return;
    line = std::max(at_line, 0);
    text = message;
  }
  std::size_t line = 0;  // from 0
  std::string text;
};

// Protobuf names a misspelt field only in prose: Message type "T" has no field named "f".
std::string unknown_field_in(const std::string& error, const Message& message) {
  const auto parts = split(error, "\"");
  if (parts.size() < 4 || parts[2] != "has no field named") return "";
  const Descriptor* type =
      message.GetDescriptor()->file()->pool()->FindMessageTypeByName(std::string(parts[1]));
  return type == nullptr ? "" : unknown_field_text(*type, parts[3]);
}

}  // namespace

void read_proto_text(const std::string& text, const std::string& file, Message& message) {
  FirstTextError error;
  google::protobuf::TextFormat::Parser parser;
  parser.RecordErrorsTo(&error);
  if (parser.ParseFromString(unify_line_ends(text), &message) && error.text.empty()) return;
  const std::string unknown = unknown_field_in(error.text, message);
  throw BadInput(at_line(file, error.line + 1) +
                 (unknown.empty() ? printable(error.text) : unknown));
}

std::string write_proto_text(const Message& message) {
  google::protobuf::TextFormat::Printer printer;
  printer.SetUseUtf8StringEscaping(true);
  printer.SetUseShortRepeatedPrimitives(true);
  std::string text;
  if (!printer.PrintToString(message, &text)) throw std::runtime_error("protobuf wrote no text");
  return text;
}

}  // namespace hpso::cli
