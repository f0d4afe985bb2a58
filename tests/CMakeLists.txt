find_package(GTest REQUIRED)
find_package(fmt REQUIRED)
find_program(CONIFY_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has fontTools")

set(fonts ${CMAKE_CURRENT_BINARY_DIR}/fonts)
add_custom_command(OUTPUT ${fonts}/made
  COMMAND ${CONIFY_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/font/make_fonts.py ${fonts}
  COMMAND ${CMAKE_COMMAND} -E touch ${fonts}/made
  DEPENDS font/make_fonts.py COMMENT "Building the test fonts")
add_custom_target(conify_test_fonts DEPENDS ${fonts}/made)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(conify_test_support OBJECT ${support})
conify_configure(conify_test_support)
target_include_directories(conify_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(conify_test_support PUBLIC GTest::gmock GTest::gtest_main fmt::fmt)
# The time goes into the reference; the tests themselves would only be slow to compile.
target_compile_options(conify_test_support PRIVATE -O2 INTERFACE -O0)
target_compile_definitions(conify_test_support PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" PYTHON="${CONIFY_PYTHON}")

# These see the library as its users do.
file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp)
list(FILTER sources EXCLUDE REGEX "_unit_test.cpp$|/windows_test.cpp$")
add_executable(conify_tests ${sources})
conify_configure(conify_tests)
set_target_properties(conify_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 14)
add_dependencies(conify_tests conify_program conify_test_fonts)
target_link_libraries(conify_tests PRIVATE conify conify_test_support)

# These need the Windows package, so packages/check builds and runs them.
add_executable(conify_windows_tests EXCLUDE_FROM_ALL packages/windows_test.cpp)
conify_configure(conify_windows_tests)
target_link_libraries(conify_windows_tests PRIVATE conify conify_test_support)

# These see its parts.
file(GLOB sources CONFIGURE_DEPENDS */*_unit_test.cpp)
add_executable(conify_unit_tests ${sources})
conify_configure(conify_unit_tests)
target_link_libraries(conify_unit_tests PRIVATE conify_objects conify_test_support)

# The examples, and plugins that see nothing of conify but a header.
function(conify_test_part target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${CONIFY_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES PREFIX "" C_STANDARD 99 C_EXTENSIONS OFF)
  add_dependencies(conify_tests ${target})
endfunction()

function(conify_test_plugin name source headers)
  add_library(${name} MODULE ${source})
  conify_test_part(${name})
  target_include_directories(${name} PRIVATE ${headers})
  target_compile_definitions(${name} PRIVATE ${ARGN})
  target_link_libraries(${name} PRIVATE m)
endfunction()

set(examples ${PROJECT_SOURCE_DIR}/tools/examples)
foreach(example slant dxf hpgl)
  conify_test_plugin(${example} ${examples}/${example}_plugin.c ${PROJECT_SOURCE_DIR}/include)
endforeach()
conify_test_plugin(unruly api/unruly_plugin.c ${PROJECT_SOURCE_DIR}/include)
conify_test_plugin(probe api/probe_plugin.c ${PROJECT_SOURCE_DIR}/include)
conify_test_plugin(probe_newer api/probe_plugin.c ${PROJECT_SOURCE_DIR}/include ABI=999)
conify_test_plugin(probe_short api/probe_plugin.c ${PROJECT_SOURCE_DIR}/include SIZE=8)
conify_test_plugin(probe_taken api/probe_plugin.c ${PROJECT_SOURCE_DIR}/include NAME="lambda")
foreach(language c cpp)
  add_executable(convert_${language} ${examples}/convert.${language})
  conify_test_part(convert_${language})
  target_link_libraries(convert_${language} PRIVATE conify::conify)
  # A library built with the sanitizers needs their C++ runtime.
  set_target_properties(convert_${language} PROPERTIES LINKER_LANGUAGE CXX)
endforeach()

# The plugin header with a field added to each struct that may grow.
set(grown ${CMAKE_CURRENT_BINARY_DIR}/grown)
file(READ ${PROJECT_SOURCE_DIR}/include/conify/plugin.h header)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/conify/plugin.h)
string(REGEX REPLACE "} conify_(option|pass|reader|writer|plugin);" "  double later[3];\n\\0" header "${header}")
string(REGEX REPLACE "(struct conify_call {[^}]*)}" "\\1  double later[3];\n}" header "${header}")
file(CONFIGURE OUTPUT ${grown}/conify/plugin.h CONTENT "${header}" @ONLY)
conify_test_plugin(probe_grown api/probe_plugin.c ${grown})
target_compile_options(probe_grown PRIVATE -Wno-missing-field-initializers)

include(GoogleTest)
foreach(target conify_tests conify_unit_tests)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endforeach()
# Python cannot load a library that is built with the sanitizers.
if(NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  target_compile_definitions(conify_tests PRIVATE PYTHON_CAN_LOAD)
endif()

if(CONIFY_PORTABILITY_TESTS)
  set(variants StaticWithClangAndLibcxx WithoutFontsThreadsOrPlugins)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    list(APPEND variants WhereLongHas32Bits)
  endif()
  foreach(variant ${variants})
    add_test(NAME Portability.${variant} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/portability/check
      ${variant} $<TARGET_FILE:conify_program> ${CMAKE_CURRENT_BINARY_DIR})
    set_tests_properties(Portability.${variant} PROPERTIES COST 100)
  endforeach()
endif()

if(CONIFY_FUZZ)
  add_subdirectory(fuzz)
endif()
