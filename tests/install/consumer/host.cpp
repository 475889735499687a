// usage: host INSTANCE.pb
// A C++ program with its own copy of the schema, on protobuf's full runtime. Prints the cost.
#include <hpso.h>

#include <fstream>
#include <iostream>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  hpso::v1::Instance instance;
  if (!instance.ParseFromIstream(&file)) return 2;

  const std::string bytes = instance.SerializeAsString();
  hpso_buffer* result = nullptr;
  const hpso_status status =
      hpso_solve(reinterpret_cast<const uint8_t*>(bytes.data()), static_cast<int64_t>(bytes.size()),
                 nullptr, 0, nullptr, nullptr, nullptr, &result);
  hpso::v1::Solution plan;
  const bool solved =
      status == HPSO_OK &&
      plan.ParseFromArray(hpso_buffer_data(result), static_cast<int>(hpso_buffer_size(result)));
  hpso_buffer_free(result);

  if (!solved) return 1;
  std::cout << plan.GetDescriptor()->full_name() << " costs " << plan.cost() << '\n';
}
