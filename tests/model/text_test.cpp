#include "model/text.h"

#include <gtest/gtest.h>

namespace hpso {
namespace {

TEST(Text, NumbersHideRoundingErrors) {
  EXPECT_EQ(number_text(0.1 + 0.2), "0.3");
  EXPECT_EQ(number_text(-1234567.5), "-1234567.5");
  EXPECT_EQ(number_text(1e15), "1e+15");
}

TEST(Text, ALongQuotationIsCutBetweenCharacters) {
  const std::string start(78, 'a');
  EXPECT_EQ(in_quotes("id"), "\"id\"");
  EXPECT_EQ(in_quotes(start + "\xF0\x9F\x9A\xA2"), '"' + start + "...\"");
}

}  // namespace
}  // namespace hpso
