find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(hpso_export STATIC ${sources})
set_target_properties(hpso_export PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(hpso_export PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(hpso_export PUBLIC hpso_messages hpso_text
                                  PRIVATE nlohmann_json::nlohmann_json)
# Writing a plan takes no time, while optimising the JSON templates does.
target_compile_options(hpso_export PRIVATE $<$<CONFIG:Release>:-O1>)
hpso_strict(hpso_export)
