if(NOT TARGET hpso_program)
  return()
endif()

set_target_properties(hpso_text hpso_formats hpso_standard hpso_tables hpso_import hpso_mapping
                      hpso_routing hpso_workbook hpso_roll hpso_sketch
                      PROPERTIES HPSO_PARSES_INPUT ON)
add_library(hpso_reader_oracle STATIC EXCLUDE_FROM_ALL reader_oracle.cpp import_oracle.cpp)
set_target_properties(hpso_reader_oracle PROPERTIES UNITY_BUILD ON)
target_include_directories(hpso_reader_oracle PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(hpso_reader_oracle PUBLIC hpso_text PRIVATE hpso_formats hpso_mapping hpso_workbook
                                                                 hpso_roll hpso_sketch)
hpso_strict(hpso_reader_oracle)

set(samples ${PROJECT_SOURCE_DIR}/tests/cli/samples)
hpso_add_fuzzer(message LIBRARIES hpso_reader_oracle SEEDS ${samples}/messages)
hpso_add_fuzzer(vrplib LIBRARIES hpso_reader_oracle SEEDS ${samples}/vrplib)
hpso_add_fuzzer(standard_tables LIBRARIES hpso_reader_oracle
                SEEDS ${samples}/dimacs ${samples}/solomon ${samples}/cordeau)
hpso_add_fuzzer(tables LIBRARIES hpso_reader_oracle)
hpso_add_fuzzer(plan_tables LIBRARIES hpso_reader_oracle)
hpso_add_fuzzer(mapping LIBRARIES hpso_reader_oracle)
hpso_add_fuzzer(workbook LIBRARIES hpso_reader_oracle)
hpso_add_fuzzer(road_matrix LIBRARIES hpso_reader_oracle SEEDS ${samples}/roads)
