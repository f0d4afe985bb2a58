target_compile_options(conify_parts INTERFACE -fsanitize=fuzzer-no-link)

add_library(conify_reference OBJECT ../support/reference.cpp ../support/fill.cpp ../support/regions.cpp)
conify_configure(conify_reference)
target_include_directories(conify_reference PUBLIC .. ${PROJECT_SOURCE_DIR}/include)

foreach(name css document flatten font ir passes path regions values)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  conify_configure(${name}_fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE conify_objects conify_reference)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_test(NAME Replay.${name} COMMAND ${name}_fuzzer -runs=0 -timeout=60
    ${PROJECT_SOURCE_DIR}/fixtures/fuzz/${name} ${PROJECT_SOURCE_DIR}/fixtures/cases)
endforeach()
add_dependencies(font_fuzzer conify_test_fonts)
add_test(NAME Replay.fonts COMMAND font_fuzzer -runs=0 -timeout=60 -max_len=8192
  ${PROJECT_SOURCE_DIR}/fixtures/fonts ${PROJECT_BINARY_DIR}/tests/fonts)
