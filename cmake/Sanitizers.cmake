# Builds for tools/setup/sanitize.sh and fuzz.sh. They need Clang.
set(HPSO_SANITIZER "" CACHE STRING "address (with UBSan and the fuzz targets), thread, or empty")
option(HPSO_LONG_FUZZING "Give fuzzers all the feedback that helps them, which slows the tests" OFF)

if(HPSO_SANITIZER STREQUAL "address")
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  set(parses "$<BOOL:$<TARGET_PROPERTY:HPSO_PARSES_INPUT>>")
  set(coverage -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth)
  if(HPSO_LONG_FUZZING)
    # Tracing comparisons helps a fuzzer through a parser, and only slows the algorithms down.
    add_compile_options(${coverage} $<$<NOT:${parses}>:-fno-sanitize-coverage=trace-cmp>)
  else()
    add_compile_options("$<${parses}:${coverage};-fno-sanitize-coverage=trace-cmp>")
  endif()
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined --driver-mode=g++)  # C programs need its runtime too
elseif(HPSO_SANITIZER STREQUAL "thread")
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
elseif(HPSO_SANITIZER)
  message(FATAL_ERROR "HPSO_SANITIZER is \"${HPSO_SANITIZER}\", not address or thread.")
endif()

if(HPSO_SANITIZER)
  add_compile_options(-gline-tables-only -fno-omit-frame-pointer)
endif()

# Optimising instrumented code takes longer than running most of it does. This is for the rest.
function(hpso_optimise_when_sanitized target)
  if(HPSO_SANITIZER STREQUAL "address")
    target_compile_options(${target} PRIVATE -O1)
  endif()
endfunction()

# Checks only memory accesses, in bulky code that is not under test: generated messages and the
# tests themselves. That compiles several times faster.
function(hpso_sanitize_lightly target)
  if(HPSO_SANITIZER)
    target_compile_options(${target} PRIVATE
                           -fno-sanitize=undefined,float-cast-overflow,fuzzer-no-link)
  endif()
endfunction()
