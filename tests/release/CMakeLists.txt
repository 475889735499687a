# run.sh tests the released packages, and is no part of these. This only keeps the code portable.
find_program(HPSO_MINGW x86_64-w64-mingw32-g++-posix)
if(HPSO_SANITIZER)
  return()
elseif(NOT HPSO_MINGW)
  message(NOTICE "Leaving out the build for Windows: MinGW was not found.")
  return()
endif()
hpso_add_thorough_test(
  builds_for_windows install ${CMAKE_CURRENT_SOURCE_DIR}/windows.sh
  ${CMAKE_CURRENT_BINARY_DIR}/windows ${HPSO_PROTOZERO_INCLUDE_DIR} ${HPSO_JSON_INCLUDE_DIR})
set_tests_properties(builds_for_windows PROPERTIES TIMEOUT 900)
