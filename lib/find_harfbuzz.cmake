# Defines conify::harfbuzz. Some systems have no CMake package for it, and only pkg-config knows it there.
# An installed static conify uses this file too.
if(TARGET conify::harfbuzz)
  return()
endif()
add_library(conify::harfbuzz INTERFACE IMPORTED)
find_package(harfbuzz CONFIG QUIET)
if(TARGET harfbuzz::harfbuzz)
  target_link_libraries(conify::harfbuzz INTERFACE harfbuzz::harfbuzz)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(conify_harfbuzz REQUIRED IMPORTED_TARGET harfbuzz>=6)
  target_link_libraries(conify::harfbuzz INTERFACE PkgConfig::conify_harfbuzz)
endif()
