find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT TARGET hpso_program OR NOT UNIX)
  return()
endif()

# The tests run the program as its users do. The label puts them under the sanitizers too.
file(GLOB modules CONFIGURE_DEPENDS test_*.py)
if(HPSO_SANITIZER)
  # These are long searches, and tests/search runs the same code there on small cases.
  list(FILTER modules EXCLUDE REGEX "test_search_")
endif()
foreach(module IN LISTS modules)
  cmake_path(GET module STEM stem)
  string(REPLACE test_ cli_ name ${stem})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${stem}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS native TIMEOUT 600
                                          ENVIRONMENT HPSO_PROGRAM=$<TARGET_FILE:hpso_program>)
endforeach()
