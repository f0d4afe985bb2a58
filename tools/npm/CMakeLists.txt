# The library and the command as WebAssembly, with no generated JavaScript. See tools/bundled.
# What the scripts in `callers` name is kept, and nothing else.
function(conify_wasm target callers)
  add_executable(${target} callbacks.cpp ${ARGN})
  conify_configure(${target})
  target_compile_options(${target} PRIVATE -Oz)
  target_link_libraries(${target} PRIVATE conify_objects)
  set_target_properties(${target} PROPERTIES SUFFIX .wasm)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${callers})
  set(exports malloc free mallinfo conify_last_error conify_last_error_code conify_js_structs)
  foreach(caller ${callers})
    file(READ ${caller} script)
    string(REGEX MATCHALL "conify_[a-z_]+" names "${script}")
    list(APPEND exports ${names})
  endforeach()
  list(REMOVE_DUPLICATES exports)
  list(TRANSFORM exports PREPEND _)
  list(JOIN exports , exports)
  target_link_options(${target} PRIVATE -Os -fwasm-exceptions -sSUPPORT_LONGJMP=wasm -sSTANDALONE_WASM
    -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
    --no-entry -sEXPORTED_FUNCTIONS=${exports})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS ../conify/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
set(paths path-handles.js path-value.js)
conify_wasm(library "binding.js;conversions.js;${paths};plugins.js;../playground/worker.js" ../playground/view.cpp)
conify_wasm(path "${paths}")
conify_wasm(command "command.js;${paths};plugins.js" command.cpp workers.cpp ${sources})
