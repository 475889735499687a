# What time_zone.cpp needs: cctz, and the time zone database compiled in.
find_library(HPSO_CCTZ_LIBRARY cctz REQUIRED)
find_path(HPSO_CCTZ_INCLUDE_DIR cctz/time_zone.h REQUIRED)
set(HPSO_ZONEINFO /usr/share/zoneinfo CACHE PATH "The time zone database that the program embeds")

set(embedded ${CMAKE_CURRENT_BINARY_DIR}/zone_files.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DZONEINFO=${HPSO_ZONEINFO} -DOUTPUT=${embedded}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_zones.cmake
  DEPENDS embed_zones.cmake ${HPSO_ZONEINFO}/UTC
  VERBATIM)

add_library(hpso_zones STATIC ${embedded})
target_include_directories(hpso_zones PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_include_directories(hpso_zones SYSTEM INTERFACE ${HPSO_CCTZ_INCLUDE_DIR})
target_link_libraries(hpso_zones INTERFACE ${HPSO_CCTZ_LIBRARY})
