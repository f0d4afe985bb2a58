# The program holds the library's code, so it runs from anywhere.
file(GLOB sources CONFIGURE_DEPENDS conify/*.cpp)
add_executable(conify_program ${sources})
conify_configure(conify_program)
conify_gnu_options(conify_program PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(conify_program PRIVATE conify_objects)
set_target_properties(conify_program PROPERTIES
  OUTPUT_NAME conify RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(CONIFY_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(conify_benchmarks dev/benchmarks/kernels.cpp)
  conify_configure(conify_benchmarks)
  target_link_libraries(conify_benchmarks PRIVATE conify benchmark::benchmark)

  add_executable(conify_distance dev/benchmarks/distance.cpp ../tests/support/reference.cpp)
  conify_configure(conify_distance)
  target_include_directories(conify_distance PRIVATE ../tests ../include)
endif()
