# Writes the library's own C++ classes for the schema's messages, with the accessors that protoc
# would give them. lib/wire/codec.h reads and writes their fields. A test compares them with protoc's.
#   cmake -DPROTO_FILES=a.proto|b.proto -DOUTPUT=message_classes.inc -P MessageClasses.cmake
cmake_minimum_required(VERSION 3.22)
include(${CMAKE_CURRENT_LIST_DIR}/ReadSchema.cmake)

# An enum is declared inside its message. A nested message stands alone, as Outer_Inner.
function(get_cpp_type type result)
  if(NOT type IN_LIST types)
    string(REGEX REPLACE "^(int..)$" "std::\\1_t" type ${type})
    string(REPLACE string std::string type ${type})
  else()
    if("${kind${type}}" STREQUAL "enum")
      string(REGEX REPLACE "\\.([^.]+)$" "::\\1" type ${type})
    endif()
    string(REGEX REPLACE "^(\\.|::)" "" type ${type})
    string(REPLACE . _ type ${type})
    string(PREPEND type v1::)
  endif()
  set(${result} ${type} PARENT_SCOPE)
endfunction()

# lat_lng becomes LatLng.
function(get_camel_case name result)
  string(REPLACE _ ";" words ${name})
  set(joined "")
  foreach(word IN LISTS words)
    string(SUBSTRING ${word} 0 1 initial)
    string(SUBSTRING ${word} 1 -1 rest)
    string(TOUPPER ${initial} initial)
    string(APPEND joined ${initial}${rest})
  endforeach()
  set(${result} ${joined} PARENT_SCOPE)
endfunction()

# The functions below add to `code`.

function(add_enum type storage)
  string(REGEX MATCH "[^.]+$" name ${type})
  set(values "")
  set(cases "")
  foreach(member IN LISTS members${type})
    string(APPEND values " ${name${member}} = ${number${member}},")
    string(APPEND cases " case ${number${member}}: return \"${name${member}}\";")
  endforeach()
  string(CONFIGURE [[
enum @name@ : int {@values@ };
@storage@ std::string @name@_Name(int value) { switch (value) {@cases@ } return ""; }
@storage@ bool @name@_IsValid(int value) { return !@name@_Name(value).empty(); }
]] text @ONLY)
  set(code "${code}${text}" PARENT_SCOPE)
endfunction()

function(add_field member)
  set(name ${name${member}})
  set(type ${type${member}})
  get_cpp_type(${type} T)
  set(passed ${T})
  if(type STREQUAL "string" OR "${kind${type}}" STREQUAL "message")
    set(passed "const ${T}&")
  endif()
  set(clear "")
  if(oneof${member})
    set(clear "clear_${oneof${member}}(); ")
  endif()
  if("${label${member}}" STREQUAL "repeated")
    set(stored Repeated<${T}>)
    set(text [[
  const @stored@& @name@() const { return @name@_; }
  @passed@ @name@(int index) const { return @name@_[index]; }
  int @name@_size() const { return @name@_.size(); }
  @stored@* mutable_@name@() { return &@name@_; }
  @T@* mutable_@name@(int index) { return &@name@_[index]; }
  @T@* add_@name@(@T@ value = {}) { return &@name@_.add(std::move(value)); }
]])
  elseif(label${member} OR oneof${member} OR "${kind${type}}" STREQUAL "message")
    set(stored std::optional<${T}>)
    set(text [[
  bool has_@name@() const { return @name@_.has_value(); }
  @passed@ @name@() const { return @name@_ ? *@name@_ : default_value<@T@>(); }
  @T@* mutable_@name@() { if (!@name@_) { @clear@@name@_.emplace(); } return &*@name@_; }
  void set_@name@(@T@ value) { *mutable_@name@() = std::move(value); }
]])
  else()
    set(stored ${T})
    set(text [[
  @passed@ @name@() const { return @name@_; }
  @T@* mutable_@name@() { return &@name@_; }
  void set_@name@(@T@ value) { @name@_ = std::move(value); }
]])
  endif()
  string(APPEND text [[
  void clear_@name@() { @name@_ = @stored@(); }
 private:
  @stored@ @name@_{};
 public:
]])
  string(CONFIGURE "${text}" text @ONLY)
  set(code "${code}${text}" PARENT_SCOPE)
endfunction()

function(add_oneof type name)
  get_camel_case(${name} Name)
  string(TOUPPER ${name} NAME)
  set(values "")
  set(tests "")
  set(clears "")
  foreach(member IN LISTS members${type})
    if("${oneof${member}}" STREQUAL "${name}")
      get_camel_case(${name${member}} Field)
      string(APPEND values " k${Field} = ${number${member}},")
      string(APPEND tests " if (has_${name${member}}()) return k${Field};")
      string(APPEND clears " clear_${name${member}}();")
    endif()
  endforeach()
  string(CONFIGURE [[
  enum @Name@Case {@values@ @NAME@_NOT_SET = 0 };
  @Name@Case @name@_case() const {@tests@ return @NAME@_NOT_SET; }
  void clear_@name@() {@clears@ }
]] text @ONLY)
  set(code "${code}${text}" PARENT_SCOPE)
endfunction()

function(add_class type)
  string(SUBSTRING ${type} 1 -1 type_name)
  string(REPLACE . _ class ${type_name})
  string(APPEND code "\nclass ${class} {\n public:\n"
                     "  static constexpr std::string_view kTypeName = \"${type_name}\";\n"
                     "  static const ${class}& default_instance() {\n"
                     "    return default_value<${class}>();\n  }\n")
  foreach(inner IN LISTS types)
    if(inner MATCHES "^(.+)\\.([^.]+)$" AND CMAKE_MATCH_1 STREQUAL type)
      if("${kind${inner}}" STREQUAL "enum")
        add_enum(${inner} static)
      else()
        string(APPEND code "  using ${CMAKE_MATCH_2} = ${class}_${CMAKE_MATCH_2};\n")
      endif()
    endif()
  endforeach()
  set(reads "")
  set(writes "")
  foreach(member IN LISTS members${type})
    add_field(${member})
    string(APPEND reads "      case ${number${member}}: "
                        "return codec::read(record, *mutable_${name${member}}());\n")
    list(APPEND writes "    codec::write(writer, ${number${member}}, ${name${member}}_)")
  endforeach()
  foreach(oneof IN LISTS oneofs${type})
    add_oneof(${type} ${oneof})
  endforeach()
  list(SORT writes COMPARE NATURAL)
  list(JOIN writes ";\n" writes)
  string(APPEND code "  void read_field(const codec::Record& record) {\n"
                     "    switch (record.number) {\n${reads}    }\n  }\n"
                     "  void write_fields(codec::Writer& writer) const {\n${writes};\n  }\n};\n")
  set(code "${code}" PARENT_SCOPE)
endfunction()

# Adds a message after the types that it holds. One that holds itself could overflow the stack.
function(add_message type holders)
  if(type IN_LIST holders)
    message(FATAL_ERROR "The library cannot read ${type}, which holds itself")
  endif()
  set(needed "")
  foreach(member IN LISTS members${type})
    list(APPEND needed ${type${member}})
  endforeach()
  foreach(other IN LISTS types)
    string(REGEX REPLACE "\\.[^.]+$" "" outer ${other})
    if("${kind${other}}" STREQUAL "message" AND (other IN_LIST needed OR outer STREQUAL type))
      set(first ${other})
    elseif(other IN_LIST needed AND NOT outer STREQUAL "" AND NOT outer STREQUAL type)
      set(first ${outer})
    else()
      continue()
    endif()
    if(NOT first IN_LIST added)
      add_message(${first} "${holders};${type}")
    endif()
  endforeach()
  add_class(${type})
  set(added ${added} ${type} PARENT_SCOPE)
  set(code "${code}" PARENT_SCOPE)
endfunction()

set(code "")
set(added "")
foreach(type IN LISTS types)
  if(type MATCHES "^\\.[^.]+$" AND "${kind${type}}" STREQUAL "enum")
    add_enum(${type} inline)
  endif()
endforeach()
foreach(type IN LISTS types)
  if("${kind${type}}" STREQUAL "message" AND NOT type IN_LIST added)
    add_message(${type} "")
  endif()
endforeach()
file(WRITE ${OUTPUT} "${code}")
