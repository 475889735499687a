# What the Java and .NET packages share. Each language has a folder of its own below.

option(HPSO_REQUIRE_BINDINGS "Fail where a binding would be left out for lack of a tool" OFF)

set(HPSO_PACKAGE_DIR ${PROJECT_BINARY_DIR}/packages)
set(HPSO_NOTICES ${PROJECT_SOURCE_DIR}/THIRD_PARTY_NOTICES)
file(MAKE_DIRECTORY ${HPSO_PACKAGE_DIR})

# The native libraries that the packages hold, in java/<platform> and dotnet/<platform>/native.
set(HPSO_PREBUILT_NATIVE_DIR "" CACHE PATH "Native libraries to pack in place of this build's")
set(HPSO_NATIVE_DIR ${PROJECT_BINARY_DIR}/native)
if(HPSO_PREBUILT_NATIVE_DIR)
  set(HPSO_NATIVE_DIR ${HPSO_PREBUILT_NATIVE_DIR})
endif()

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
  add_custom_target(${target}_sources DEPENDS ${source})
  add_library(${target} SHARED ${source})
  add_dependencies(${target} ${target}_sources)
  target_link_libraries(${target} PRIVATE hpso)
  # The wrapper finds libhpso in its own folder.
  set_target_properties(
    ${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                         EXPORT_COMPILE_COMMANDS OFF BUILD_WITH_INSTALL_RPATH ON
                         INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
  if(WIN32)
    set_target_properties(${target} PROPERTIES PREFIX "")
  endif()
  hpso_use_no_cxx_runtime(${target})
endfunction()

# The wrappers throw nothing, so they need no copy of the C++ runtime beside that in libhpso.
function(hpso_use_no_cxx_runtime target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -fno-exceptions -fno-rtti)
  endif()
endfunction()

# hpso_stage_libraries(<wrapper target> <language> <folder below the platform's> <variable>)
# Copies libhpso and the wrapper into HPSO_NATIVE_DIR, unless that is prebuilt. Sets the variable to
# what a package must depend on. Packages hold no links, so libhpso takes the name that is asked for.
function(hpso_stage_libraries wrapper language below result)
  if(HPSO_PREBUILT_NATIVE_DIR)
    file(GLOB_RECURSE staged CONFIGURE_DEPENDS ${HPSO_NATIVE_DIR}/${language}/*)
  else()
    set(staged ${CMAKE_CURRENT_BINARY_DIR}/staged.stamp)
    set(folder ${HPSO_NATIVE_DIR}/${language}/${HPSO_PLATFORM}/${below})
    set(name $<TARGET_SONAME_FILE_NAME:hpso>)
    if(WIN32)
      set(name $<TARGET_FILE_NAME:hpso>)
    endif()
    add_custom_command(
      OUTPUT ${staged}
      COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
      COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:hpso> ${folder}/${name}
      COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${wrapper}> ${folder}
      COMMAND ${CMAKE_COMMAND} -E touch ${staged}
      DEPENDS ${wrapper} hpso
      COMMENT "Staging the native libraries of ${wrapper}"
      VERBATIM)
  endif()
  add_custom_target(${wrapper}_staged ALL DEPENDS ${staged})
  add_dependencies(${wrapper}_staged ${wrapper}_sources)
  set(${result} ${staged} PARENT_SCOPE)
endfunction()

find_package(SWIG 4.0 QUIET)
if(NOT SWIG_FOUND)
  hpso_leave_out(Java "SWIG 4 was not found")
  hpso_leave_out(.NET "SWIG 4 was not found")
  return()
endif()

hpso_add_subdirectories()
