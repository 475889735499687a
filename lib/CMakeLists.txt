# One static library per folder. Each depends only on those named before it.
set(below Threads::Threads)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_compile_options($<$<CONFIG:Release>:-ffunction-sections>)  # so that unused copies are dropped
endif()
foreach(layer display model stowage plan control sequence search solve wire export)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_library(hpso_${layer} STATIC ${sources})
  # As a single unit, a folder parses its headers once, and small calls across files are inlined.
  set_target_properties(hpso_${layer} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(hpso_${layer} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(hpso_${layer} PUBLIC ${below})
  hpso_strict(hpso_${layer})
  set(below hpso_${layer})
endforeach()

# The search spends its time in these files of lib/plan, and runs the others once.
set(timing berths booking_scheduler route_clock route_scheduler site_calendar start_profile
           tank_levels time_recorder timetable)
list(TRANSFORM timing REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/plan/\\0.cpp")
get_target_property(sources hpso_plan SOURCES)
list(REMOVE_ITEM sources ${timing})
add_library(hpso_timing OBJECT ${timing})
set_target_properties(hpso_timing PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(hpso_timing PRIVATE hpso_stowage)
hpso_strict(hpso_timing)
set_property(TARGET hpso_plan PROPERTY SOURCES ${sources} $<TARGET_OBJECTS:hpso_timing>)

# GCC's default budget runs out before the small calls of the innermost loops are inlined.
target_compile_options(hpso_search PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=80>)
foreach(layer display model stowage timing plan sequence search)
  hpso_optimise_when_sanitized(hpso_${layer})
endforeach()
target_link_libraries(hpso_wire PUBLIC hpso_schema_table)
target_link_libraries(hpso_wire PRIVATE hpso_json)
target_compile_definitions(hpso_wire PRIVATE JSON_NO_IO HPSO_VERSION="${PROJECT_VERSION}")
set_target_properties(hpso_wire hpso_export PROPERTIES HPSO_PARSES_INPUT ON)
# These gain little from more, which takes longer to build.
foreach(layer sequence wire)
  target_compile_options(hpso_${layer} PRIVATE $<$<CONFIG:Release>:-O2>)
endforeach()
# These take little time, and much code.
foreach(layer display plan solve export)
  target_compile_options(hpso_${layer} PRIVATE $<$<CONFIG:Release>:$<IF:$<BOOL:${MSVC}>,/O1,-Os>>)
endforeach()

# hpso_embed(<target> <script> DEFINITIONS <NAME=value>... DEPENDS <files>...) adds the source that
# the script writes.
function(hpso_embed target script)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "DEFINITIONS;DEPENDS")
  list(TRANSFORM arg_DEFINITIONS PREPEND -D)
  cmake_path(GET script STEM name)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} ${arg_DEFINITIONS} -DOUTPUT=${source} -P ${script}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${script} ${arg_DEPENDS}
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

set(HPSO_ZONEINFO /usr/share/zoneinfo CACHE PATH "The time zone database that the library embeds")
file(REAL_PATH ${HPSO_ZONEINFO} zoneinfo)
file(GLOB sample_zone ${zoneinfo}/Europe/Berlin)
if(NOT sample_zone)
  message(WARNING "libhpso will know no time zones by name, since ${HPSO_ZONEINFO} lacks them. "
                  "Install tzdata, or set HPSO_ZONEINFO to a folder of TZif files.")
endif()
hpso_embed(hpso_display display/embed_zones.cmake DEFINITIONS ZONEINFO=${zoneinfo}
           DEPENDS ${sample_zone})

file(GLOB page_files CONFIGURE_DEPENDS export/page/*)
hpso_embed(hpso_export export/embed_page.cmake DEPENDS ${page_files})
