// Protobuf's wire format, for the classes of wire/messages.h.
#pragma once

#include <bit>
#include <cassert>
#include <concepts>
#include <cstdint>
#include <optional>
#include <protozero/iterators.hpp>
#include <protozero/pbf_writer.hpp>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hpso::wire {

using Bytes = std::span<const std::uint8_t>;

// A repeated field. Adding to it moves its entries. Its size is an int, like the model's indices:
// no message has 2 GiB.
template <class Entry>
class Repeated {
 public:
  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const Entry* data() const { return entries_.data(); }
  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }
  auto begin() { return entries_.begin(); }
  auto end() { return entries_.end(); }
  const Entry& operator[](int index) const { return entries_[index]; }
  Entry& operator[](int index) { return entries_[index]; }

  Entry& add(Entry entry = {}) { return entries_.emplace_back(std::move(entry)); }

  template <class Iterator>
  void append(Iterator first, Iterator last) {
    entries_.insert(entries_.end(), first, last);
  }

 private:
  std::vector<Entry> entries_;
};

template <class Value>
const Value& default_value() {
  static const Value none{};
  return none;
}

namespace codec {

enum class WireType { kVarint = 0, kFixed64 = 1, kDelimited = 2, kFixed32 = 5 };

// One field as it is on the wire.
struct Record {
  int number = 0;
  WireType wire_type = WireType::kVarint;
  std::uint64_t integer = 0;  // of a varint
  Bytes payload;              // of the other wire types
};

// These two take one item off the front of `rest`, and give nothing if it is cut off or broken.
[[nodiscard]] std::optional<std::uint64_t> take_varint(Bytes& rest);
[[nodiscard]] std::optional<Record> take_record(Bytes& rest);

template <class Value>
concept Integer = std::integral<Value> || std::is_enum_v<Value>;

template <class Value>
concept Message = requires {
  Value::kTypeName;
};

// Reading trusts its bytes, which must have passed the scan of wire/parse.h. As in protobuf, a
// field that comes again replaces a scalar, adds to a list, and is merged into a message.

void read(const Record& record, double& value);
void read(const Record& record, std::string& value);
void read(const Record& record, Repeated<double>& values);

template <Integer Value>
void read(const Record& record, Value& value) {
  value = static_cast<Value>(record.integer);
}

template <Message Value>
void merge(Bytes bytes, Value& message) {
  while (const std::optional<Record> record = take_record(bytes)) message.read_field(*record);
  assert(bytes.empty());
}

template <Message Value>
void read(const Record& record, Value& message) {
  merge(record.payload, message);
}

template <class Entry>
void read(const Record& record, Repeated<Entry>& entries) {
  if constexpr (Integer<Entry>) {
    if (record.wire_type == WireType::kDelimited) {
      Bytes rest = record.payload;
      while (const auto value = take_varint(rest)) entries.add(static_cast<Entry>(*value));
      return;
    }
  }
  read(record, entries.add());
}

using Writer = protozero::pbf_writer;

template <Message Value>
[[nodiscard]] std::string encode(const Value& message) {
  std::string bytes;
  Writer writer(bytes);
  message.write_fields(writer);
  return bytes;
}

// Writes a value even if it is the default.
template <class Value>
void write_present(Writer& writer, std::uint32_t number, const Value& value) {
  if constexpr (Message<Value>) {
    writer.add_message(number, encode(value));  // a nested Writer would drop an empty message
  } else if constexpr (Integer<Value>) {
    writer.add_int64(number, static_cast<std::int64_t>(value));
  } else if constexpr (std::same_as<Value, double>) {
    writer.add_double(number, value);
  } else {
    writer.add_string(number, value);
  }
}

template <class Value>
void write(Writer& writer, std::uint32_t number, const Value& value) {
  if constexpr (std::same_as<Value, double>) {
    if (std::bit_cast<std::uint64_t>(value) != 0) write_present(writer, number, value);  // -0 too
  } else if (value != Value{}) {
    write_present(writer, number, value);
  }
}

template <class Value>
void write(Writer& writer, std::uint32_t number, const std::optional<Value>& value) {
  if (value) write_present(writer, number, *value);
}

template <class Entry>
void write(Writer& writer, std::uint32_t number, const Repeated<Entry>& entries) {
  if constexpr (Integer<Entry>) {
    writer.add_packed_int64(number, entries.begin(), entries.end());
  } else if constexpr (std::same_as<Entry, double>) {
    writer.add_packed_double(number, entries.begin(), entries.end());
  } else {
    for (const Entry& entry : entries) write_present(writer, number, entry);
  }
}

}  // namespace codec
}  // namespace hpso::wire
