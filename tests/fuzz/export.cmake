hpso_add_fuzzer(export LIBRARIES hpso hpso_messages hpso_json SOURCES drawn_instance.cpp)
