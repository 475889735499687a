#include "display/words.h"

#include <gtest/gtest.h>

namespace hpso::display {
namespace {

TEST(Words, NumbersHaveNoNoiseAndNoExponent) {
  EXPECT_EQ(plain_number(0.1 + 0.2), "0.3");
  EXPECT_EQ(plain_number(1e-6), "0.000001");
  EXPECT_EQ(plain_number(-1e-9), "0");
  EXPECT_EQ(plain_number(1e12), "1000000000000");
  EXPECT_EQ(plain_number(100, 0), "100");
  EXPECT_EQ(labelled_number(999.999, "t"), "1000 t");
}

TEST(Words, OnlyASmallAmountHasManyPlaces) {
  EXPECT_EQ(rounded_amount(1234.567891, "L"), "1234.57 L");
  EXPECT_EQ(rounded_amount(12.345678, "t"), "12.346 t");
  EXPECT_EQ(rounded_amount(0.000125, ""), "0.000125");
}

TEST(Words, WideLettersTakeTwoColumnsAndMarksNone) {
  EXPECT_EQ(display_width("Malm\xC3\xB6"), 5U);
  EXPECT_EQ(display_width("Malmo\xCC\x88"), 5U);
  EXPECT_EQ(display_width("\xE6\xB8\xAF 1"), 4U);
  EXPECT_EQ(display_width("\xE0\xA4\x95\xE0\xA5\x81"), 1U);
}

}  // namespace
}  // namespace hpso::display
