# Fails if one of FILES includes a header from a folder of lib/ that is not among VISIBLE.
cmake_minimum_required(VERSION 3.21)

foreach(file IN LISTS FILES)
  file(STRINGS ${file} includes REGEX "^#include \"[a-z_]+/")
  foreach(include IN LISTS includes)
    string(REGEX REPLACE "^#include \"([a-z_]+)/.*" "\\1" folder "${include}")
    if(NOT folder STREQUAL "conify" AND NOT folder IN_LIST VISIBLE)
      message(FATAL_ERROR "${file}: the ${LAYER} layer may not use lib/${folder}")
    endif()
  endforeach()
endforeach()
file(TOUCH ${LAYER}.checked)
