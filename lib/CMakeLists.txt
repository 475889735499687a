# One static library per folder. Each depends only on those named before it.
set(below Threads::Threads)
foreach(layer model stowage plan control sequence search solve wire)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_library(hpso_${layer} STATIC ${sources})
  # As a single unit, a folder parses its headers once, and small calls across files are inlined.
  set_target_properties(hpso_${layer} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(hpso_${layer} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(hpso_${layer} PUBLIC ${below})
  hpso_strict(hpso_${layer})
  set(below hpso_${layer})
endforeach()

foreach(layer model stowage plan sequence search)
  hpso_optimise_when_sanitized(hpso_${layer})
endforeach()
target_link_libraries(hpso_wire PUBLIC hpso_schema_table)
target_compile_definitions(hpso_wire PRIVATE HPSO_VERSION="${PROJECT_VERSION}")
set_target_properties(hpso_wire PROPERTIES HPSO_PARSES_INPUT ON)
