# Copies WRAPPER and the libraries that it needs into FOLDER, and writes their names to LIST_FILE.
# LIBRARY_DIR holds libhpso. Run with `cmake -P`.
cmake_minimum_required(VERSION 3.25)

file(GET_RUNTIME_DEPENDENCIES
     MODULES ${WRAPPER}
     DIRECTORIES ${LIBRARY_DIR}
     RESOLVED_DEPENDENCIES_VAR needed
     PRE_EXCLUDE_REGEXES
       "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|c\\+\\+|c\\+\\+abi|[a-z]+san)\\." "^ld-"
       "^/usr/lib/" "^(api|ext)-ms-" "^(kernel32|msvcp|vcruntime|ucrtbase)")

set(ours ${needed})
list(FILTER ours INCLUDE REGEX "hpso[^/]*$")
list(APPEND ours ${WRAPPER})
list(REMOVE_ITEM needed ${ours})

file(REMOVE_RECURSE ${FOLDER})
file(MAKE_DIRECTORY ${FOLDER})
set(names "")
foreach(library IN LISTS needed ours)
  # Packages hold no links, so each file takes the name that the loader asks for.
  cmake_path(GET library FILENAME name)
  file(REAL_PATH ${library} content)
  file(COPY_FILE ${content} ${FOLDER}/${name})
  if(library IN_LIST ours AND name MATCHES "\\.so")
    # The build's search path names the build tree, and may have empty entries, which mean the
    # working directory.
    file(RPATH_SET FILE ${FOLDER}/${name} NEW_RPATH $ORIGIN)
  endif()
  string(APPEND names "${name}\n")
endforeach()
file(WRITE ${LIST_FILE} "${names}")
