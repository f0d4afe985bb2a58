# A user's project in plain C, against an installed conify.
cmake_minimum_required(VERSION 3.22)
project(found C)
find_package(conify 1 REQUIRED)
add_executable(convert ${EXAMPLES}/convert.c)
target_link_libraries(convert PRIVATE conify::conify)
