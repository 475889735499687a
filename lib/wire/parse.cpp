// The bytes are scanned before they are read, so that every fault is named by its field, and no
// list is allocated past its limit.
#include "wire/parse.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "model/limits.h"
#include "wire/schema.h"
#include "wire/utf8.h"

namespace hpso::wire {
namespace {

using codec::Record;
using codec::WireType;
using schema::Kind;

struct ListLimit {
  std::string_view type;
  std::string_view field;
  int most;
};

constexpr std::array kListLimits{
    ListLimit{"Instance", "products", limits::kProducts},
    ListLimit{"Instance", "locations", limits::kLocations},
    ListLimit{"Instance", "networks", limits::kNetworks},
    ListLimit{"Instance", "depots", limits::kDepots},
    ListLimit{"Instance", "customers", limits::kCustomers},
    ListLimit{"Instance", "vehicle_types", limits::kVehicleTypes},
    ListLimit{"Depot", "time_windows", limits::kWindowsPerSite},
    ListLimit{"Customer", "time_windows", limits::kWindowsPerSite},
    ListLimit{"VehicleType", "compartments", limits::kCompartments},
};
constexpr int kShortestLimitedList = std::ranges::min(kListLimits, {}, &ListLimit::most).most;

constexpr std::size_t kMostFields = [] {
  std::size_t most = 0;
  for (const schema::Type& type : schema::kTypes) most = std::max(most, type.fields.size());
  return most;
}();
using FieldCounts = std::array<int, kMostFields>;

bool is_packed_integers(Bytes bytes) {
  while (codec::take_varint(bytes)) continue;
  return bytes.empty();
}

bool has_expected_encoding(const schema::Field& field, const Record& record) {
  const bool delimited = record.wire_type == WireType::kDelimited;
  switch (field.kind) {
    case Kind::kString:
    case Kind::kMessage:
      return delimited;
    case Kind::kDouble:
      return record.wire_type == WireType::kFixed64 ||
             (field.repeated && delimited && record.payload.size() % sizeof(double) == 0);
    case Kind::kBool:
    case Kind::kInt32:
    case Kind::kInt64:
    case Kind::kEnum:
      return record.wire_type == WireType::kVarint ||
             (field.repeated && delimited && is_packed_integers(record.payload));
  }
  return false;
}

class Scanner {
 public:
  Scanner(Bytes whole, const schema::Type& type, Purpose purpose, Findings& findings)
      : whole_(whole),
        whole_type_(type),
        for_call_(purpose == Purpose::kCall),
        findings_(findings) {}

  // True if the bytes may be read.
  bool scan(const Path& root) { return scan_message(whole_, whole_type_, root, true) && readable_; }

 private:
  // These two return false where scanning cannot go on.
  bool scan_message(Bytes bytes, const schema::Type& type, const Path& path, bool strict) {
    strict = strict && !type.is_advisory();
    FieldCounts counts{};
    while (!bytes.empty()) {
      const std::uint8_t* start = bytes.data();
      const std::optional<Record> taken = codec::take_record(bytes);
      if (!taken) return malformed(path, start, "is cut off or broken");
      const Record& record = *taken;
      const schema::Field* field = type.find(record.number);
      if (field == nullptr) {
        if (strict) unknown(path, "field " + std::to_string(record.number), type);
        continue;
      }
      const int index = counts[field - type.fields.data()]++;
      const Path at = path.field(field->name, field->repeated ? index : kNone);
      if (!has_expected_encoding(*field, record)) return malformed(at, start, "has another type");
      if (!scan_value(record, *field, at, strict)) return false;
    }
    if (for_call_) check_list_lengths(type, counts, path);
    return true;
  }

  bool scan_value(const Record& record, const schema::Field& field, const Path& path, bool strict) {
    if (for_call_ && field.kind == Kind::kEnum && record.wire_type == WireType::kVarint) {
      const schema::Type& values = schema::kTypes[field.type];
      const auto value = static_cast<int>(record.integer);
      if (strict && values.find(value) == nullptr) {
        unknown(path, "value " + std::to_string(value), values);
      }
    }
    if (field.kind != Kind::kString && field.kind != Kind::kMessage) return true;
    if (++parts_ > limits::kMessageParts) {
      refuse(Diagnostic::CODE_LIMIT_EXCEEDED, path,
             "the message has more than " + std::to_string(limits::kMessageParts) +
                 " nested messages and strings");
      return false;
    }
    if (field.kind == Kind::kMessage) {
      return scan_message(record.payload, schema::kTypes[field.type], path, strict);
    }
    const std::string_view text(reinterpret_cast<const char*>(record.payload.data()),
                                record.payload.size());
    if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
      refuse(Diagnostic::CODE_MALFORMED, path,
             "the text is not UTF-8, from its byte " + std::to_string(valid) + " on");
    }
    return !findings_.full() || readable_;
  }

  void check_list_lengths(const schema::Type& type, const FieldCounts& counts, const Path& path) {
    for (std::size_t field = 0; field < type.fields.size(); ++field) {
      if (counts[field] <= kShortestLimitedList) continue;
      for (const ListLimit& limit : kListLimits) {
        if (limit.type != type.name || limit.field != type.fields[field].name) continue;
        if (counts[field] <= limit.most) continue;
        refuse(Diagnostic::CODE_LIMIT_EXCEEDED, path.field(limit.field),
               "has " + std::to_string(counts[field]) + " entries; the limit is " +
                   std::to_string(limit.most));
      }
    }
  }

  void unknown(const Path& path, const std::string& what, const schema::Type& type) {
    if (findings_.full()) return;
    findings_.error(Diagnostic::CODE_UNKNOWN_FIELD, path,
                    "this release does not know " + what + " of " + std::string(type.name));
  }

  bool malformed(const Path& path, const std::uint8_t* start, const std::string& fault) {
    refuse(Diagnostic::CODE_MALFORMED, path,
           "not a serialized " + std::string(whole_type_.name) + ": the field at byte " +
               std::to_string(start - whole_.data()) + " " + fault +
               (whole_[0] == '{' ? "; it looks like JSON, and this call takes binary" : ""));
    return false;
  }

  void refuse(Code code, const Path& path, std::string message) {
    findings_.error(code, path, std::move(message));
    readable_ = false;
  }

  Bytes whole_;
  const schema::Type& whole_type_;
  bool for_call_;
  Findings& findings_;
  int parts_ = 0;
  bool readable_ = true;
};

}  // namespace

bool scan(Bytes bytes, std::string_view type_name, const Path& root, Findings& findings,
          Purpose purpose) {
  if (bytes.size() > limits::kMessageBytes) {
    findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, root,
                   "the " + std::string(type_name) + " has " + std::to_string(bytes.size()) +
                       " bytes; the limit is " + std::to_string(limits::kMessageBytes));
    return false;
  }
  return Scanner(bytes, *schema::find_type(type_name), purpose, findings).scan(root);
}

}  // namespace hpso::wire
