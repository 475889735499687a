// The library's own message classes against protoc's, over whatever the schema holds.
#include <gtest/gtest.h>

#include <string>

#include "codec/random_message.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/options.pb.h"
#include "wire/messages.h"
#include "wire/parse.h"

namespace hpso {
namespace {

// Whether the library takes the bytes. If so, it must have read what protobuf reads.
template <class Ours, class Theirs>
bool reads_like_protobuf(const std::string& bytes) {
  Ours ours;
  wire::Findings findings;
  if (!wire::parse(bytes_of(bytes), Path(), ours, findings)) return false;
  Theirs theirs;
  EXPECT_TRUE(theirs.ParseFromString(bytes)) << testing::PrintToString(bytes);
  theirs.DiscardUnknownFields();
  // Releases of protobuf differ in whether they write -0, so both results pass through it.
  Theirs rewritten;
  EXPECT_TRUE(rewritten.ParseFromString(wire::codec::encode(ours)));
  EXPECT_EQ(rewritten.SerializeAsString(), theirs.SerializeAsString());
  return true;
}

template <class Ours, class Theirs>
void compare_classes() {
  Random random(1);
  int damaged_but_read = 0;
  for (int round = 0; round < 300; ++round) {
    std::string bytes = random_bytes<Theirs>(random);
    Ours ours;
    wire::codec::merge(bytes_of(bytes), ours);
    ASSERT_EQ(wire::codec::encode(ours), bytes);

    // Two messages in a row are merged.
    bytes += random_bytes<Theirs>(random);
    ASSERT_TRUE((reads_like_protobuf<Ours, Theirs>(bytes)));

    for (int change = 0; change < 5 && !bytes.empty(); ++change) {
      std::string damaged = bytes;
      damaged[random.below(static_cast<int>(bytes.size()))] = static_cast<char>(random.below(256));
      damaged_but_read += reads_like_protobuf<Ours, Theirs>(damaged) ? 1 : 0;
    }
  }
  EXPECT_GT(damaged_but_read, 100);
  EXPECT_LT(damaged_but_read, 1400);
}

TEST(Codec, InstancesAreReadAndWrittenAsProtobufDoes) {
  compare_classes<wire::v1::Instance, v1::Instance>();
}

TEST(Codec, OptionsAndPlansAreReadAndWrittenAsProtobufDoes) {
  compare_classes<wire::v1::SolveOptions, v1::SolveOptions>();
}

TEST(Codec, CheckReportsAreReadAndWrittenAsProtobufDoes) {
  compare_classes<wire::v1::CheckReport, v1::CheckReport>();
}

TEST(Codec, PaddedVarintsAreTakenAsFarAsProtobufTakesThem) {
  using namespace std::string_literals;
  const auto reads = reads_like_protobuf<wire::v1::SolveOptions, v1::SolveOptions>;
  const auto padded = [](char value, int size) {
    return static_cast<char>(value | '\x80') + std::string(size - 2, '\x80') + '\0';
  };
  EXPECT_TRUE(reads(padded('\x20', 5) + "\x01"));  // the tag of `seed`
  EXPECT_FALSE(reads(padded('\x20', 6) + "\x01"));
  EXPECT_TRUE(reads("\x32"s + padded(0, 5)));  // the length of `initial_plan`
  EXPECT_FALSE(reads("\x32"s + padded(0, 6)));
  EXPECT_TRUE(reads("\x20"s + padded(1, 10)));
  EXPECT_FALSE(reads("\x20"s + padded(1, 11)));
}

TEST(Codec, TheLastMemberOfAOneofWins) {
  wire::v1::Location location;
  EXPECT_EQ(location.position_case(), wire::v1::Location::POSITION_NOT_SET);
  location.mutable_point()->set_x(3);
  location.mutable_lat_lng();
  EXPECT_EQ(location.position_case(), wire::v1::Location::kLatLng);
  EXPECT_EQ(location.point().x(), 0);
}

}  // namespace
}  // namespace hpso
