# The Java package: a jar with the native libraries inside, its POM, its sources and its javadoc.

find_package(Java 11 QUIET COMPONENTS Runtime Development)
if(NOT Java_FOUND)
  hpso_leave_out(Java "no JDK of version 11 or later was found")
  return()
endif()

# FindJNI would take the headers of any JDK that it knows, and may miss the one that compiles.
file(REAL_PATH ${Java_JAVAC_EXECUTABLE} javac)
cmake_path(GET javac PARENT_PATH jdk_bin)
# Cross builds take this JDK's too: its types suit all 64-bit platforms.
find_path(HPSO_JNI_INCLUDE_DIR jni.h HINTS ${jdk_bin}/../include $ENV{JAVA_HOME}/include
          NO_CMAKE_FIND_ROOT_PATH)
find_path(HPSO_JNI_PLATFORM_INCLUDE_DIR jni_md.h HINTS ${HPSO_JNI_INCLUDE_DIR}
          PATH_SUFFIXES linux darwin win32 NO_CMAKE_FIND_ROOT_PATH)
if(NOT HPSO_JNI_INCLUDE_DIR OR NOT HPSO_JNI_PLATFORM_INCLUDE_DIR)
  hpso_leave_out(Java "the JDK's jni.h was not found")
  return()
endif()

set(here ${CMAKE_CURRENT_BINARY_DIR})
set(swig_sources HpsoNative.java HpsoNativeJNI.java)
hpso_add_wrapper(hpso_jni LANGUAGE java OUTDIR ${here}/swig/org/libhpso OUTPUTS ${swig_sources}
                 FLAGS -package org.libhpso -noproxy)
list(TRANSFORM swig_sources PREPEND ${here}/swig/org/libhpso/)

add_library(hpso_jni_bridge STATIC jni_bridge.cpp)
target_include_directories(hpso_jni_bridge PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(hpso_jni_bridge SYSTEM PUBLIC ${HPSO_JNI_INCLUDE_DIR}
                                                         ${HPSO_JNI_PLATFORM_INCLUDE_DIR})
target_link_libraries(hpso_jni_bridge PUBLIC hpso)
hpso_strict(hpso_jni_bridge)
hpso_use_no_cxx_runtime(hpso_jni_bridge)
target_link_libraries(hpso_jni PRIVATE hpso_jni_bridge)

hpso_stage_libraries(hpso_jni java "" staged)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_file(HPSO_PROTOBUF_JAR NAMES protobuf.jar protobuf-java.jar PATH_SUFFIXES share/java
          DOC "protobuf-java, no older than protoc")
if(NOT HPSO_PROTOBUF_JAR)
  hpso_leave_out(Java "protobuf-java was not found (set HPSO_PROTOBUF_JAR)")
  return()
endif()

# Short runs of the JDK's tools finish sooner without the optimising compiler.
set(HPSO_JAVAC ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC
    --release 11 -encoding UTF-8 -g CACHE INTERNAL "")
# Debian's jars name class paths that need not exist.
set(lint -Xlint:all,-path)
if(HPSO_WARNINGS_AS_ERRORS)
  list(APPEND lint -Werror)
endif()
set(HPSO_JAVAC_LINT ${lint} CACHE INTERNAL "")
set(package ${HPSO_PACKAGE_DIR}/libhpso-${PROJECT_VERSION})
set(HPSO_JAR ${package}.jar CACHE INTERNAL "")

# The first protobuf-java without CVE-2024-7254 that runs the classes of this protoc.
if(HPSO_PROTOBUF_RELEASE VERSION_LESS_EQUAL 25.5)
  set(protobuf_java_version 3.25.5)
elseif(HPSO_PROTOBUF_RELEASE VERSION_LESS 26)
  set(protobuf_java_version 3.${HPSO_PROTOBUF_RELEASE})
elseif(HPSO_PROTOBUF_RELEASE VERSION_LESS 28.2)
  set(protobuf_java_version 4.28.2)
else()
  set(protobuf_java_version 4.${HPSO_PROTOBUF_RELEASE})
endif()
configure_file(pom.xml.in ${package}.pom @ONLY)
configure_file(pom.xml.in resources/META-INF/maven/org.libhpso/libhpso/pom.xml @ONLY)
configure_file(MANIFEST.MF.in MANIFEST.MF @ONLY)
configure_file(${HPSO_NOTICES} resources/META-INF/THIRD_PARTY_NOTICES COPYONLY)

# The messages are compiled apart: they are most of the work, change seldom, and are not linted.
add_custom_command(
  OUTPUT messages.jar
  COMMAND ${CMAKE_COMMAND} -E rm -rf messages message-classes
  COMMAND ${CMAKE_COMMAND} -E make_directory messages
  COMMAND ${HPSO_PROTOC} --java_out=messages ${HPSO_PROTO_FILES}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=messages -DLIST_FILE=messages.txt
          -P ${CMAKE_CURRENT_SOURCE_DIR}/ListSources.cmake
  COMMAND ${HPSO_JAVAC} -nowarn -cp ${HPSO_PROTOBUF_JAR} -d message-classes @messages.txt
  COMMAND ${Java_JAR_EXECUTABLE} cf0 messages.jar -C message-classes .
  DEPENDS ${HPSO_PROTO_FILES}
  COMMENT "Compiling the Java messages"
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.java)
cmake_path(CONVERT "${HPSO_PROTOBUF_JAR};messages.jar" TO_NATIVE_PATH_LIST class_path)
add_custom_command(
  OUTPUT ${package}-sources.jar
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${HPSO_JAVAC} ${HPSO_JAVAC_LINT} -Xdoclint:all/protected -cp "${class_path}" -d classes
          ${sources} ${swig_sources}
  COMMAND ${Java_JAR_EXECUTABLE} cf ${package}-sources.jar -C ${CMAKE_CURRENT_SOURCE_DIR}/src .
          -C swig . -C messages . -C ${PROJECT_SOURCE_DIR}/proto hpso
  DEPENDS ${sources} ${swig_sources} ${here}/messages.jar
  COMMENT "Compiling the Java API"
  VERBATIM)

# protoc's classes are listed from their sources, for the schema's comments.
add_custom_command(
  OUTPUT ${package}-javadoc.jar
  COMMAND ${CMAKE_COMMAND} -E rm -rf javadoc
  COMMAND ${Java_JAVADOC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -quiet
          -Xdoclint:none -encoding UTF-8 -notimestamp -windowtitle "libhpso ${PROJECT_VERSION}"
          -cp ${HPSO_PROTOBUF_JAR} -d javadoc ${sources} ${swig_sources} @messages.txt
  COMMAND ${Java_JAR_EXECUTABLE} cf ${package}-javadoc.jar -C javadoc .
  DEPENDS ${sources} ${swig_sources} ${here}/messages.jar
  COMMENT "Writing the javadoc"
  VERBATIM)

add_custom_command(
  OUTPUT ${HPSO_JAR}
  COMMAND ${CMAKE_COMMAND} -DFROM=${HPSO_NATIVE_DIR}/java -DTO=${here}/resources/org/libhpso/native
          -P ${CMAKE_CURRENT_SOURCE_DIR}/CopyNativeLibraries.cmake
  COMMAND ${Java_JAR_EXECUTABLE} cfm ${HPSO_JAR} MANIFEST.MF -C classes . -C message-classes .
          -C resources .
  DEPENDS ${package}-sources.jar ${package}.pom ${staged} ${HPSO_NOTICES} ${here}/MANIFEST.MF
          CopyNativeLibraries.cmake
  COMMENT "Packing ${HPSO_JAR}"
  VERBATIM)
add_custom_target(hpso_java ALL DEPENDS ${HPSO_JAR} ${package}-javadoc.jar)
# Otherwise both targets could run SWIG at once.
add_dependencies(hpso_java hpso_jni_staged)
