hpso_add_gtest(search_test hpso_search hpso_test_support)
# The paper's cases, and a counting operator new.
target_sources(search_test PRIVATE ../sequence/cases.cpp ../support/allocation_count.cpp)
hpso_optimise_test(search_test)
