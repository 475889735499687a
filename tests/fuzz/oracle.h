// What must hold of the library's replies, whatever it is given.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "wire/client.h"

namespace hpso::fuzz {

inline void require(bool holds, const char* promise, const google::protobuf::Message& evidence) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n%s\n", promise, evidence.ShortDebugString().c_str());
  std::abort();
}

template <class Result>
bool was_accepted(const client::Reply<Result>& reply) {
  require(reply.parsed, "a reply can be parsed", reply.failure);
  if (reply.status == HPSO_OK) return true;
  require(reply.status == HPSO_INVALID_INPUT && reply.failure.errors_size() > 0,
          "a call runs, or says what is wrong with its input", reply.failure);
  return false;
}

inline v1::CheckReport require_valid(const client::Input& instance, const v1::Solution& plan) {
  const auto reply = client::check(instance, plan);
  require(was_accepted(reply), "a returned plan can be checked", reply.failure);
  require(reply.result.valid(), "a returned plan keeps every rule", reply.result);
  return reply.result;
}

}  // namespace hpso::fuzz
