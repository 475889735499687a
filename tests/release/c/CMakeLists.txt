# The portable tests of the C ABI, built with a release toolchain against an unpacked archive.
cmake_minimum_required(VERSION 3.22)
project(release_hosts LANGUAGES C)

find_package(hpso 1.2 REQUIRED)
find_package(Threads REQUIRED)
set(checkout ${PROJECT_SOURCE_DIR}/../../..)
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_INSTALL_RPATH $ORIGIN)
set(names calls_test concurrency_test)
if(NOT WIN32)
  list(APPEND names stack_test)  # Windows gives a thread no stack of the caller's choice
endif()
foreach(name IN LISTS names)
  add_executable(${name} ${checkout}/tests/capi/${name}.c ${checkout}/tests/capi/harness.c)
  target_include_directories(${name} PRIVATE ${checkout}/examples/c)
  target_compile_definitions(${name} PRIVATE HPSO_SOURCE_DIR="." _POSIX_C_SOURCE=200809L
                                             HPSO_EXPECTED_VERSION="${hpso_VERSION}")
  target_link_libraries(${name} PRIVATE hpso::hpso Threads::Threads)
endforeach()
