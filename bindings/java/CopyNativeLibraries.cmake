# Copies each platform's folder in FROM to TO, and lists what a class loader cannot: the platforms,
# and each one's libraries in the order of loading. Run with `cmake -P`.
file(REMOVE_RECURSE ${TO})
file(COPY ${FROM}/ DESTINATION ${TO})
file(GLOB platforms RELATIVE ${TO} ${TO}/*)
foreach(platform IN LISTS platforms)
  file(GLOB library RELATIVE ${TO}/${platform} ${TO}/${platform}/*hpso.*)
  file(GLOB wrapper RELATIVE ${TO}/${platform} ${TO}/${platform}/*hpso_jni.*)
  file(WRITE ${TO}/${platform}/libraries.txt "${library}\n${wrapper}\n")
endforeach()
list(JOIN platforms "\n" lines)
file(WRITE ${TO}/platforms.txt "${lines}\n")
