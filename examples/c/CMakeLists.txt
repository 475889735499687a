foreach(name schedule solve_file stowage)
  add_executable(hpso_c_${name} ${name}.c)
  target_link_libraries(hpso_c_${name} PRIVATE hpso::hpso)
  set_target_properties(hpso_c_${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  hpso_strict(hpso_c_${name})
endforeach()

if(HPSO_BUILD_TESTS)
  # One round trip, 30 + 50 + 40 long. tests/install runs solve_file.
  add_test(NAME c_example COMMAND hpso_c_stowage)
  set_tests_properties(c_example PROPERTIES LABELS native
                       PASS_REGULAR_EXPRESSION "^cost 120\ntrip\n.*400 t of white")
  add_test(NAME c_example_in_json COMMAND hpso_c_schedule)
  set_tests_properties(c_example_in_json PROPERTIES LABELS native
                       PASS_REGULAR_EXPRESSION "truck.*farm.*700")
endif()
