// The C ABI as a C++ host with its own copy of the schema sees it.
#pragma once

#include <hpso.h>

#include <memory>
#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/options.pb.h"

namespace hpso::client {

template <class Result>
struct Reply {
  hpso_status status = HPSO_INTERNAL_ERROR;
  Result result;
  v1::Diagnostics failure;
  bool parsed = false;  // the bytes were the message that the status promises

  template <class Call>
  explicit Reply(const Call& call) {
    hpso_buffer* buffer = nullptr;
    status = call(&buffer);
    google::protobuf::Message* message = &failure;
    if (status == HPSO_OK) message = &result;
    parsed = message->ParseFromArray(hpso_buffer_data(buffer),
                                     static_cast<int>(hpso_buffer_size(buffer)));
    hpso_buffer_free(buffer);
  }
};

// Bytes as they are, or those of a message.
class Input {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  Input(std::string bytes) : bytes_(std::move(bytes)) {}
  Input(const google::protobuf::Message& message) : bytes_(message.SerializeAsString()) {}
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] const uint8_t* data() const {
    return reinterpret_cast<const uint8_t*>(bytes_.data());
  }
  [[nodiscard]] int64_t size() const { return static_cast<int64_t>(bytes_.size()); }

 private:
  std::string bytes_;
};

inline Reply<v1::Solution> solve(const Input& instance, const Input& options,
                                 const hpso_cancellation* cancellation = nullptr) {
  return Reply<v1::Solution>([&](hpso_buffer** result) {
    return hpso_solve(instance.data(), instance.size(), options.data(), options.size(),
                      cancellation, nullptr, nullptr, result);
  });
}

inline Reply<v1::Diagnostics> validate(const Input& instance) {
  return Reply<v1::Diagnostics>([&](hpso_buffer** result) {
    return hpso_validate(instance.data(), instance.size(), result);
  });
}

inline Reply<v1::CheckReport> check(const Input& instance, const Input& plan) {
  return Reply<v1::CheckReport>([&](hpso_buffer** result) {
    return hpso_check(instance.data(), instance.size(), plan.data(), plan.size(), result);
  });
}

inline Reply<v1::Remainder> advance(const Input& instance, const Input& plan, double time) {
  return Reply<v1::Remainder>([&](hpso_buffer** result) {
    return hpso_advance(instance.data(), instance.size(), plan.data(), plan.size(), time, result);
  });
}

inline Reply<v1::Evaluation> evaluate(const Input& instance, const Input& sketch) {
  return Reply<v1::Evaluation>([&](hpso_buffer** result) {
    return hpso_evaluate(instance.data(), instance.size(), sketch.data(), sketch.size(), result);
  });
}

inline Reply<v1::Suggestions> suggest(const Input& instance, const Input& plan,
                                      const Input& query) {
  return Reply<v1::Suggestions>([&](hpso_buffer** result) {
    return hpso_suggest(instance.data(), instance.size(), plan.data(), plan.size(), query.data(),
                        query.size(), result);
  });
}

}  // namespace hpso::client
