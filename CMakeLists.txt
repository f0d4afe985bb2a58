cmake_minimum_required(VERSION 3.21)
project(conify VERSION 1.3.0 LANGUAGES C CXX
  DESCRIPTION "Exact conics, lambda and curve fitting for SVG and font outlines")

include(GNUInstallDirs)

option(CONIFY_WERROR "Treat compiler warnings as errors" OFF)
option(CONIFY_PROGRAM "Build the conify program" ${PROJECT_IS_TOP_LEVEL})
option(CONIFY_PYTHON_LIBRARY "Build the library of the Python package" OFF)
option(CONIFY_INSTALL "Define the install rules" ${PROJECT_IS_TOP_LEVEL})
option(CONIFY_FONTS "Read and write fonts; needs FreeType, HarfBuzz, FriBidi and woff2" ON)
option(CONIFY_THREADS "Use several threads where asked to" ON)
option(CONIFY_PLUGINS "Load plugins at run time" ON)
option(CONIFY_UNITY "Compile each layer as one unit, which takes a third of the time" ON)
option(CONIFY_PORTABILITY_TESTS "Also test builds with other compilers and settings" OFF)
option(CONIFY_FUZZ "Build the libFuzzer targets with the tests; needs Clang" OFF)
option(CONIFY_BENCHMARKS "Build the kernel benchmarks" OFF)
if(PROJECT_IS_TOP_LEVEL)
  include(tests/find_tools.cmake)
  option(BUILD_TESTING "Build the tests" ${conify_can_test})
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

if(DEFINED BUILD_SHARED_LIBS AND NOT BUILD_SHARED_LIBS)
  set(conify_linkage STATIC)
else()
  set(conify_linkage SHARED)
endif()

# For options that only compilers with GCC's command line take.
function(conify_gnu_options target)
  if(NOT MSVC)
    target_compile_options(${target} ${ARGN})
  endif()
endfunction()

# Without this, the standard library's templates are exported too. Not every linker has it.
include(CheckLinkerFlag)
function(conify_limit_exports target)
  set(exports LINKER:--version-script=${PROJECT_SOURCE_DIR}/lib/api/exports.map)
  if(NOT WIN32)
    check_linker_flag(CXX ${exports} CONIFY_HAS_VERSION_SCRIPT)
    target_link_options(${target} PRIVATE $<$<BOOL:${CONIFY_HAS_VERSION_SCRIPT}>:${exports}>)
  endif()
endfunction()

# The settings of conify's own code. None of them reaches a project that uses it.
function(conify_configure target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF UNITY_BUILD ${CONIFY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  conify_gnu_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${CONIFY_WERROR}>:-Werror>)
  target_compile_options(${target} PRIVATE $<$<BOOL:${MSVC}>:/utf-8>)
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,Clang>:-Wcomma>)
  # GCC 12 sees overlapping copies inside std::string where there are none.
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>)
  # At -O1, its analysis of side effects drops stores that are needed, as in geometry/pencils.cpp.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -fno-ipa-modref)
  endif()
endfunction()

add_subdirectory(lib)
if(CONIFY_PROGRAM)
  add_subdirectory(tools)
endif()
if(CONIFY_PYTHON_LIBRARY)
  add_subdirectory(tools/python)
endif()
if(CONIFY_INSTALL)
  add_subdirectory(tools/packaging)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
