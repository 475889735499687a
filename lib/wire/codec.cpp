#include "wire/codec.h"

#include <cstddef>
#include <protozero/exception.hpp>
#include <protozero/varint.hpp>

namespace hpso::wire::codec {
namespace {

using Doubles = protozero::const_fixed_iterator<double>;

const char* as_text(const std::uint8_t* bytes) { return reinterpret_cast<const char*>(bytes); }

// Protobuf gives a tag or a length at most five bytes.
std::optional<std::uint64_t> take_short_varint(Bytes& rest) {
  const std::size_t before = rest.size();
  const std::optional<std::uint64_t> value = take_varint(rest);
  return before - rest.size() <= 5 ? value : std::nullopt;
}

std::optional<std::uint64_t> take_payload_size(Bytes& rest, WireType wire_type) {
  if (wire_type == WireType::kFixed64) return 8;
  if (wire_type == WireType::kFixed32) return 4;
  return wire_type == WireType::kDelimited ? take_short_varint(rest) : std::nullopt;
}

}  // namespace

std::optional<std::uint64_t> take_varint(Bytes& rest) {
  if (rest.empty()) return std::nullopt;
  const char* const start = as_text(rest.data());
  const char* next = start;
  try {
    const std::uint64_t value = protozero::decode_varint(&next, start + rest.size());
    rest = rest.subspan(next - start);
    return value;
  } catch (const protozero::exception&) {
    return std::nullopt;
  }
}

std::optional<Record> take_record(Bytes& rest) {
  const auto tag = static_cast<std::uint32_t>(take_short_varint(rest).value_or(0));
  Record record;
  record.number = static_cast<int>(tag >> 3U);
  record.wire_type = static_cast<WireType>(tag & 7U);
  if (record.number == 0) return std::nullopt;
  if (record.wire_type == WireType::kVarint) {
    const std::optional<std::uint64_t> value = take_varint(rest);
    if (!value) return std::nullopt;
    record.integer = *value;
    return record;
  }
  const std::optional<std::uint64_t> size = take_payload_size(rest, record.wire_type);
  if (!size || *size > rest.size()) return std::nullopt;
  record.payload = rest.first(*size);
  rest = rest.subspan(*size);
  return record;
}

void read(const Record& record, double& value) {
  assert(record.payload.size() == sizeof value);
  value = *Doubles(as_text(record.payload.data()));
}

void read(const Record& record, std::string& value) {
  value.assign(as_text(record.payload.data()), record.payload.size());
}

void read(const Record& record, Repeated<double>& values) {
  assert(record.payload.size() % sizeof(double) == 0);
  const char* const start = as_text(record.payload.data());
  values.append(Doubles(start), Doubles(start + record.payload.size()));
}

}  // namespace hpso::wire::codec
