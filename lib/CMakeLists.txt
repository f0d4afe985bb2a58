include(CheckCXXCompilerFlag)
include(CheckCXXSourceCompiles)

find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(tinyxml2 REQUIRED)
find_package(nlohmann_json REQUIRED)

# A libfmt that was built for another standard library does not link; its headers alone do.
set(CMAKE_REQUIRED_LIBRARIES fmt::fmt)
set(CMAKE_CXX_STANDARD 20)
check_cxx_source_compiles([[
  #include <fmt/core.h>
  #if FMT_VERSION >= 110000
  #include <fmt/format.h>
  #endif
  int main() { return fmt::format("{}", 1).empty(); }]] CONIFY_FMT_LINKS)
unset(CMAKE_REQUIRED_LIBRARIES)
if(CONIFY_FMT_LINKS)
  set(fmt fmt::fmt)
else()
  set(fmt fmt::fmt-header-only)
endif()

if(CONIFY_THREADS)
  find_package(Threads REQUIRED)
  list(APPEND system_libraries Threads::Threads)
endif()
if(CONIFY_PLUGINS)
  list(APPEND system_libraries ${CMAKE_DL_LIBS})
endif()

# What every layer is compiled with. The program and the tests of parts see the layers through it.
add_library(conify_parts INTERFACE)
target_include_directories(conify_parts INTERFACE ${PROJECT_SOURCE_DIR}/include . ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(conify_parts INTERFACE ${fmt} FastFloat::fast_float)
target_compile_definitions(conify_parts INTERFACE
  CONIFY_BUILDING CONIFY_VERSION="${PROJECT_VERSION}" _FILE_OFFSET_BITS=64
  CONIFY_FONTS=$<BOOL:${CONIFY_FONTS}> CONIFY_THREADS=$<BOOL:${CONIFY_THREADS}>
  CONIFY_PLUGINS=$<BOOL:${CONIFY_PLUGINS}> $<$<STREQUAL:${conify_linkage},STATIC>:CONIFY_STATIC>)
# The first two let square roots and comparisons vectorize without changing any result. The third
# keeps the output the same on processors with and without fused multiply-add.
conify_gnu_options(conify_parts INTERFACE -fno-math-errno -fno-trapping-math -ffp-contract=off)
# In a unit as large as a layer, GCC would reach its limit and stop inlining even the smallest helpers.
target_compile_options(conify_parts INTERFACE
  $<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=inline-unit-growth=200>)
# The x87 unit keeps more bits than a double has, at moments of its own choosing.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  check_cxx_compiler_flag("-msse2 -mfpmath=sse" CONIFY_HAS_SSE)
  target_compile_options(conify_parts INTERFACE "$<$<BOOL:${CONIFY_HAS_SSE}>:-msse2;-mfpmath=sse>")
endif()

# All the layers' code, for linking.
add_library(conify_objects INTERFACE)
target_link_libraries(conify_objects INTERFACE conify_parts)

file(GLOB unclaimed CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(FILTER unclaimed EXCLUDE REGEX "\\.")

if(EMSCRIPTEN)
  set(other_systems "posix|windows")
elseif(WIN32)
  set(other_systems "posix|node")
else()
  set(other_systems "windows|node")
endif()

# A layer may include only its own folders and those of the layers that it USES.
function(conify_layer name)
  cmake_parse_arguments(layer "" "" "FOLDERS;USES;LIBRARIES" ${ARGN})
  set(visible ${layer_FOLDERS})
  foreach(used ${layer_USES})
    list(APPEND visible ${visible_in_${used}})
  endforeach()
  list(REMOVE_ITEM unclaimed ${layer_FOLDERS})
  list(TRANSFORM layer_FOLDERS APPEND /*pp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  list(FILTER files EXCLUDE REGEX "/lib/system/(${other_systems})/[^/]*$")
  if(NOT CONIFY_FONTS)
    list(FILTER files EXCLUDE REGEX "/lib/icons/(jobs|kit|respelled)\\.cpp$")
  endif()
  add_custom_command(OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" "-DVISIBLE=${visible}" -DLAYER=${name}
      -P ${CMAKE_CURRENT_SOURCE_DIR}/check_layer.cmake
    DEPENDS ${files} check_layer.cmake COMMENT "Checking what the ${name} layer includes" VERBATIM)

  add_library(conify_${name} OBJECT ${files} ${name}.checked)
  conify_configure(conify_${name})
  set_target_properties(conify_${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(conify_${name} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  # Only the core gains from -O3, and it costs compile time.
  if(NOT name STREQUAL core)
    conify_gnu_options(conify_${name} PRIVATE $<$<CONFIG:Release>:-O2>)
  endif()
  target_link_libraries(conify_${name} PRIVATE conify_parts ${layer_LIBRARIES})
  target_link_libraries(conify_objects INTERFACE $<TARGET_OBJECTS:conify_${name}> ${layer_LIBRARIES})
  # Linking object files does not order the build. Ninja finds their rules anyway, and Make does not.
  add_dependencies(conify_objects conify_${name})

  set(visible_in_${name} ${visible} PARENT_SCOPE)
  set(unclaimed ${unclaimed} PARENT_SCOPE)
  set(objects ${objects} $<TARGET_OBJECTS:conify_${name}> PARENT_SCOPE)
  set(libraries ${libraries} ${layer_LIBRARIES} PARENT_SCOPE)
endfunction()

conify_layer(support FOLDERS support LIBRARIES ZLIB::ZLIB Iconv::Iconv)
conify_layer(system FOLDERS system USES support LIBRARIES ${system_libraries})
conify_layer(core FOLDERS geometry outline fit seams regions USES support)
conify_layer(passes FOLDERS pipeline passes lambda corners stream USES core system)
conify_layer(svg FOLDERS svg USES passes LIBRARIES tinyxml2::tinyxml2)
if(CONIFY_FONTS)
  find_package(Freetype REQUIRED)
  include(find_harfbuzz.cmake)
  # These two have no CMake package.
  find_path(FRIBIDI_INCLUDE_DIR fribidi.h PATH_SUFFIXES fribidi REQUIRED)
  find_library(FRIBIDI_LIBRARY fribidi REQUIRED)
  find_path(WOFF2_INCLUDE_DIR woff2/encode.h REQUIRED)
  find_library(WOFF2_LIBRARY woff2enc REQUIRED)
  find_library(WOFF2_DECODER_LIBRARY woff2dec REQUIRED)
  conify_layer(font FOLDERS font USES passes LIBRARIES
    Freetype::Freetype conify::harfbuzz ${FRIBIDI_LIBRARY} ${WOFF2_LIBRARY} ${WOFF2_DECODER_LIBRARY})
  target_include_directories(conify_font SYSTEM PRIVATE ${FRIBIDI_INCLUDE_DIR} ${WOFF2_INCLUDE_DIR})
endif()
# A new folder belongs to this one.
list(REMOVE_ITEM unclaimed font)
list(APPEND visible_in_font font)
conify_layer(api FOLDERS ${unclaimed} USES svg font)
target_link_libraries(conify_api PRIVATE nlohmann_json::nlohmann_json)

# Reads each file into a variable such as page_html.
macro(conify_read_parts folder)
  foreach(part ${ARGN})
    string(REPLACE "." "_" variable ${part})
    file(READ ${folder}/${part} ${variable})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${part})
  endforeach()
endmacro()

conify_read_parts(icons sheet.html sheet.css sheet.js)
configure_file(icons/sheet.inc.in sheet.inc @ONLY)
conify_read_parts(preview page.html page.css page.js viewer.html viewer.css viewer.js dial.js)
# The two modules become one script.
string(REPLACE "\nexport " "\n" viewer_js "${viewer_js}")
string(REGEX REPLACE "\nimport [^\n]*" "" page_js "${page_js}")
configure_file(preview/page.inc.in page.inc @ONLY)

conify_read_parts(${PROJECT_SOURCE_DIR}/include/conify result.hpp plugin.h conify.h path.h)
string(REGEX MATCH "enum class Code {([^}]*)" codes "${result_hpp}")
string(REGEX REPLACE "\n  ([a-z_]+)," "\n  \"\\1\"," codes "${CMAKE_MATCH_1}")
file(CONFIGURE OUTPUT code_names.inc CONTENT "${codes}")
# The bindings lay out the C API's structs from this text. Each is a name, and its fields in braces.
string(REGEX REPLACE "/\\*([^*]|\\*[^/])*\\*/|const |\n" "" headers "${plugin_h}${conify_h}${path_h}")
string(REPLACE ";" "|" headers "${headers}")
string(REGEX MATCHALL "struct conify_[a-z]+ {[^}]*}" structs "${headers}")
string(REGEX REPLACE "struct conify_|conify_|;" "" structs "${structs}")
file(CONFIGURE OUTPUT c_structs.inc CONTENT "\"${structs}\"")

file(GLOB passes CONFIGURE_DEPENDS passes/*.cpp)
list(TRANSFORM passes REPLACE ".*/(.*)\\.cpp" "\\1_pass")
list(JOIN passes "(), " declarations)
list(JOIN passes ", " functions)
# Where the layer is one unit, their definitions come before these declarations.
file(CONFIGURE OUTPUT builtin_passes.inc CONTENT
  "// NOLINTNEXTLINE(readability-redundant-declaration)\nPass ${declarations}();\nconstexpr Pass (*builtin_passes[])() = {${functions}};\n")

set(conify_fmt ${fmt} PARENT_SCOPE)

add_library(conify ${conify_linkage} ${objects})
add_library(conify::conify ALIAS conify)
target_link_libraries(conify PRIVATE ${fmt} ${libraries})
target_include_directories(conify INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(conify INTERFACE cxx_std_20)
if(WIN32)
  set_target_properties(conify PROPERTIES PREFIX "")
endif()
set_target_properties(conify PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(conify_linkage STREQUAL STATIC)
  target_compile_definitions(conify INTERFACE CONIFY_STATIC)
else()
  conify_limit_exports(conify)
endif()
