find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT TARGET hpso_program OR NOT UNIX OR HPSO_SANITIZER)
  return()
endif()

add_test(NAME benchmark_runner COMMAND Python3::Interpreter -B -m unittest
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(benchmark_runner PROPERTIES
                     LABELS tools ENVIRONMENT HPSO_PROGRAM=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/hpso)
