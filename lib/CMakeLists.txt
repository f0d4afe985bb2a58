find_package(tinyxml2 REQUIRED)
find_package(Freetype REQUIRED)
find_package(harfbuzz REQUIRED)
find_package(FastFloat REQUIRED)
find_package(ZLIB REQUIRED)

foreach(part html css js)
  file(READ preview/page.${part} page_${part})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS preview/page.${part})
endforeach()
configure_file(preview/page.inc.in page.inc @ONLY)

# The program links these objects directly; everyone else gets the shared library.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(conify_objects OBJECT ${sources})
conify_configure(conify_objects)
set_target_properties(conify_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(conify_objects PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(conify_objects PRIVATE CONIFY_VERSION="${PROJECT_VERSION}")
# The first two let square roots and comparisons vectorize without changing any result. The third
# keeps the output the same on processors with and without fused multiply-add.
target_compile_options(conify_objects PRIVATE
  -fno-math-errno -fno-trapping-math -ffp-contract=off -fno-semantic-interposition)
target_link_libraries(conify_objects PUBLIC
  fmt::fmt tinyxml2::tinyxml2 Freetype::Freetype harfbuzz::harfbuzz FastFloat::fast_float
  ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})

add_library(conify SHARED)
add_library(conify::conify ALIAS conify)
target_link_libraries(conify PRIVATE $<BUILD_INTERFACE:conify_objects>)
target_include_directories(conify INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(conify INTERFACE cxx_std_20)
target_link_options(conify PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
set_target_properties(conify PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
