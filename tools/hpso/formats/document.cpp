#include "formats/document.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "formats/fields.h"
#include "formats/json.h"
#include "formats/proto_text.h"
#include "formats/protobuf_compat.h"
#include "standard/cordeau.h"
#include "standard/dimacs.h"
#include "standard/dimacs_inventory.h"
#include "standard/solomon.h"
#include "standard/vrplib.h"
#include "system/path.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// A file whose format is known, and whose text is UTF-8.
struct Decoded {
  Format format;
  Source source;
};

// Returns the paths of what a later release has added to a plan's advisory fields.
std::vector<std::string> discard_newer_advice(Message& message) {
  if (message.GetDescriptor() == v1::Solution::descriptor()) {
    return discard_unknown_advisory_fields(static_cast<v1::Solution&>(message));
  }
  if (message.GetDescriptor() != v1::SolveOptions::descriptor()) return {};
  auto& options = static_cast<v1::SolveOptions&>(message);
  if (!options.has_initial_plan()) return {};
  return discard_unknown_advisory_fields(*options.mutable_initial_plan());
}

template <class Kind>
bool parses_as(const std::string& bytes) {
  const ProtobufSilencer quiet;
  Kind message;
  if (!message.ParseFromString(bytes)) return false;
  discard_newer_advice(message);
  return first_foreign_part(message).empty();
}

bool looks_binary(const std::string& bytes) {
  // A tag comes first, which for these messages is no letter, digit, brace or byte-order mark.
  const std::string_view start = std::string_view(bytes).substr(0, 64);
  const auto control = [](char c) { return c > 0 && c < ' ' && (c < '\t' || c > '\r'); };
  const bool damaged = start[0] > 0 && start[0] < ' ' && start[0] != '\x1F' &&
                       std::any_of(start.begin(), start.end(), control);
  return damaged || parses_as<v1::Instance>(bytes) || parses_as<v1::Solution>(bytes);
}

Format format_of_text(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  std::string_view line;
  for (const std::string_view candidate : split(text.substr(0, 4096), "\r\n")) {
    line = candidate;
    if (!line.starts_with('#')) break;
  }
  if (line.find_first_of("{[/") == 0) return Format::kJson;
  if (looks_like_solomon(text)) return Format::kSolomon;
  if (line.find_first_of("0123456789") == 0) {
    return looks_like_cordeau(text) ? Format::kCordeau : Format::kDimacs;
  }
  if (looks_like_vrplib(text)) return Format::kVrplib;
  const bool table = line.find_first_of(",;\t") != std::string_view::npos &&
                     line.find_first_of(":{") == std::string_view::npos;
  return table ? Format::kCsv : Format::kText;
}

Decoded decode_document(const Source& source, const ReadOptions& options, Notes& notes) {
  if (source.bytes.empty()) throw BadInput(source.name + ": the file is empty");
  const auto named = options.format ? options.format : format_of_path(source.name);
  if (named == Format::kWorkbook) {
    throw BadInput(source.name + ": this is a workbook; `hpso import` makes an instance from one");
  }
  if (named ? named == Format::kBinary : looks_binary(source.bytes)) {
    return {Format::kBinary, source};
  }
  std::string text = decode_text(source, options.code_page, notes);
  const Format format = named ? *named : format_of_text(text);
  if (text.starts_with("Route #")) {
    throw BadInput(source.name + ": this is a VRPLIB solution, which hpso does not read");
  }
  if (format == Format::kCsv) {
    throw BadInput(source.name + ": this is a table; `hpso import` makes an instance from tables");
  }
  if (format == Format::kGeoJson || format == Format::kHtml) {
    throw BadInput(source.name + ": hpso writes " + format_name(format) + " but cannot read it");
  }
  return {format, {source.name, std::move(text)}};
}

void read_binary(const Source& source, Message& message) {
  const ProtobufSilencer quiet;
  if (message.ParseFromString(source.bytes)) return;
  const bool text =
      valid_utf8_length(source.bytes) == source.bytes.size() && !looks_binary(source.bytes);
  throw BadInput(source.name + ": this is not a binary " +
                 std::string(message.GetDescriptor()->name()) + " message" +
                 (text ? "; if it is JSON or text, name it .json or .txtpb"
                       : ", or it is cut short or damaged"));
}

// What came of reading a file as one kind of message.
struct Attempt {
  std::string errors;
  std::int64_t fit = 0;  // with errors: the higher, the likelier that the file is of this kind
};

Attempt try_json(const Source& source, Message& message, std::vector<std::string>& left_out) {
  const v1::Diagnostics findings = read_json(source.bytes, message);
  for (const v1::Diagnostic& warning : findings.warnings()) {
    left_out.push_back(printable(warning.path()));
  }
  Attempt attempt;
  std::vector<std::string> lines;
  for (const v1::Diagnostic& error : findings.errors()) {
    const std::string& path = error.path();
    lines.push_back((error.has_line() ? at_line(source.name, error.line()) : source.name + ": ") +
                    printable((path.empty() ? "" : path + ": ") + error.message()));
    const bool at_top = path.find('.') == std::string::npos;
    if (at_top && error.code() == v1::Diagnostic::CODE_UNKNOWN_FIELD) --attempt.fit;
  }
  attempt.errors = join(lines, "\n");
  return attempt;
}

Attempt try_protobuf(const Decoded& file, Message& message, std::vector<std::string>& left_out) {
  const Source& source = file.source;
  try {
    file.format == Format::kBinary ? read_binary(source, message)
                                   : read_proto_text(source.bytes, source.name, message);
    left_out = discard_newer_advice(message);
    const std::string foreign = first_foreign_part(message);
    if (!foreign.empty()) throw BadInput(source.name + ": " + foreign);
    return {};
  } catch (const BadInput& error) {
    const ProtobufSilencer quiet;
    message.DiscardUnknownFields();
    // Some of any bytes may fit by chance.
    const std::size_t chance = file.format == Format::kBinary ? source.bytes.size() / 2 : 0;
    return {error.what(), static_cast<std::int64_t>(std::max(chance, message.ByteSizeLong()))};
  }
}

Attempt try_read(const Decoded& file, Message& message, Notes& notes) {
  std::vector<std::string> left_out;
  Attempt attempt = file.format == Format::kJson ? try_json(file.source, message, left_out)
                                                 : try_protobuf(file, message, left_out);
  if (attempt.errors.empty() && !left_out.empty()) {
    notes.warn(
        file.source.name + ": left out what this release does not know: " + left_out[0] +
        (left_out.size() > 1 ? " and " + std::to_string(left_out.size() - 1) + " more" : ""));
  }
  return attempt;
}

// Reads the expected kind, or else the other one. If neither fits, the errors are those of the
// kind that more of the file fits.
template <class Expected, class Other>
Document read_either(const Decoded& file, Notes& notes) {
  Expected expected;
  const Attempt first = try_read(file, expected, notes);
  if (first.errors.empty()) return expected;
  Other other;
  const Attempt second = try_read(file, other, notes);
  if (second.errors.empty()) return other;
  throw BadInput(second.fit > first.fit ? second.errors : first.errors);
}

bool is_standard(Format format) {
  return format == Format::kVrplib || format == Format::kDimacs || format == Format::kSolomon ||
         format == Format::kCordeau;
}

v1::Instance read_standard(const Decoded& file, const Conventions& conventions, Notes& notes) {
  v1::Instance instance = [&] {
    if (file.format == Format::kVrplib) return read_vrplib(file.source, conventions, notes);
    if (file.format == Format::kSolomon) return read_solomon(file.source, conventions, notes);
    if (file.format == Format::kCordeau) return read_cordeau(file.source, notes);
    if (!looks_like_dimacs_inventory(file.source.bytes)) return read_dimacs_split(file.source);
    if (conventions.split_deliveries) {
      throw BadInput("--split-deliveries is not for inventory files, which allow a visit a day");
    }
    return read_dimacs_inventory(file.source, notes);
  }();
  const std::string stem = as_path(file.source.name).stem().string();
  if (instance.name().empty()) instance.set_name(printable(stem));
  override_conventions(conventions, instance);
  return instance;
}

}  // namespace

Document read_document(const Source& source, const ReadOptions& options, Notes& notes) {
  const Decoded file = decode_document(source, options, notes);
  if (is_standard(file.format)) return read_standard(file, options.conventions, notes);
  if (options.conventions.any()) {
    throw BadInput(source.name + ": --rounding, --decimals and --split-deliveries are for " +
                   "VRPLIB and other standard files; this file states its own rules");
  }
  return read_either<v1::Instance, v1::Solution>(file, notes);
}

v1::Instance read_instance(const Source& source, const ReadOptions& options, Notes& notes) {
  Document document = read_document(source, options, notes);
  if (auto* instance = std::get_if<v1::Instance>(&document)) return std::move(*instance);
  throw BadInput(source.name + ": this is a plan, where an instance is needed");
}

v1::Solution read_plan(const Source& source, const ReadOptions& options, Notes& notes) {
  const Decoded file = decode_document(source, options, notes);
  if (!is_standard(file.format)) {
    Document document = read_either<v1::Solution, v1::Instance>(file, notes);
    if (auto* plan = std::get_if<v1::Solution>(&document)) return std::move(*plan);
  }
  throw BadInput(source.name + ": this is an instance, where a plan is needed");
}

v1::SolveOptions read_solve_options(const Source& source, Notes& notes) {
  v1::SolveOptions options;
  if (source.bytes.empty()) return options;
  const std::string errors = try_read(decode_document(source, {}, notes), options, notes).errors;
  if (!errors.empty()) throw BadInput(errors);
  return options;
}

std::string write_message(const Message& message, Format format) {
  if (format == Format::kBinary) return message.SerializeAsString();
  if (format == Format::kText) return write_proto_text(message);
  return write_json(message);
}

}  // namespace hpso::cli
