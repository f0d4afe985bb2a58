find_package(GTest REQUIRED)
find_program(CONIFY_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has fontTools")

set(fonts ${CMAKE_CURRENT_BINARY_DIR}/fonts)
add_custom_command(OUTPUT ${fonts}/made
  COMMAND ${CONIFY_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/font/make_fonts.py ${fonts}
  COMMAND ${CMAKE_COMMAND} -E touch ${fonts}/made
  DEPENDS font/make_fonts.py COMMENT "Building the test fonts")

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp */*_test.cpp)
add_executable(conify_tests ${sources} ${fonts}/made)
conify_configure(conify_tests)
add_dependencies(conify_tests conify_program)
target_include_directories(conify_tests PRIVATE .)
target_link_libraries(conify_tests PRIVATE conify GTest::gmock GTest::gtest_main fmt::fmt)
target_compile_options(conify_tests PRIVATE -O1)
target_compile_definitions(conify_tests PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" PYTHON="${CONIFY_PYTHON}")

include(GoogleTest)
gtest_discover_tests(conify_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

if(CONIFY_FUZZ)
  add_subdirectory(fuzz)
endif()
