if(NOT TARGET hpso_program)
  return()
endif()

hpso_add_gtest(hpso_report_tests hpso_export hpso_commands)

find_package(Python3 3.10 COMPONENTS Interpreter)
find_program(HPSO_CHROMIUM NAMES chromium chromium-browser google-chrome)
if(NOT Python3_FOUND OR NOT HPSO_CHROMIUM OR NOT UNIX)
  message(NOTICE "Leaving out the report's browser tests: they need Python and Chromium.")
elseif(NOT HPSO_SANITIZER)
  add_test(NAME report_in_browser COMMAND Python3::Interpreter -B -m unittest
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(programs HPSO_PROGRAM=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/hpso HPSO_CHROMIUM=${HPSO_CHROMIUM})
  set_tests_properties(report_in_browser PROPERTIES LABELS tools ENVIRONMENT "${programs}"
                                                    TIMEOUT 600)
endif()
