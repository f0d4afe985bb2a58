# The library of the Python package. It holds the command too, so that plugins in Python run inside it.
file(GLOB sources CONFIGURE_DEPENDS ../conify/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(conify_python MODULE command.cpp ${sources})
conify_configure(conify_python)
conify_gnu_options(conify_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(conify_python PRIVATE conify_objects)
conify_limit_exports(conify_python)
set_target_properties(conify_python PROPERTIES
  CXX_VISIBILITY_PRESET hidden OUTPUT_NAME conify LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python)
