# Static builds of just what conify uses of each library. Each answers its find_package().
function(bundle target)
  cmake_parse_arguments(the "" "PACKAGE;ALIAS" "FILES;HEADERS;DEFINES;USES" ${ARGN})
  list(TRANSFORM the_FILES PREPEND ${SOURCES}/)
  file(GLOB files ${the_FILES})
  add_library(${target} STATIC ${files})
  target_compile_options(${target} PRIVATE -w)
  target_compile_definitions(${target} PRIVATE ${the_DEFINES})
  target_include_directories(${target} SYSTEM PUBLIC ${the_HEADERS})
  target_link_libraries(${target} PRIVATE ${the_USES})
  if(the_PACKAGE)
    add_library(${the_ALIAS} ALIAS ${target})
    file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${the_PACKAGE}-config.cmake)
  endif()
endfunction()

function(bundle_headers package folder)
  foreach(target ${ARGN})
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${SOURCES}/${folder}/include)
  endforeach()
  file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake)
endfunction()

bundle_headers(fastfloat fast_float FastFloat::fast_float)
bundle_headers(nlohmann_json nlohmann nlohmann_json::nlohmann_json)
bundle_headers(fmt fmt fmt::fmt-header-only)
# conify asks for no locale's digits. Without the second, all of <locale> would be linked for them.
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY FMT_STATIC_THOUSANDS_SEPARATOR=0)
set(CONIFY_FMT_LINKS OFF CACHE INTERNAL "")

set(files adler32 crc32 deflate inffast inflate inftrees trees zutil)
list(TRANSFORM files REPLACE ".+" "zlib/\\0.c")
bundle(zlib PACKAGE zlib ALIAS ZLIB::ZLIB FILES ${files} HEADERS ${SOURCES}/zlib)

# Windows has no iconv, and GLib carries one that calls the system. Emscripten's has tables that would
# make the download a tenth larger, so there the host's TextDecoder does the work: see npm/iconv.js.
if(WIN32 OR EMSCRIPTEN)
  add_library(Iconv::Iconv INTERFACE IMPORTED)
  target_include_directories(Iconv::Iconv INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)
  set(Iconv_IS_BUILT_IN ON)
endif()
if(WIN32)
  bundle(win_iconv FILES glib2.0/glib/win_iconv.c)
  target_link_libraries(Iconv::Iconv INTERFACE win_iconv)
endif()

bundle(tinyxml2 PACKAGE tinyxml2 ALIAS tinyxml2::tinyxml2
  FILES tinyxml2/tinyxml2.cpp HEADERS ${SOURCES}/tinyxml2)

bundle(brotli FILES brotli/c/common/*.c brotli/c/dec/*.c brotli/c/enc/*.c
  HEADERS ${SOURCES}/brotli/c/include)

if(EMSCRIPTEN)
  configure_file(brotli_without_words.c.in brotli_without_words.c @ONLY)
  get_target_property(files brotli SOURCES)
  list(FILTER files EXCLUDE REGEX
    "/(encoder_dict|static_dict|dictionary_hash|compress_fragment.*|backward_references)\\.c$")
  set_property(TARGET brotli PROPERTY SOURCES ${files} ${CMAKE_CURRENT_BINARY_DIR}/brotli_without_words.c)
endif()

set(files font glyph normalize table_tags transform variable_length woff2_common woff2_enc)
list(TRANSFORM files REPLACE ".+" "woff2/src/\\0.cc")
bundle(woff2 FILES ${files} HEADERS ${SOURCES}/woff2/include USES brotli)
set(WOFF2_INCLUDE_DIR ${SOURCES}/woff2/include)
set(WOFF2_LIBRARY woff2)
set(WOFF2_DECODER_LIBRARY woff2)  # not called, as this FreeType has Brotli

# FreeType opens and unpacks fonts, and draws them unhinted. It renders nothing.
set(made ${CMAKE_CURRENT_BINARY_DIR}/made)
file(CONFIGURE OUTPUT ${made}/conify_modules.h CONTENT [[
FT_USE_MODULE(FT_Driver_ClassRec, tt_driver_class)
FT_USE_MODULE(FT_Driver_ClassRec, t1_driver_class)
FT_USE_MODULE(FT_Driver_ClassRec, cff_driver_class)
FT_USE_MODULE(FT_Module_Class, psaux_module_class)
FT_USE_MODULE(FT_Module_Class, psnames_module_class)
FT_USE_MODULE(FT_Module_Class, sfnt_module_class)
]])
file(CONFIGURE OUTPUT ${made}/conify_options.h CONTENT [[
#include <freetype/config/ftoption.h>
#define FT_CONFIG_OPTION_SYSTEM_ZLIB
#define FT_CONFIG_OPTION_USE_BROTLI
#define FT_CONFIG_OPTION_DISABLE_STREAM_SUPPORT
#undef FT_CONFIG_OPTION_ENVIRONMENT_PROPERTIES
#undef FT_CONFIG_OPTION_MAC_FONTS
#undef TT_CONFIG_OPTION_BYTECODE_INTERPRETER
#undef TT_CONFIG_OPTION_SUBPIXEL_HINTING
#undef TT_USE_BYTECODE_INTERPRETER
#undef TT_SUPPORT_SUBPIXEL_HINTING_INFINALITY
#undef TT_SUPPORT_SUBPIXEL_HINTING_MINIMAL
]])
set(files base/ftbase base/ftbitmap base/ftdebug base/ftinit base/ftmm base/ftsystem base/fttype1
  cff/cff gzip/ftgzip psaux/psaux psnames/psnames sfnt/sfnt truetype/truetype type1/type1)
list(TRANSFORM files REPLACE ".+" "freetype/src/\\0.c")
bundle(freetype PACKAGE freetype ALIAS Freetype::Freetype FILES ${files}
  HEADERS ${SOURCES}/freetype/include ${made} USES zlib brotli
  DEFINES FT2_BUILD_LIBRARY FT_CONFIG_MODULES_H=<conify_modules.h> FT_CONFIG_OPTIONS_H=<conify_options.h>)

bundle(harfbuzz PACKAGE harfbuzz ALIAS harfbuzz::harfbuzz
  FILES harfbuzz/src/harfbuzz.cc HEADERS ${SOURCES}/harfbuzz/src
  DEFINES HB_NO_BUFFER_MESSAGE HB_NO_BUFFER_SERIALIZE HB_NO_BUFFER_VERIFY HB_NO_GETENV HB_NO_OPEN
    HB_NO_SETLOCALE $<$<BOOL:${EMSCRIPTEN}>:HB_NO_MT>)
target_compile_options(harfbuzz PRIVATE -fno-exceptions -fno-rtti -fno-threadsafe-statics
  $<$<BOOL:${WIN32}>:-Wa,-mbig-obj>)

file(CONFIGURE OUTPUT ${made}/fribidi-config.h CONTENT [[
#define FRIBIDI_SIZEOF_INT 4
#define FRIBIDI_LIB_STATIC
]])
set(files bidi bidi-types brackets mirroring run)
list(TRANSFORM files REPLACE ".+" "fribidi/lib/fribidi-\\0.c")
bundle(fribidi FILES ${files} HEADERS ${SOURCES}/fribidi/lib ${made}
  DEFINES STDC_HEADERS HAVE_STDLIB_H HAVE_STRING_H HAVE_STRINGIZE)
set(FRIBIDI_INCLUDE_DIR ${SOURCES}/fribidi/lib)
set(FRIBIDI_LIBRARY fribidi)

# Little time is spent in these, and they hold most of the code.
foreach(target freetype harfbuzz)
  target_compile_options(${target} PRIVATE $<IF:$<BOOL:${EMSCRIPTEN}>,-Oz,-Os>)
endforeach()
foreach(target zlib tinyxml2 brotli woff2 fribidi)
  target_compile_options(${target} PRIVATE $<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O2>)
endforeach()
