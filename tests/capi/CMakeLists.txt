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

set(sources allocation_test.cpp calls_test.c clash_test.c concurrency_test.c host_test.c caps_test.c)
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
set_target_properties(capi_clash_test PROPERTIES ENABLE_EXPORTS ON)

if(NOT HPSO_SANITIZER)
  add_test(NAME imported_symbols COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/imports.sh $<TARGET_FILE:hpso>)

  add_executable(capi_stack_test stack_test.c)
  target_link_libraries(capi_stack_test PRIVATE hpso_c_harness)
  file(GLOB instances ${PROJECT_SOURCE_DIR}/examples/data/*.json
       ${PROJECT_SOURCE_DIR}/tests/compatibility/v1/*.instance.json
       ${PROJECT_SOURCE_DIR}/tests/cli/samples/rule-cases/*.json)
  list(FILTER instances EXCLUDE REGEX "(plan|sketch)\\.json$")
  hpso_add_native_test(capi_stack_test ${instances})

  # Links neither the library nor the C++ runtime.
  add_executable(capi_loaded_test loaded_test.c)
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
    set_property(TARGET capi_loaded_test PROPERTY ${property}
                 $<TARGET_PROPERTY:hpso_c_harness,INTERFACE_${property}>)
  endforeach()
  target_compile_definitions(capi_loaded_test PRIVATE HPSO_LIBRARY="$<TARGET_FILE:hpso>")
  target_link_libraries(capi_loaded_test PRIVATE ${CMAKE_DL_LIBS})
  add_dependencies(capi_loaded_test hpso)
  hpso_add_native_test(capi_loaded_test)
endif()
