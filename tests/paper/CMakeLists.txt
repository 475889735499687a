find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT HPSO_BUILD_PROGRAM OR HPSO_SANITIZER)
  return()
endif()

add_test(NAME paper_tables COMMAND Python3::Interpreter -B -m unittest
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(paper_tables PROPERTIES
                     LABELS tools ENVIRONMENT HPSO_PROGRAM=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/hpso)
