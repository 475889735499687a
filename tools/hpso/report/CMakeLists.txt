# The scripts share one scope and run in this order.
set(scripts dom format clock model summary shortfalls totals labels map_view map compartments loading
            trips timeline tanks search_chart main)
list(TRANSFORM scripts REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/page/\\0.js")
set(styles page workspace print)
list(TRANSFORM styles REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/page/\\0.css")
set(shell ${CMAKE_CURRENT_SOURCE_DIR}/page/page.html)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DSHELL=${shell} "-DSTYLES=${styles}" "-DSCRIPTS=${scripts}"
          -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS embed.cmake ${shell} ${styles} ${scripts}
  VERBATIM)

add_library(hpso_report STATIC html_report.cpp layout.cpp page_facts.cpp ${embedded})
target_link_libraries(hpso_report PUBLIC hpso_export PRIVATE nlohmann_json::nlohmann_json)
# Optimising the JSON templates would take longer than it saves.
set_source_files_properties(page_facts.cpp PROPERTIES COMPILE_OPTIONS
                                                      $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
hpso_strict(hpso_report)
