#include "wire/json_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

namespace hpso::wire::json {
namespace {

using codec::Record;
using codec::WireType;
using schema::Kind;
using Records = std::vector<Record>;

constexpr std::size_t kLineWidth = 100;

// From these numbers on, a type's fields belong to rules that most plans do not use. Their zeros
// would only lengthen the file.
struct RareFields {
  std::string_view type;
  int first;
};
constexpr std::array kRareFields{RareFields{"Route", 9}, RareFields{"Trip", 7},
                                 RareFields{"Stop", 6}, RareFields{"Diagnostic", 5},
                                 RareFields{"Costs", 1}};

bool is_rare(const schema::Type& type, const schema::Field& field) {
  return std::ranges::any_of(kRareFields, [&](const RareFields& rare) {
    return rare.type == type.name && field.number >= rare.first;
  });
}

void append_quoted(std::string& out, std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  out += '"';
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      out += {'\\', 'u', '0', '0', kHex[c >> 4], kHex[c & 15]};
      continue;
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  out += '"';
}

std::string double_text(double value) {
  if (std::isnan(value)) return R"("NaN")";
  if (std::isinf(value)) return value > 0 ? R"("Infinity")" : R"("-Infinity")";
  if (value == 0 && std::signbit(value)) return "-0.0";
  std::array<char, 40> text{};
  char* const first = text.data();
  char* const last = first + text.size();
  const bool ordinary = std::abs(value) >= 1e-6 && std::abs(value) < 1e15;
  return {first, ordinary ? std::to_chars(first, last, value, std::chars_format::fixed).ptr
                          : std::to_chars(first, last, value).ptr};
}

bool is_default(const Record& record, Kind kind) {
  if (kind == Kind::kString) return record.payload.empty();
  if (kind == Kind::kDouble) return std::ranges::count(record.payload, 0) == sizeof(double);
  if (kind == Kind::kInt32 || kind == Kind::kEnum) return static_cast<int>(record.integer) == 0;
  return record.integer == 0;
}

// Calls `visit` with each value of a repeated field as a record of its own.
template <class Visit>
void for_each_value(const Records& records, const schema::Field& field, const Visit& visit) {
  for (const Record& record : records) {
    if (!field.is_packed() || record.wire_type != WireType::kDelimited) {
      visit(record);
      continue;
    }
    for (Bytes rest = record.payload; !rest.empty();) {
      Record value;
      if (field.kind == Kind::kDouble) {
        value.payload = rest.first(sizeof(double));
        rest = rest.subspan(sizeof(double));
      } else {
        value.integer = codec::take_varint(rest).value();
      }
      visit(value);
    }
  }
}

// The records of each field. A message may come in parts, which protobuf merges.
std::vector<Records> records_by_field(std::span<const Record> parts, const schema::Type& type) {
  std::vector<Records> records(type.fields.size());
  for (const Record& part : parts) {
    Bytes rest = part.payload;
    while (const std::optional<Record> record = codec::take_record(rest)) {
      const schema::Field* field = type.find(record->number);
      if (field == nullptr) continue;
      for (std::size_t other = 0; !field->oneof.empty() && other < records.size(); ++other) {
        const schema::Field& rival = type.fields[other];
        if (&rival != field && rival.oneof == field->oneof) records[other].clear();
      }
      records[field - type.fields.data()].push_back(*record);
    }
  }
  return records;
}

// The depth of its recursion is that of the schema, which has no cycles.
class Printer {
 public:
  std::string print(Bytes bytes, const schema::Type& type) && {
    Record whole;
    whole.payload = bytes;
    object({&whole, 1}, type, true, 0);
    out_ += '\n';
    return std::move(out_);
  }

 private:
  // An object or a list that is being written.
  struct Block {
    std::size_t start;  // just after its opening bracket
    std::size_t indent;
    std::size_t lines = 0;
  };

  Block open(char bracket, std::size_t indent) {
    out_ += bracket;
    return {out_.size(), indent};
  }

  void start_line(Block& block) {
    if (block.lines++ > 0) out_ += ',';
    out_.append("\n").append(block.indent + 2, ' ');
  }

  // Joins the block's lines if they fit on one.
  void close(const Block& block, char bracket) {
    if (block.lines > 0) {
      const std::string line_start = "\n" + std::string(block.indent + 2, ' ');
      const std::size_t text = out_.size() - block.start - block.lines * line_start.size();
      if (block.indent + text + block.lines + 1 > kLineWidth) {
        out_.append("\n").append(block.indent, ' ');
      } else {
        for (std::size_t at = block.start; at != std::string::npos; at = out_.find('\n', at)) {
          out_.replace(at, line_start.size(), at == block.start ? "" : " ");
        }
      }
    }
    out_ += bracket;
  }

  void object(std::span<const Record> parts, const schema::Type& type, bool with_defaults,
              std::size_t indent) {
    with_defaults = with_defaults && type.name != "Instance";
    const std::vector<Records> by_field = records_by_field(parts, type);
    Block block = open('{', indent);
    for (const schema::Field& field : type.fields) {
      const Records& records = by_field[&field - type.fields.data()];
      std::size_t count = 0;
      if (field.repeated) {
        for_each_value(records, field, [&count](const Record&) { ++count; });
        if (count == 0) continue;
      } else if (field.has_presence()) {
        if (records.empty()) continue;
      } else if (records.empty() || is_default(records.back(), field.kind)) {
        if (!with_defaults || is_rare(type, field)) continue;
      }
      start_line(block);
      append_quoted(out_, field.name);
      out_ += ": ";
      if (field.repeated) {
        list(records, count, field, with_defaults, indent + 2);
      } else {
        value(records, field, with_defaults, indent + 2);
      }
    }
    close(block, '}');
  }

  void list(const Records& records, std::size_t count, const schema::Field& field,
            bool with_defaults, std::size_t indent) {
    // The schema's lists of numbers are square matrices: a row to a line.
    const std::size_t per_line = field.is_packed() ? static_cast<std::size_t>(std::sqrt(count)) : 1;
    Block block = open('[', indent);
    std::size_t index = 0;
    for_each_value(records, field, [&](const Record& record) {
      if (index++ % per_line == 0) {
        start_line(block);
      } else {
        out_ += ", ";
      }
      value({&record, 1}, field, with_defaults, indent + 2);
    });
    close(block, ']');
  }

  void value(std::span<const Record> records, const schema::Field& field, bool with_defaults,
             std::size_t indent) {
    const Record last = records.empty() ? Record() : records.back();
    const auto narrow = static_cast<std::int32_t>(last.integer);
    switch (field.kind) {
      case Kind::kMessage:
        return object(records, schema::kTypes[field.type], with_defaults, indent);
      case Kind::kString:
        return append_quoted(
            out_, {reinterpret_cast<const char*>(last.payload.data()), last.payload.size()});
      case Kind::kInt64:
        return append_quoted(out_, std::to_string(static_cast<std::int64_t>(last.integer)));
      case Kind::kEnum:
        if (const schema::Field* named = schema::kTypes[field.type].find(narrow)) {
          return append_quoted(out_, named->name);
        }
        [[fallthrough]];
      case Kind::kInt32:
        out_ += std::to_string(narrow);
        return;
      case Kind::kBool:
        out_ += last.integer != 0 ? "true" : "false";
        return;
      case Kind::kDouble:
        double real = 0;
        if (!records.empty()) codec::read(last, real);
        out_ += double_text(real);
        return;
    }
  }

  std::string out_;
};

}  // namespace

std::string write(Bytes bytes, const schema::Type& type) { return Printer().print(bytes, type); }

}  // namespace hpso::wire::json
