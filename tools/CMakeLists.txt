hpso_add_subdirectories()
