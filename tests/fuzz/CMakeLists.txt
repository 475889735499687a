# hpso_add_fuzzer(<name> LIBRARIES <targets>... [SOURCES <more files>...] [SEEDS <folders>...])
#
# A libFuzzer program from <name>_fuzzer.cpp, and a test that runs it briefly. The run starts from
# the SEEDS and from inputs/<name>, which keeps every input that once failed. Give the targets that
# parse its input the property HPSO_PARSES_INPUT. Only the address sanitizer's build compiles it.
function(hpso_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES;SOURCES;SEEDS")
  set(target ${name}_fuzzer)
  add_executable(${target} EXCLUDE_FROM_ALL ${target}.cpp ${arg_SOURCES})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${target} PRIVATE HPSO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
  hpso_strict(${target})
  if(NOT HPSO_SANITIZER STREQUAL "address")
    return()
  endif()
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF UNITY_BUILD ON
                                             RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)
  add_dependencies(hpso_fuzzers ${target})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/inputs/${name})
    list(APPEND arg_SEEDS ${CMAKE_CURRENT_SOURCE_DIR}/inputs/${name})
  endif()
  add_test(NAME ${target}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:${target}> ${arg_SEEDS})
  set_tests_properties(${target} PROPERTIES LABELS fuzz)
endfunction()

add_custom_target(hpso_fuzzers)

# Each *.cmake file here declares the fuzzers of one part of the project.
file(GLOB parts CONFIGURE_DEPENDS *.cmake)
foreach(part IN LISTS parts)
  include(${part})
endforeach()
