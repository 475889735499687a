// Bytes on their way to the C ABI and back.
#pragma once

#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/message.h>

#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "hpso.h"

namespace hpso::cli {

inline const std::uint8_t* data_of(std::string_view bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

inline std::int64_t size_of(std::string_view bytes) { return std::ssize(bytes); }

// Owns a call's result.
class Buffer {
 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept : buffer_(std::exchange(other.buffer_, nullptr)) {}
  ~Buffer() { hpso_buffer_free(buffer_); }

  // For one call to fill.
  hpso_buffer** out() { return &buffer_; }

  [[nodiscard]] std::string_view bytes() const {
    return {reinterpret_cast<const char*>(hpso_buffer_data(buffer_)),
            static_cast<std::size_t>(hpso_buffer_size(buffer_))};
  }

  void merge_into(google::protobuf::Message& message) const {
    google::protobuf::io::CodedInputStream input(data_of(bytes()),
                                                 static_cast<int>(bytes().size()));
    if (!message.MergeFromCodedStream(&input)) {
      throw std::runtime_error("the library's result cannot be read");
    }
  }

  template <class Result>
  [[nodiscard]] Result parsed() const {
    Result result;
    merge_into(result);
    return result;
  }

 private:
  hpso_buffer* buffer_ = nullptr;
};

}  // namespace hpso::cli
