find_package(CLI11 REQUIRED)
find_library(HPSO_UTF8PROC_LIBRARY utf8proc REQUIRED)
find_path(HPSO_UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(HPSO_MINIZIP_LIBRARY minizip REQUIRED)
find_path(HPSO_MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(HPSO_ZLIB_LIBRARY z REQUIRED)
find_library(HPSO_EXPAT_LIBRARY expat REQUIRED)
find_path(HPSO_EXPAT_INCLUDE_DIR expat.h REQUIRED)

hpso_add_subdirectories()

# A static library from one folder, compiled as one unit.
function(hpso_add_program_part folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(hpso_${folder} STATIC ${sources})
  set_target_properties(hpso_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(hpso_${folder} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(hpso_${folder} PUBLIC ${ARGN})
  # More would lengthen the build for little gain.
  target_compile_options(hpso_${folder} PRIVATE $<$<CONFIG:Release>:-O1>)
  hpso_strict(hpso_${folder})
endfunction()

hpso_add_program_part(text hpso_system hpso_display ${HPSO_UTF8PROC_LIBRARY})
target_include_directories(hpso_text SYSTEM PRIVATE ${HPSO_UTF8PROC_INCLUDE_DIR})
hpso_add_program_part(standard hpso_text hpso_messages)
hpso_add_program_part(formats hpso_standard hpso)
# Reading a large matrix counts against the time limit.
target_compile_options(hpso_text PRIVATE $<$<CONFIG:Release>:-O2>)
hpso_optimise_when_sanitized(hpso_text)
hpso_add_program_part(tables hpso_text)
hpso_add_program_part(workbook hpso_tables ${HPSO_MINIZIP_LIBRARY} ${HPSO_ZLIB_LIBRARY}
                      ${HPSO_EXPAT_LIBRARY})
target_include_directories(hpso_workbook SYSTEM PRIVATE ${HPSO_MINIZIP_INCLUDE_DIR}
                                                        ${HPSO_EXPAT_INCLUDE_DIR})
hpso_add_program_part(routing hpso_text hpso_json)
hpso_add_program_part(import hpso_tables hpso_routing hpso_messages)
hpso_add_program_part(mapping hpso_import)
hpso_add_program_part(roll hpso_import)
hpso_add_program_part(sketch hpso_import)
hpso_add_program_part(commands hpso_formats hpso_mapping hpso_roll hpso_sketch hpso_workbook hpso)

add_executable(hpso_program main.cpp)
set_target_properties(hpso_program PROPERTIES OUTPUT_NAME hpso)
target_link_libraries(hpso_program PRIVATE hpso_commands CLI11::CLI11)
# Optimising CLI11 would be most of the program's build time.
target_compile_options(hpso_program PRIVATE -O0)
hpso_strict(hpso_program)
