#include <google/protobuf/unknown_field_set.h>

#include <bit>

#include "wire/cases.h"

namespace hpso::client {
namespace {

void add_unknown_field(google::protobuf::Message& message) {
  message.GetReflection()->MutableUnknownFields(&message)->AddVarint(99, 1);
}

TEST(Bytes, EveryTruncationIsRefused) {
  const std::string whole = shuttle().SerializeAsString();
  v1::Instance parsed;
  for (std::size_t size = 1; size < whole.size(); ++size) {
    const std::string cut = whole.substr(0, size);
    if (!parsed.ParseFromString(cut)) {
      EXPECT_THAT(errors(cut), ElementsAre("MALFORMED ")) << size;
    } else if (!parsed.customers().empty()) {
      EXPECT_THAT(errors(cut), ElementsAre("MISSING_VALUE vehicle_types"));
    }
  }
}

TEST(Bytes, JsonIsRecognised) {
  EXPECT_THAT(validate(std::string(R"({"name": "x"})")).failure.errors(0).message(),
              HasSubstr("JSON"));
}

TEST(Bytes, AnotherKindOfMessageIsRefused) {
  EXPECT_THAT(errors(solved(shuttle())), ElementsAre("MALFORMED name"));
}

TEST(Bytes, UnknownFieldsAndValuesAreListedWithTheOtherErrors) {
  v1::Instance instance = shuttle("makespan_cost: -1");
  add_unknown_field(instance);
  add_unknown_field(*instance.mutable_customers(0)->mutable_demands(0));
  instance.add_networks()->set_rounding(static_cast<v1::Network::Rounding>(3));
  v1::SolveOptions options;
  options.set_algorithm(static_cast<v1::Algorithm>(-7));
  add_unknown_field(*options.mutable_initial_plan()->add_routes());
  EXPECT_THAT(errors_of(solve(instance, options)),
              UnorderedElementsAre("UNKNOWN_FIELD ", "UNKNOWN_FIELD customers[0].demands[0]",
                                   "UNKNOWN_FIELD networks[0].rounding",
                                   "OUT_OF_RANGE makespan_cost", "UNKNOWN_FIELD options.algorithm",
                                   "UNKNOWN_FIELD options.initial_plan.routes[0]"));
}

TEST(Bytes, APlanMayHaveUnknownFieldsOnlyWhereChecksIgnoreThem) {
  v1::Solution plan = solved(shuttle());
  add_unknown_field(*plan.mutable_search()->add_history());
  plan.add_warnings()->set_code(static_cast<v1::Diagnostic::Code>(999));
  EXPECT_TRUE(check(shuttle(), plan).result.valid());
  add_unknown_field(plan);
  EXPECT_THAT(errors_of(check(shuttle(), plan)), ElementsAre("UNKNOWN_FIELD plan"));
}

std::string named(const std::string& name) {
  return std::string{'\x0A', static_cast<char>(name.size())} + name;
}

TEST(Bytes, TextMustBeUtf8) {
  for (const char* good : {"\x7F", "\xC2\x80", "\xE0\xA0\x80", "\xED\x9F\xBF", "\xEF\xBF\xBF",
                           "\xF0\x90\x80\x80", "\xF4\x8F\xBF\xBF"}) {
    EXPECT_THAT(errors(named(good)), IsEmpty());
  }
  for (const char* bad : {"\x80", "\xC0\x80", "\xC3", "\xC3(", "\xE0\x9F\xBF", "\xED\xA0\x80",
                          "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80"}) {
    EXPECT_THAT(errors(named(bad)), ElementsAre("MALFORMED name"));
  }
}

TEST(Bytes, AMatrixNeedNotBePacked) {
  v1::Instance instance = shuttle();
  v1::Network& network = *instance.add_networks();
  for (const double distance : {0.0, 2.0, 7.0, 0.0}) {
    network.GetReflection()->MutableUnknownFields(&network)->AddFixed64(
        v1::Network::kDistancesFieldNumber, std::bit_cast<std::uint64_t>(distance));
  }
  EXPECT_EQ(solved(instance).distance(), 9);
}

}  // namespace
}  // namespace hpso::client
