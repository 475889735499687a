#pragma once

#include <gmock/gmock.h>
#include <google/protobuf/text_format.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "wire/client.h"

namespace hpso::client {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;
using Lines = std::vector<std::string>;

template <class Message>
Message from_text(const std::string& text) {
  Message message;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &message)) << text;
  return message;
}

// A ship of 10 takes 4 from "home" to "port", which is 5 away. `more` is merged into it.
inline v1::Instance shuttle(const std::string& more = "") {
  auto instance = from_text<v1::Instance>(R"(
    products { id: "oil" }
    locations { id: "home" point {} }
    locations { id: "port" point { x: 3 y: 4 } }
    depots { id: "home" }
    customers { id: "port" demands { product: "oil" quantity: 4 } }
    vehicle_types { id: "ship" compartments { capacity: 10 } })");
  instance.MergeFrom(from_text<v1::Instance>(more));
  return instance;
}

inline v1::SolveOptions brief(const std::string& more = "") {
  auto options = from_text<v1::SolveOptions>("iteration_limit: 200 threads: 1");
  options.MergeFrom(from_text<v1::SolveOptions>(more));
  return options;
}

// Each as "CODE path", without the code's prefix.
inline Lines listed(const google::protobuf::RepeatedPtrField<v1::Diagnostic>& diagnostics) {
  Lines lines;
  for (const v1::Diagnostic& diagnostic : diagnostics) {
    EXPECT_FALSE(diagnostic.message().empty());
    EXPECT_NE(diagnostic.severity(), v1::Diagnostic::SEVERITY_UNSPECIFIED);
    lines.push_back(v1::Diagnostic::Code_Name(diagnostic.code()).substr(5) + " " +
                    diagnostic.path());
  }
  return lines;
}

template <class Result>
Lines errors_of(const Reply<Result>& reply) {
  EXPECT_TRUE(reply.parsed);
  EXPECT_EQ(reply.status, reply.failure.errors().empty() ? HPSO_OK : HPSO_INVALID_INPUT);
  return listed(reply.failure.errors());
}

inline Lines errors(const Input& instance) { return errors_of(validate(instance)); }

inline v1::Solution solved(const v1::Instance& instance, const v1::SolveOptions& options = brief(),
                           const hpso_cancellation* cancellation = nullptr) {
  const auto reply = solve(instance, options, cancellation);
  EXPECT_EQ(reply.status, HPSO_OK) << reply.failure.DebugString();
  return reply.result;
}

}  // namespace hpso::client
