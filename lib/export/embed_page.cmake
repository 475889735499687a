# Writes OUTPUT, the source of page_template(): page.html with its styles and scripts inside it.
cmake_minimum_required(VERSION 3.22)

set(folder ${CMAKE_CURRENT_LIST_DIR}/page)
set(STYLES page.css workspace.css print.css)
# The scripts share one scope and run in this order.
set(SCRIPTS dom format clock model focus summary shortfalls totals labels map_view map compartments
            loading trips finder time_rows timeline level_chart tanks berths search_chart
            main)
list(TRANSFORM SCRIPTS APPEND .js)

file(READ ${folder}/page.html page)
foreach(part STYLES SCRIPTS)
  set(text "")
  foreach(name IN LISTS ${part})
    file(READ ${folder}/${name} content)
    # Comments and indentation would be a quarter of the page. No string in it looks like either.
    string(REGEX REPLACE "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/" "" content "\n${content}")
    string(REGEX REPLACE "\n *//[^\n]*" "" content "${content}")
    string(REGEX REPLACE "\n[ \n]+" "\n" content "${content}")
    string(APPEND text "${content}")
  endforeach()
  string(REPLACE "@${part}@" "${text}" page "${page}")
endforeach()

# An array, because compilers limit the length of a string literal.
string(HEX "${page}" bytes)
string(REGEX REPLACE ".." "'\\\\x\\0'," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"export/page.h\"
std::string_view hpso::output::page_template() {
  static const char page[] = {${bytes}};
  return {page, sizeof page};
}
")
