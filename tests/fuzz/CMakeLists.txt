target_compile_options(conify_objects PRIVATE -fsanitize=fuzzer-no-link)

foreach(name css document ir passes path values)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  conify_configure(${name}_fuzzer)
  target_include_directories(${name}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  target_link_libraries(${name}_fuzzer PRIVATE conify_objects)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_test(NAME Replay.${name} COMMAND ${name}_fuzzer -runs=0 -timeout=60
    ${PROJECT_SOURCE_DIR}/fixtures/fuzz/${name} ${PROJECT_SOURCE_DIR}/fixtures/cases)
endforeach()
