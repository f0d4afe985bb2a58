# Sets conify_can_test, so that a plain build works where the tests' own tools are missing.
set(conify_can_test OFF)
if(NOT DEFINED BUILD_TESTING)
  find_package(GTest QUIET)
  find_program(CONIFY_PYTHON python3 HINTS /usr/bin DOC "A Python that has fontTools")
  execute_process(COMMAND ${CONIFY_PYTHON} -c "import brotli, fontTools"
    RESULT_VARIABLE python_status OUTPUT_QUIET ERROR_QUIET)
  if(TARGET GTest::gmock AND python_status EQUAL 0)
    set(conify_can_test ON)
  else()
    message(STATUS "The tests are left out: they need GoogleTest, GoogleMock, and Python's fontTools and brotli")
  endif()
endif()
