# What every toolchain shares. Each sets `platform` first, and tools/release/prepare.sh fills the cache.
set(cache $ENV{HPSO_RELEASE_CACHE})
set(HPSO_PLATFORM ${platform})

list(APPEND CMAKE_FIND_ROOT_PATH ${cache}/headers ${cache}/libraries-${platform})
set(CMAKE_PREFIX_PATH /)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()

foreach(language C CXX)
  set(CMAKE_${language}_FLAGS_INIT "${compile_flags} ${${language}_includes} -DUTF8PROC_STATIC")
endforeach()
foreach(kind EXE MODULE SHARED)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "${link_flags} -s")
endforeach()
