// The JSON codec against protobuf's own, and at its limits.
#include <google/protobuf/util/json_util.h>
#include <gtest/gtest.h>

#include <fstream>
#include <string>

#include "codec/random_message.h"
#include "hpso/v1/diagnostics.pb.h"
#include "hpso/v1/options.pb.h"
#include "wire/convert.h"
#include "wire/json_syntax.h"

namespace hpso {
namespace {

namespace util = google::protobuf::util;

// No errors: the text is now in the message.
v1::Diagnostics read_into(const std::string& text, Message& message) {
  std::string warnings;
  const wire::Reply reply =
      wire::from_json_call(message.GetDescriptor()->name(), bytes_of(text), warnings);
  v1::Diagnostics findings;
  EXPECT_TRUE(findings.ParseFromString(reply.accepted ? warnings : reply.message));
  EXPECT_EQ(reply.accepted, findings.errors().empty());
  EXPECT_TRUE(!reply.accepted || message.ParseFromString(reply.message));
  return findings;
}

v1::Diagnostic first_error(const std::string& text) {
  v1::Instance instance;
  const v1::Diagnostics findings = read_into(text, instance);
  return findings.errors().empty() ? v1::Diagnostic() : findings.errors(0);
}

template <class Kind>
void compare_json() {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    // Two messages in a row are merged.
    const std::string bytes = random_bytes<Kind>(random) + random_bytes<Kind>(random);
    Kind original;
    ASSERT_TRUE(original.ParseFromString(bytes));

    const wire::Reply ours = wire::to_json_call(Kind::descriptor()->name(), bytes_of(bytes));
    ASSERT_TRUE(ours.accepted);
    Kind read;
    ASSERT_TRUE(util::JsonStringToMessage(ours.message, &read).ok()) << ours.message;
    ASSERT_EQ(read.SerializeAsString(), original.SerializeAsString()) << ours.message;

    util::JsonPrintOptions options;
    options.preserve_proto_field_names = round % 2 == 0;
    std::string theirs;
    ASSERT_TRUE(util::MessageToJsonString(original, &theirs, options).ok());
    for (const std::string& text : {theirs, ours.message}) {
      ASSERT_EQ(read_into(text, read).ShortDebugString(), "") << text;
      ASSERT_EQ(read.SerializeAsString(), original.SerializeAsString()) << text;
    }
  }
}

TEST(Json, EachKindOfMessageIsReadAndWrittenAsProtobufDoes) {
  compare_json<v1::Instance>();
  compare_json<v1::SolveOptions>();
  compare_json<v1::Evaluation>();
  compare_json<v1::Suggestions>();
}

template <class Kind>
void expect_case(const std::string& text, const std::string& result) {
  Kind read;
  const v1::Diagnostics findings = read_into(text, read);
  if (result.starts_with("refused")) {
    ASSERT_FALSE(findings.errors().empty());
    const std::string path = result == "refused" ? "" : result.substr(sizeof "refused");
    EXPECT_TRUE(findings.errors(0).path().starts_with(path)) << findings.errors(0).path();
    EXPECT_GT(findings.errors(0).line(), 0);
    return;
  }
  Kind expected;
  ASSERT_TRUE(util::JsonStringToMessage(result, &expected).ok());
  EXPECT_TRUE(findings.errors().empty());
  EXPECT_EQ(read.ShortDebugString(), expected.ShortDebugString());
}

TEST(Json, EachListedCaseIsReadOrRefused) {
  std::ifstream file(HPSO_SOURCE_DIR "/tests/json/cases.txt");
  int cases = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line[0] == '#') continue;
    SCOPED_TRACE(line);
    const std::size_t first = line.find(" | ") + 3;
    const std::size_t last = line.rfind(" | ");
    std::string text = line.substr(first, last - first);
    for (const auto& [name, character] :
         {std::pair<std::string, char>{"<LF>", '\n'}, {"<CR>", '\r'}, {"<TAB>", '\t'}}) {
      for (auto at = text.find(name); at != text.npos; at = text.find(name)) {
        text.replace(at, name.size(), 1, character);
      }
    }
    const auto expect =
        line.starts_with("plan") ? expect_case<v1::Solution> : expect_case<v1::Instance>;
    expect(text, line.substr(last + 3));
    ++cases;
  }
  EXPECT_GT(cases, 100);
}

TEST(Json, NestingOfAnyDepthIsSkippedOrRefused) {
  const std::string deep = std::string(200'000, '[') + std::string(200'000, ']');
  v1::Solution plan;
  const v1::Diagnostics findings =
      read_into(R"({"search":{"a":)" + deep + R"(,"threads":2}})", plan);
  EXPECT_EQ(plan.search().threads(), 2);
  ASSERT_EQ(findings.warnings_size(), 1);
  EXPECT_EQ(findings.warnings(0).path(), "search.a");
  EXPECT_EQ(first_error(R"({"products":)" + deep + "}").path(), "products[0]");
}

TEST(Json, ErrorsComeTogetherUpToTwenty) {
  std::string text = R"({"products":[)";
  for (int line = 1; line <= 30; ++line) text += line % 2 == 0 ? "1,\r\n" : "1,\r";
  v1::Instance instance;
  const v1::Diagnostics findings = read_into(text + "]}", instance);
  ASSERT_EQ(findings.errors_size(), 21);
  EXPECT_EQ(findings.errors(19).line(), 20);
  EXPECT_EQ(findings.errors(19).path(), "products[19]");
  EXPECT_EQ(findings.errors(20).code(), v1::Diagnostic::CODE_LIMIT_EXCEEDED);
}

TEST(Json, BytesThatAreNoTextAreNamed) {
  EXPECT_EQ(first_error(std::string("{}\0x", 4)).message(), "the text holds a zero byte");
  EXPECT_EQ(first_error("{\"name\":\"caf\xE9\"}").message(), "the text is not UTF-8");
  EXPECT_EQ(first_error("{\xE9}").code(), v1::Diagnostic::CODE_MALFORMED);
  EXPECT_EQ(first_error("\xEF\xBB\xBF{}").code(), v1::Diagnostic::CODE_UNSPECIFIED);
}

TEST(Json, AListPastItsLimitIsLeftForValidationToRefuse) {
  v1::Instance instance;
  v1::VehicleType& type = *instance.add_vehicle_types();
  for (int count = 0; count < 65; ++count) type.add_compartments();
  const wire::Reply text = wire::to_json_call("Instance", bytes_of(instance.SerializeAsString()));
  ASSERT_TRUE(text.accepted);
  v1::Instance read;
  read_into(text.message, read);
  EXPECT_EQ(read.SerializeAsString(), instance.SerializeAsString());
}

TEST(Json, AMatrixHasARowToALineAndAPlanShowsItsZeros) {
  v1::Instance instance;
  v1::Network& network = *instance.add_networks();
  for (int cell = 0; cell < 9; ++cell) network.add_distances(cell + 0.0009765625);
  EXPECT_EQ(wire::to_json_call("Instance", bytes_of(instance.SerializeAsString())).message, R"({
  "networks": [
    {
      "distances": [
        0.0009765625, 1.0009765625, 2.0009765625,
        3.0009765625, 4.0009765625, 5.0009765625,
        6.0009765625, 7.0009765625, 8.0009765625
      ]
    }
  ]
}
)");
  EXPECT_EQ(wire::to_json_call("Load", {}).message,
            "{\"compartment\": 0, \"product\": \"\", \"quantity\": 0}\n");
}

TEST(Json, NumbersInQuotesAreRoundedAsTheCompilerRoundsThem) {
  using wire::json::nearest_double;
  EXPECT_EQ(nearest_double("0.30000000000000004"), 0.30000000000000004);
  EXPECT_EQ(nearest_double("-4.9e-324"), -4.9e-324);
  EXPECT_EQ(nearest_double("0.001e311"), 1e308);
  EXPECT_EQ(nearest_double("1e-99999999999999999999"), 0);
  EXPECT_EQ(nearest_double("1e99999999999999999999"), std::nullopt);
}

}  // namespace
}  // namespace hpso
