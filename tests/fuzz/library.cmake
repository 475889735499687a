hpso_add_fuzzer(bytes LIBRARIES hpso hpso_messages SEEDS ${PROJECT_SOURCE_DIR}/tests/compatibility/v1)
hpso_add_fuzzer(solve LIBRARIES hpso hpso_messages SOURCES drawn_instance.cpp)
hpso_add_fuzzer(json LIBRARIES hpso hpso_messages SEEDS ${PROJECT_SOURCE_DIR}/tests/compatibility/v1)
