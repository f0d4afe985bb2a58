# conify with its libraries built from source and linked in, for the packages: as WebAssembly, for
# Windows, and for the Python wheel. tools/packages configures it; SOURCES is what ./sources unpacks.
cmake_minimum_required(VERSION 3.24)
project(conify_bundled LANGUAGES C CXX)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
get_filename_component(root ${CMAKE_CURRENT_SOURCE_DIR}/../.. ABSOLUTE)
add_compile_options(-ffunction-sections -fdata-sections -ffile-prefix-map=${root}/=)
if(EMSCRIPTEN)
  # With -Os and -Oz Emscripten turns inlining off, which makes templates larger.
  add_compile_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm -fno-PIC -finline-functions)
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
  set(BUILD_SHARED_LIBS OFF)
  set(CONIFY_THREADS OFF)
  set(CONIFY_PLUGINS OFF)
elseif(WIN32)
  add_link_options(-static -s LINKER:--gc-sections LINKER:--no-insert-timestamp)
  set(CONIFY_PROGRAM ON)
else()
  add_link_options(-static-libstdc++ -static-libgcc -s LINKER:--gc-sections)
  set(CONIFY_PYTHON_LIBRARY ON)
endif()

include(libraries.cmake)
set(CONIFY_WERROR ON)
add_compile_definitions(CONIFY_BUNDLED)
add_compile_options($<$<BOOL:${EMSCRIPTEN}>:-fno-rtti>)
add_subdirectory(${root} conify)

if(EMSCRIPTEN)
  # Browsers download this, so only the layers that take the time are compiled for speed.
  foreach(layer support system font api)
    target_compile_options(conify_${layer} PRIVATE -Oz)
  endforeach()
  foreach(layer passes svg)
    target_compile_options(conify_${layer} PRIVATE -Os)
  endforeach()
  # Only the vectors that the core spells out become SIMD. With those that it makes itself, Emscripten
  # 3.1.6 gets m = m * n wrong: it reads a number of m that it has overwritten.
  target_compile_options(conify_core PRIVATE -O2 -fno-unroll-loops -msimd128 -fno-slp-vectorize -fno-vectorize)
  add_subdirectory(${root}/tools/npm npm)
endif()
