hpso_add_gtest(sequence_test hpso_sequence hpso_test_support)
target_sources(sequence_test PRIVATE ../support/allocation_count.cpp)
hpso_optimise_test(sequence_test)
