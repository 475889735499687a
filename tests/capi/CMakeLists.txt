# These read /proc and set resource limits.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

add_library(hpso_c_harness STATIC harness.c)
target_include_directories(hpso_c_harness PUBLIC ${PROJECT_SOURCE_DIR}/examples/c)
target_compile_definitions(
  hpso_c_harness PRIVATE HPSO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                 PUBLIC _POSIX_C_SOURCE=200809L HPSO_EXPECTED_VERSION="${PROJECT_VERSION}")
target_link_libraries(hpso_c_harness PUBLIC hpso Threads::Threads m)
hpso_strict(hpso_c_harness)

set(sources allocation_test.cpp calls_test.c concurrency_test.c host_test.c caps_test.c)
if(HPSO_SANITIZER)
  list(REMOVE_ITEM sources caps_test.c)  # sanitizers reserve terabytes of address space
endif()
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(capi_${name} ${source})
  target_link_libraries(capi_${name} PRIVATE hpso_c_harness)
  hpso_add_native_test(capi_${name})
endforeach()
hpso_mark_concurrent(capi_concurrency_test)
