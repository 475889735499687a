# Writes OUTPUT, the source of page_template(): SHELL with the STYLES and SCRIPTS inside it.

file(READ ${SHELL} page)
foreach(part STYLES SCRIPTS)
  set(text "")
  foreach(path IN LISTS ${part})
    file(READ ${path} content)
    string(APPEND text "${content}")
  endforeach()
  string(REPLACE "@${part}@" "${text}" page "${page}")
endforeach()

# An array, because compilers limit the length of a string literal.
string(HEX "${page}" bytes)
string(REGEX REPLACE ".." "'\\\\x\\0'," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"report/page.h\"
std::string_view hpso::output::page_template() {
  static const char page[] = {${bytes}};
  return {page, sizeof page};
}
")
