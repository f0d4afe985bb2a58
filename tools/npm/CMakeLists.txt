# The library and the command as WebAssembly, with no generated JavaScript. See tools/bundled.
function(conify_wasm target exports)
  add_executable(${target} ${ARGN})
  conify_configure(${target})
  target_compile_options(${target} PRIVATE -Oz)
  target_link_libraries(${target} PRIVATE conify_objects)
  set_target_properties(${target} PROPERTIES SUFFIX .wasm)
  list(TRANSFORM exports PREPEND _)
  list(JOIN exports , exports)
  target_link_options(${target} PRIVATE -Os -fwasm-exceptions -sSUPPORT_LONGJMP=wasm -sSTANDALONE_WASM
    -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
    -sEXPORTED_FUNCTIONS=${exports})
endfunction()

# What the JavaScript calls is kept, and nothing else.
set(callers runtime.js binding.js ../playground/worker.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${callers})
set(exports malloc free mallinfo)
foreach(caller ${callers})
  file(READ ${caller} script)
  string(REGEX MATCHALL "conify_[a-z_]+" names "${script}")
  list(APPEND exports ${names})
endforeach()
list(REMOVE_DUPLICATES exports)
conify_wasm(library "${exports}" callbacks.cpp ../playground/view.cpp)
target_link_options(library PRIVATE --no-entry)

file(GLOB sources CONFIGURE_DEPENDS ../conify/*.cpp)
conify_wasm(command main workers.cpp ${sources})
