find_package(GTest)
if(NOT TARGET GTest::gmock)
  message(NOTICE "Leaving out the tests: GoogleTest and GoogleMock were not found.")
  return()
endif()

# Makes a program one of the tests that also run under the address sanitizer. Further
# arguments are passed to it.
function(hpso_add_native_test name)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  hpso_strict(${name})
  if(HPSO_SANITIZER)
    target_compile_options(${name} PRIVATE -fno-sanitize=fuzzer-no-link)
  endif()
  add_test(NAME ${name} COMMAND ${name} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS native TIMEOUT 600)
endfunction()

# Makes a native test run under the thread sanitizer too.
add_custom_target(hpso_concurrency_tests)
function(hpso_mark_concurrent name)
  add_dependencies(hpso_concurrency_tests ${name})
  set_property(TEST ${name} APPEND PROPERTY LABELS concurrency)
endfunction()

# A GoogleTest program from the current folder's sources, linked to the given targets.
function(hpso_add_gtest name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  # Parsing GoogleTest's headers once per folder is most of what keeps the build short.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE HPSO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${name} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  hpso_sanitize_lightly(${name})
  hpso_add_native_test(${name})
endfunction()

# For a test that computes much itself, such as a brute force.
function(hpso_optimise_test name)
  target_compile_options(${name} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)
endfunction()

# hpso_add_thorough_test(<name> <label> <command>...)
# A slow check that only `ctest -C Thorough` runs.
function(hpso_add_thorough_test name label)
  add_test(NAME ${name} CONFIGURATIONS Thorough COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label})
endfunction()

hpso_add_subdirectories()

if(NOT HPSO_SANITIZER)
  set(setup ${PROJECT_SOURCE_DIR}/tools/setup)
  hpso_add_thorough_test(lint thorough ${setup}/lint.py --build ${PROJECT_BINARY_DIR})
  hpso_add_thorough_test(address_sanitizer thorough ${setup}/sanitize.sh address)
  hpso_add_thorough_test(thread_sanitizer thorough ${setup}/sanitize.sh thread)
  # The longest start first.
  set_tests_properties(lint address_sanitizer thread_sanitizer PROPERTIES COST 1000)
endif()
