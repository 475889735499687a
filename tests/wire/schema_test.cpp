#include "wire/schema.h"

#include <google/protobuf/descriptor.h>
#include <google/protobuf/descriptor.pb.h>

#include <fstream>

#include "hpso/v1/export.pb.h"
#include "wire/cases.h"

namespace hpso::client {
namespace {

namespace protobuf = google::protobuf;
namespace schema = wire::schema;

struct Declarations {
  std::vector<const protobuf::FileDescriptor*> files{
      v1::Instance::descriptor()->file(), v1::SolveOptions::descriptor()->file(),
      v1::Solution::descriptor()->file(), v1::Diagnostic::descriptor()->file(),
      v1::Algorithm_descriptor()->file(), v1::ExportOptions::descriptor()->file()};
  std::vector<const protobuf::FieldDescriptor*> fields;
  std::vector<const protobuf::EnumValueDescriptor*> values;

  Declarations() {
    for (const protobuf::FileDescriptor* file : files) {
      add_enums(*file);
      for (int i = 0; i < file->message_type_count(); ++i) add(*file->message_type(i));
    }
  }

  void add(const protobuf::Descriptor& message) {
    add_enums(message);
    for (int i = 0; i < message.field_count(); ++i) fields.push_back(message.field(i));
    for (int i = 0; i < message.nested_type_count(); ++i) add(*message.nested_type(i));
  }

  template <class Scope>
  void add_enums(const Scope& scope) {
    for (int i = 0; i < scope.enum_type_count(); ++i) {
      const protobuf::EnumDescriptor& type = *scope.enum_type(i);
      for (int j = 0; j < type.value_count(); ++j) values.push_back(type.value(j));
    }
  }
};

std::string type_name(const protobuf::FieldDescriptor& field) {
  if (field.message_type() != nullptr) return field.message_type()->full_name();
  return field.enum_type() != nullptr ? field.enum_type()->full_name() : field.type_name();
}

const schema::Field* in_table(const std::string& full_type_name, int number) {
  const schema::Type* type = schema::find_type(full_type_name.substr(sizeof "hpso.v1"));
  return type == nullptr ? nullptr : type->find(number);
}

TEST(Schema, TheScannersTableMatchesTheDescriptors) {
  const Declarations declared;
  EXPECT_EQ(std::size(schema::kFields), declared.fields.size() + declared.values.size());
  for (const protobuf::EnumValueDescriptor* value : declared.values) {
    EXPECT_NE(in_table(value->type()->full_name(), value->number()), nullptr) << value->name();
  }
  for (const protobuf::FieldDescriptor* field : declared.fields) {
    SCOPED_TRACE(field->full_name());
    const schema::Field* entry = in_table(field->containing_type()->full_name(), field->number());
    ASSERT_NE(entry, nullptr);
    EXPECT_EQ(entry->name, field->name());
    EXPECT_EQ(entry->repeated, field->is_repeated());
    EXPECT_EQ(!entry->repeated && entry->has_presence(), field->has_presence());
    EXPECT_EQ(entry->kind, schema::kind_of(field->type_name()));
    if (entry->type >= 0) {
      EXPECT_EQ("hpso.v1." + std::string(schema::kTypes[entry->type].name), type_name(*field));
    }
  }
}

// All that stored data or generated code depends on, one fact to a line.
Lines schema_facts() {
  const Declarations declared;
  Lines facts;
  for (const protobuf::FileDescriptor* file : declared.files) {
    facts.push_back(file->name() + " " + file->options().ShortDebugString());
    for (int i = 0; i < file->message_type_count(); ++i) {
      facts.push_back(file->name() + " " + file->message_type(i)->full_name());
    }
  }
  for (const protobuf::FieldDescriptor* field : declared.fields) {
    std::string label = field->is_repeated() ? "repeated " : "";
    if (field->has_optional_keyword()) label = "optional ";
    if (const auto* oneof = field->real_containing_oneof()) label = "oneof " + oneof->name() + " ";
    facts.push_back(field->full_name() + " = " + std::to_string(field->number()) + " " + label +
                    type_name(*field) + " " + field->json_name());
  }
  for (const protobuf::EnumValueDescriptor* value : declared.values) {
    facts.push_back(value->type()->full_name() + " " + value->name() + " = " +
                    std::to_string(value->number()));
  }
  return facts;
}

// To record a release's additions, copy schema.txt from the test's folder over the baseline.
TEST(Schema, NothingInTheBaselineIsRemovedOrChanged) {
  const Lines facts = schema_facts();
  std::ofstream current(HPSO_TEST_DIR "/schema.txt");
  for (const std::string& fact : facts) current << fact << '\n';

  std::ifstream baseline(HPSO_SOURCE_DIR "/tests/compatibility/schema.txt");
  int promises = 0;
  for (std::string promise; std::getline(baseline, promise); ++promises) {
    EXPECT_NE(std::ranges::find(facts, promise), facts.end()) << "gone: " << promise;
  }
  EXPECT_GT(promises, 200);
}

}  // namespace
}  // namespace hpso::client
