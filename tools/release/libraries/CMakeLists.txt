# The program's third-party libraries, as static ones, from the Debian sources in SOURCES.
cmake_minimum_required(VERSION 3.22)
project(hpso_libraries LANGUAGES C CXX)

set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# add_plain_library(<name> <patterns of sources>... HEADERS <patterns>... [UNDER <folder>])
function(add_plain_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" UNDER HEADERS)
  list(TRANSFORM arg_UNPARSED_ARGUMENTS PREPEND ${SOURCES}/)
  list(TRANSFORM arg_HEADERS PREPEND ${SOURCES}/)
  file(GLOB sources ${arg_UNPARSED_ARGUMENTS})
  file(GLOB headers ${arg_HEADERS})
  list(FILTER sources EXCLUDE REGEX "_(test|benchmark)\\.cc$")
  add_library(${name} STATIC ${sources})
  install(TARGETS ${name} DESTINATION lib)
  install(FILES ${headers} DESTINATION include/${arg_UNDER})
endfunction()

add_plain_library(utf8proc utf8proc/utf8proc.c HEADERS utf8proc/utf8proc.h)
target_compile_definitions(utf8proc PRIVATE UTF8PROC_STATIC)

# Debian has a static zlib for both platforms.
if(WIN32)
  set(zlib_prefix /usr/x86_64-w64-mingw32)
  set(zlib ${zlib_prefix}/lib/libz.a)
else()
  set(zlib_prefix /usr)
  set(zlib /usr/lib/x86_64-linux-gnu/libz.a)
endif()
file(COPY ${zlib_prefix}/include/zlib.h ${zlib_prefix}/include/zconf.h DESTINATION zlib)
install(DIRECTORY ${PROJECT_BINARY_DIR}/zlib/ DESTINATION include)
install(FILES ${zlib} DESTINATION lib)

add_plain_library(minizip minizip/unzip.c minizip/zip.c minizip/ioapi.c
                  HEADERS minizip/*.h UNDER minizip)
target_include_directories(minizip PRIVATE ${PROJECT_BINARY_DIR}/zlib)

add_plain_library(expat expat/expat/lib/xml*.c HEADERS expat/expat/lib/expat*.h)
file(CONFIGURE OUTPUT expat/expat_config.h CONTENT "")
target_include_directories(expat PRIVATE ${PROJECT_BINARY_DIR}/expat)
target_compile_definitions(expat PRIVATE BYTEORDER=1234 XML_CONTEXT_BYTES=1024 XML_DTD XML_GE XML_NS
                                         $<$<PLATFORM_ID:Linux>:HAVE_GETRANDOM>)

foreach(option BUILD_TESTS BUILD_PROTOC_BINARIES WITH_ZLIB INSTALL)
  set(protobuf_${option} OFF CACHE BOOL "")
endforeach()
add_subdirectory(${SOURCES}/protobuf protobuf EXCLUDE_FROM_ALL)
set_target_properties(libprotobuf PROPERTIES EXCLUDE_FROM_ALL OFF)
install(FILES $<TARGET_FILE:libprotobuf> DESTINATION lib)
install(DIRECTORY ${SOURCES}/protobuf/src/google DESTINATION include
        FILES_MATCHING PATTERN *.h PATTERN *.inc)
