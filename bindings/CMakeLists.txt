# What the Java and .NET packages share. Each language has a folder of its own below.

option(HPSO_REQUIRE_BINDINGS "Fail where a binding would be left out for lack of a tool" OFF)

set(HPSO_PACKAGE_DIR ${PROJECT_BINARY_DIR}/packages)
set(HPSO_NOTICES ${PROJECT_SOURCE_DIR}/THIRD_PARTY_NOTICES)
file(MAKE_DIRECTORY ${HPSO_PACKAGE_DIR})
include(cmake/Platform.cmake)

# Says that a package cannot be built here, and why. The caller returns afterwards.
function(hpso_leave_out package reason)
  if(HPSO_REQUIRE_BINDINGS)
    message(SEND_ERROR "The ${package} package is required, but ${reason}.")
  else()
    message(NOTICE "Leaving out the ${package} package: ${reason}.")
  endif()
endfunction()

# hpso_add_wrapper(<target> LANGUAGE <java|csharp> OUTDIR <folder> OUTPUTS <files in that folder>...
#                  [FLAGS <for SWIG>...])
# Runs SWIG on hpso.i, and compiles its native half into a loadable library named after the target.
function(hpso_add_wrapper target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LANGUAGE;OUTDIR" "OUTPUTS;FLAGS")
  set(bindings ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(header_dir ${PROJECT_SOURCE_DIR}/capi/include)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  list(TRANSFORM arg_OUTPUTS PREPEND ${arg_OUTDIR}/)
  add_custom_command(
    OUTPUT ${source} ${arg_OUTPUTS}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${arg_OUTDIR}
    COMMAND ${SWIG_EXECUTABLE} -c++ -${arg_LANGUAGE} -Werror ${arg_FLAGS} -I${header_dir}
            -I${bindings} -outdir ${arg_OUTDIR} -o ${source} ${bindings}/hpso.i
    DEPENDS ${bindings}/hpso.i ${bindings}/${arg_LANGUAGE}/typemaps.i ${header_dir}/hpso.h
    COMMENT "Generating the ${arg_LANGUAGE} wrapper"
    VERBATIM)
  add_library(${target} MODULE ${source})
  target_link_libraries(${target} PRIVATE hpso)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                                             EXPORT_COMPILE_COMMANDS OFF)
  if(APPLE)
    set_target_properties(${target} PROPERTIES SUFFIX .dylib)
  else()
    # Staging can rewrite a search path, but cannot add one.
    set_property(TARGET ${target} hpso APPEND PROPERTY BUILD_RPATH $ORIGIN)
  endif()
endfunction()

# hpso_stage_libraries(<wrapper target> <folder> <list file>)
# Fills the folder with the wrapper and all that it needs beyond the C and C++ runtimes, set to find
# each other there. The list file names them, each after what it needs; depend on that file.
function(hpso_stage_libraries wrapper folder list_file)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/cmake/StageLibraries.cmake)
  add_custom_command(
    OUTPUT ${list_file}
    COMMAND ${CMAKE_COMMAND} -DWRAPPER=$<TARGET_FILE:${wrapper}>
            -DLIBRARY_DIR=$<TARGET_FILE_DIR:hpso> -DFOLDER=${folder} -DLIST_FILE=${list_file}
            -P ${script}
    DEPENDS ${wrapper} hpso ${script}
    COMMENT "Staging the native libraries of ${wrapper}"
    VERBATIM)
endfunction()

find_package(SWIG 4.0 QUIET)
if(NOT SWIG_FOUND)
  hpso_leave_out(Java "SWIG 4 was not found")
  hpso_leave_out(.NET "SWIG 4 was not found")
  return()
endif()

hpso_add_subdirectories()
