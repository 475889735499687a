# Lists the Java files below FOLDER in LIST_FILE, for javac. Run with `cmake -P`.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_BINARY_DIR} ${FOLDER}/*.java)
list(JOIN sources "\n" lines)
file(WRITE ${LIST_FILE} "${lines}\n")
