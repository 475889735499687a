# Tests of the Java package as built. They read /proc, so they are for Linux.
if(NOT TARGET hpso_java OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

find_package(Java QUIET COMPONENTS Runtime)
find_program(HPSO_MAVEN mvn)

# JUnit, and protobuf's JsonFormat to compare our JSON with.
set(jars ${HPSO_JAR} ${HPSO_PROTOBUF_JAR})
foreach(name junit-jupiter-api junit-jupiter-engine junit-platform-commons junit-platform-console
             junit-platform-engine junit-platform-launcher junit-platform-reporting apiguardian-api
             opentest4j opentest4j-reporting-events opentest4j-reporting-schema picocli
             protobuf-util gson guava)
  unset(jar)
  find_file(jar ${name}.jar PATH_SUFFIXES share/java NO_CACHE)
  if(NOT jar)
    hpso_leave_out("tests of the Java" "${name}.jar was not found")
    return()
  endif()
  list(APPEND jars ${jar})
endforeach()
list(JOIN jars ":" class_path)

add_executable(solve_from_c solve_from_c.c)
set_target_properties(solve_from_c PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(solve_from_c PRIVATE _POSIX_C_SOURCE=200809L)
target_link_libraries(solve_from_c PRIVATE hpso)
hpso_strict(solve_from_c)

# The example and the Maven project are compiled here too, for the lint.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.java ${PROJECT_SOURCE_DIR}/examples/java/*.java)
add_custom_command(
  OUTPUT classes.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${HPSO_JAVAC} ${HPSO_JAVAC_LINT} -proc:none -cp ${class_path} -d classes ${sources}
  COMMAND ${CMAKE_COMMAND} -E touch classes.stamp
  DEPENDS ${sources} ${HPSO_JAR}
  COMMENT "Compiling the Java tests"
  VERBATIM)
add_custom_target(java_tests ALL DEPENDS classes.stamp)
add_dependencies(java_tests hpso_java solve_from_c)

set(java ${Java_JAVA_EXECUTABLE} -cp ${CMAKE_CURRENT_BINARY_DIR}/classes:${class_path}
    -Dhpso.source=${PROJECT_SOURCE_DIR} -Dhpso.jar=${HPSO_JAR} -Dhpso.protobuf=${HPSO_PROTOBUF_JAR}
    -Dhpso.c=$<TARGET_FILE:solve_from_c> -Dhpso.maven=${HPSO_MAVEN})

# hpso_add_junit(<name> <options of JUnit>... [CONFIGURATIONS Thorough])
# Runs the JUnit classes that the options select, with the JVM checking every JNI call.
function(hpso_add_junit name)
  add_test(NAME ${name}
           COMMAND ${java} -Xcheck:jni -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
                   org.junit.platform.console.ConsoleLauncher --disable-banner
                   --disable-ansi-colors --fail-if-no-tests
                   "--config=junit.jupiter.execution.timeout.default=120 s"
                   --select-package org.libhpso.tests ${ARGN})
  # -Xcheck:jni only prints most of what it finds.
  set_tests_properties(${name} PROPERTIES LABELS java TIMEOUT 600 FAIL_REGULAR_EXPRESSION
                       "in native method;WARNING: JNI;Warning: Calling other JNI;handler modified")
endfunction()

hpso_add_junit(java_api --exclude-classname ".*(Install|Process)Test")
hpso_add_junit(java_programs --include-classname ".*ProcessTest")
if(HPSO_MAVEN OR HPSO_REQUIRE_BINDINGS)
  hpso_add_junit(java_install --include-classname ".*InstallTest" CONFIGURATIONS Thorough)
else()
  message(NOTICE "Leaving out the install of the Java package: Maven was not found.")
endif()

add_custom_target(java_measure COMMAND ${java} org.libhpso.tests.Measure USES_TERMINAL VERBATIM)
add_custom_target(java_record_api COMMAND ${java} org.libhpso.tests.PublicApi VERBATIM)
add_dependencies(java_measure java_tests)
add_dependencies(java_record_api java_tests)
