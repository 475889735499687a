hpso_add_gtest(wire_tests hpso hpso_messages)
target_sources(wire_tests PRIVATE ../fuzz/drawn_instance.cpp)
# For wire/schema.h alone: the library itself is reached only through its C ABI.
target_include_directories(wire_tests PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(wire_tests PRIVATE hpso_schema_table)
target_compile_definitions(wire_tests PRIVATE HPSO_TEST_DIR="${CMAKE_CURRENT_BINARY_DIR}")
