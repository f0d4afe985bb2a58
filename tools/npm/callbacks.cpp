// The C API takes pointers to functions, which JavaScript cannot make. These pass a call on to it.
#include "conify/conify.h"

extern "C" {

// `user` is the number of a function in runtime.js.
#ifdef __wasm__
__attribute__((import_module("host"), import_name("call")))
#endif
int host_call(void* user, size_t first, size_t second);

conify_progress_fn conify_js_progress() { return host_call; }

using Visit = int (*)(void*, const void*);
Visit conify_js_visit() {
  return [](void* user, const void* item) {
    return host_call(user, reinterpret_cast<size_t>(item), 0);
  };
}

conify_warning_fn conify_js_warn() {
  return [](void* user, const char* text) { host_call(user, reinterpret_cast<size_t>(text), 0); };
}
}
