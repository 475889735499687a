#include "export/format.h"

#include "report/sample.h"

namespace hpso::output {
namespace {

TEST(Format, NumbersHaveNoNoiseAndNoExponent) {
  EXPECT_EQ(plain_number(0.1 + 0.2), "0.3");
  EXPECT_EQ(plain_number(1e-6), "0.000001");
  EXPECT_EQ(plain_number(-1e-9), "0");
  EXPECT_EQ(plain_number(1e12), "1000000000000");
  EXPECT_EQ(plain_number(100, 0), "100");
  EXPECT_EQ(labelled_number(999.999, "t"), "1000 t");
}

TEST(Format, WeightsAreInTheUnitOfQuantitiesUnlessThereAreDensities) {
  v1::Instance instance = sample_instance();
  instance.mutable_units()->set_quantity("t");
  EXPECT_EQ(weight_unit(instance), "t");
  instance.mutable_products(0)->set_density(0.8);
  EXPECT_EQ(weight_unit(instance), "");
  instance.mutable_units()->set_weight("kg");
  EXPECT_EQ(weight_unit(instance), "kg");
}

}  // namespace
}  // namespace hpso::output
