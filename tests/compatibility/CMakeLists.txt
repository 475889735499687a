# The schema's baseline, schema.txt, is guarded by tests/wire/schema_test.cpp.
add_executable(abi_baseline abi_v1.c)
target_link_libraries(abi_baseline PRIVATE hpso)
hpso_add_native_test(abi_baseline)
# A changed signature is only a warning in C.
set_target_properties(abi_baseline PROPERTIES COMPILE_WARNING_AS_ERROR ON)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_test(NAME exported_symbols COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/symbols.sh $<TARGET_FILE:hpso>)
endif()
if(UNIX AND TARGET hpso_program)
  add_test(NAME stored_files
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/stored.sh $<TARGET_FILE:hpso_program>)
endif()
