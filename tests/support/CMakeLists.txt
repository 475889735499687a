# Problems for the tests of every layer.
add_library(hpso_test_support STATIC delivery_round.cpp problem_builder.cpp random_problem.cpp
                                     random_rules.cpp)
set_target_properties(hpso_test_support PROPERTIES UNITY_BUILD ON)
target_include_directories(hpso_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
hpso_optimise_test(hpso_test_support)
hpso_sanitize_lightly(hpso_test_support)
target_link_libraries(hpso_test_support PUBLIC hpso_plan)
hpso_strict(hpso_test_support)
